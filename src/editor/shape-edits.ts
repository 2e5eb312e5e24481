import { changed, newId } from '../project/edits.js';
import { firstInGroup, isSameGroup } from '../project/groups.js';
import { colorForNewGroup, nextName } from '../project/naming.js';
import type { Measurement } from '../project/types.js';
import type { ProjectEditing, Selecting } from './interfaces.js';

// What is done to one measurement or to several at once.

type Host = ProjectEditing & Selecting;

export const editableOf = (host: Selecting, shapes = host.selectedShapes): Measurement[] =>
  shapes.filter(({ id }) => host.mayEdit({ list: 'measurements', id }));

/** Replaces those of some shapes that the user may change, as one edit. */
export function mapShapes(
  host: Host,
  shapes: readonly Measurement[],
  change: (shape: Measurement) => Measurement,
  gesture?: string,
): void {
  const { sheet } = host;
  const ids = new Set(editableOf(host, shapes).map(({ id }) => id));
  const measurements = sheet.measurements.map((shape) => (ids.has(shape.id) ? change(shape) : shape));
  if (measurements.some((shape, i) => shape !== sheet.measurements[i]))
    host.edit({ ...sheet, measurements }, gesture);
}

export const changeShapes = (
  host: Host,
  shapes: readonly Measurement[],
  changes: Partial<Measurement>,
  gesture?: string,
): void => mapShapes(host, shapes, (shape) => changed(shape, changes), gesture);

/** Moves shapes into a group. They take the spelling and the colour that it has on any sheet, or a colour of its own. */
export function regroup(host: Host, shapes: readonly Measurement[], group: string): void {
  if (!group) return changeShapes(host, shapes, { group: undefined });
  changeShapes(host, shapes, groupLookFor(host, shapes, group));
}

/** The spelling and the colour that shapes get in a group: those of its other members, or a colour of its own. */
export function groupLookFor(
  { project, sheet }: Pick<Host, 'project' | 'sheet'>,
  shapes: readonly Measurement[],
  group: string,
): { group: string; color: string } {
  const moved = new Set(shapes.map(({ id }) => id));
  const others = [sheet, ...project.sheets]
    .flatMap(({ measurements }) => measurements)
    .filter(({ id }) => !moved.has(id));
  const member = firstInGroup(others, group);
  return { group: member?.group ?? group, color: member?.color ?? colorForNewGroup(others, shapes[0].color) };
}

/** Recolouring one shape recolours its whole group. Of several selected shapes, only those change. */
export function recolor(host: Host, shapes: readonly Measurement[], color: string): void {
  const [{ group, id }] = shapes;
  const all =
    group && shapes.length === 1
      ? host.sheet.measurements.filter((shape) => isSameGroup(shape.group, group))
      : shapes;
  changeShapes(host, all, { color }, `colour ${id}`);
}

/** Adds copies where the originals are, and selects them. */
export function duplicate(host: Host): boolean {
  const { sheet } = host;
  const measurements = [...sheet.measurements];
  for (const shape of host.selectedShapes) {
    const name = nextName({ ...sheet, measurements }, shape.name.replace(/ \d+$/, ''), 2);
    measurements.push(
      changed(shape, { id: newId(), name, editable: undefined, printedArea: undefined, photos: undefined }),
    );
  }
  if (!host.edit({ ...sheet, measurements })) return false;
  host.selectShapes(measurements.slice(sheet.measurements.length).map(({ id }) => id));
  return true;
}

export function toggleSelected(host: Selecting, id: string): void {
  const ids = host.selectedShapes.map((shape) => shape.id);
  host.selectShapes(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
}
