import { middleOf } from '../../geometry/point.js';
import { revisionMessage } from '../../messages/en/revision.js';
import { copiesFor } from '../../revision/copy.js';
import type { ToolHost } from '../tools/tool.js';

/** Adds the shapes that were copied to the shown sheet, and selects them. Returns whether it did. */
export async function paste(host: ToolHost): Promise<boolean> {
  const view = host.sheet.image ? undefined : await host.mapView();
  const { sheet, recent, notices, i18n } = host;
  if (!recent.copied) return false;
  const copies = copiesFor(recent.copied.shapes, recent.copied.sheet, sheet, view && middleOf(view.corners));
  if (!copies) notices.show({ topic: 'tool', text: i18n.t(revisionMessage('copy.needsScale')) });
  if (!copies || !host.putShapes(copies)) return false;
  recent.copied = undefined;
  host.selectShapes(copies.map(({ id }) => id));
  return true;
}
