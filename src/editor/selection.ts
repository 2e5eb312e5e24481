// The selection as a page sees it: a list of ids.

import { ProjectError } from '../project/parse.js';
import { findById, REFERENCE_LISTS } from './commands.js';
import type { ProjectLoading, Selecting } from './interfaces.js';

export function selectedIdsOf({ selection, selectedShapes }: Selecting): string[] {
  if (selectedShapes.length) return selectedShapes.map(({ id }) => id);
  return selection?.id && selection.list !== 'crop' ? [selection.id] : [];
}

/** Selects measurements of one sheet, or one reference, and shows that sheet. */
export function selectIds(host: ProjectLoading & Selecting, ids: readonly string[]): void {
  if (!ids.length) return host.select();
  const found = ids.map((id) => findById(host, ['measurements', ...REFERENCE_LISTS], id));
  const [{ sheet, list }] = found;
  if (ids.length > 1 && found.some((one) => one.sheet !== sheet || one.list !== 'measurements'))
    throw new ProjectError('unknown-id', 'Only measurements of one sheet can be selected together.');
  host.showSheet(sheet.id);
  if (list === 'measurements') host.selectShapes(ids);
  else host.select({ list, id: ids[0] });
}
