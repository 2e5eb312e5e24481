import { CodedError } from '../../coded-error.js';
import { areaOfRoom, pixelSizeAt } from '../../drawing/found-area.js';
import type { Room } from '../../drawing/rooms/types.js';
import { innerPoint } from '../../geometry/polygon-edits.js';
import { drawingMessage } from '../../messages/en/drawing.js';
import type { Progress } from '../../pacer.js';
import { newId, withItem, withSheet } from '../../project/edits.js';
import { isShown } from '../../project/extent.js';
import { nextIdentity } from '../../project/naming.js';
import type { Measurement } from '../../project/types.js';
import type { ProjectLoading } from '../interfaces.js';
import type { ToolHost } from '../tools/tool.js';
import { unmeasuredPart } from './measured-areas.js';

type RoomHost = Pick<ToolHost, 'sheet' | 'survey' | 'drawing' | 'i18n' | 'newGroup'>;

/** With the id that its measurement will have. */
export type FoundRoom = Room & { id: string };

/** @throws CodedError `no-picture`, `no-scale` or `sheet-changed`, or the signal's reason. */
export async function searchSheet(host: RoomHost, progress: Progress): Promise<FoundRoom[]> {
  const { sheet, survey, drawing } = host;
  const { image } = sheet;
  progress.signal?.throwIfAborted();
  if (!image || !drawing) throw new CodedError('no-picture', drawingMessage('room.all.noPicture'));
  const metersPerPixel = pixelSizeAt(survey, [image.width / 2, image.height / 2]);
  if (!metersPerPixel) throw new CodedError('no-scale', drawingMessage('room.unscaled'));
  const rooms = await drawing.allRooms(metersPerPixel, progress).finally(() => {
    progress.signal?.throwIfAborted();
    if (host.drawing !== drawing || host.sheet.id !== sheet.id)
      throw new CodedError('sheet-changed', drawingMessage('room.all.sheetChanged'));
  });
  return rooms
    .filter((room) => isShown(host.sheet, innerPoint(room)))
    .map((room) => ({ ...room, id: newId() }));
}

/** The areas that found rooms would add to the sheet as it is now. */
export function unmeasuredRooms(
  { sheet, i18n, newGroup }: RoomHost,
  rooms: readonly FoundRoom[],
): Measurement[] {
  let grown = sheet;
  for (const room of rooms) {
    const part = !sheet.measurements.some(({ id }) => id === room.id) && unmeasuredPart(sheet, room);
    if (!part) continue;
    const identity = nextIdentity(grown, 'area', i18n.t('tool.room'), newGroup);
    grown = withItem(grown, 'measurements', areaOfRoom(part, { id: room.id, ...identity }));
  }
  return grown.measurements.slice(sheet.measurements.length);
}

/** Adds every room that is not measured yet, in one step. */
export async function addAllRooms(
  host: RoomHost & ProjectLoading,
  progress: Progress,
): Promise<Measurement[]> {
  const rooms = await searchSheet(host, progress);
  host.endDraft();
  const added = unmeasuredRooms(host, rooms);
  const { project, sheet } = host;
  if (added.length)
    host.apply(withSheet(project, { ...sheet, measurements: [...sheet.measurements, ...added] }));
  return added;
}
