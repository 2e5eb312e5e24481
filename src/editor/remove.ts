import { removeItem, removePoint, type PointRef } from '../project/points.js';
import type { Selection } from './interfaces.js';
import type { ToolHost } from './tools/tool.js';

/** The items of these lists have a fixed number of points. */
export const FIXED_LISTS: Selection['list'][] = ['pins', 'distances', 'rectangles'];

export const isVertex = (selection: Selection): selection is PointRef =>
  selection.index !== undefined && !FIXED_LISTS.includes(selection.list);

/** Deletes a point, or if no point is meant the whole item and all that are selected with it. */
export function remove(host: ToolHost, target = host.selection): void {
  if (!target || !host.mayEdit(target)) return;
  const several = target === host.selection && host.selectedShapes.length > 1 ? host.selectedShapes : [];
  const items = several
    .map(({ id }) => ({ list: 'measurements', id }) as const)
    .filter((item) => host.mayEdit(item));
  host.select({ list: target.list, id: target.id });
  host.edit(
    isVertex(target) ? removePoint(host.sheet, target) : [target, ...items].reduce(removeItem, host.sheet),
  );
  host.announce(host.i18n.t('announce.deleted'));
}
