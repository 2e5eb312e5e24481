import { pointPhotoOf } from '../../image/point-photo.js';
import { siteMessage } from '../../messages/en/site.js';
import { checkPhotoCounts } from '../../project/check-edit.js';
import { findItem, withItem, withSheet } from '../../project/edits.js';
import { photosOf } from '../../project/files.js';
import type { FileSource } from '../../project/types.js';
import type { ToolHost } from '../tools/tool.js';

/**
 * Adds photos to a point of the shown sheet, as one step to undo. Those that can be read are added even if another
 * cannot, and then this rejects with the reason.
 */
export async function addPhotos(host: ToolHost, id: string, originals: readonly File[]): Promise<void> {
  const sheetId = host.sheet.id;
  const count = originals.length;
  checkPhotoCounts((host.shape(id)?.photos?.length ?? 0) + count, photosOf(host.project).length + count);
  const added: FileSource[] = [];
  const faults: unknown[] = [];
  // One at a time, since a phone has no memory for several at their full size.
  for (const original of originals)
    await pointPhotoOf(original).then(
      (file) => added.push({ file }),
      (fault: unknown) => faults.push(fault),
    );
  // The user may have gone on to another sheet meanwhile.
  const sheet = host.project.sheets.find((one) => one.id === sheetId);
  const point = sheet && findItem(sheet, 'measurements', id);
  if (point && added.length) {
    const photos = [...(point.photos ?? []), ...added];
    if (host.editProject(withSheet(host.project, withItem(sheet, 'measurements', { ...point, photos }))))
      host.announce(host.i18n.t(siteMessage('photos.added', { count: added.length })));
  }
  if (faults.length) throw faults[0];
}
