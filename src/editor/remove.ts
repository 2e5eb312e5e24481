import { removeItem, removePoint, type PointRef } from '../project/points.js';
import type { Selection, ToolHost } from './interfaces.js';

/** These have a fixed number of points. */
export const FIXED_LISTS: Selection['list'][] = ['pins', 'distances', 'rectangles'];

export const isVertex = (selection: Selection): selection is PointRef =>
  selection.index !== undefined && !FIXED_LISTS.includes(selection.list);

/** Deletes a point, or the whole item if no point is meant. */
export function remove(host: ToolHost, target = host.selection): void {
  if (!target || !host.mayEdit(target)) return;
  host.select({ list: target.list, id: target.id });
  host.edit(isVertex(target) ? removePoint(host.sheet, target) : removeItem(host.sheet, target));
  host.announce(host.i18n.translate('announce.deleted'));
}
