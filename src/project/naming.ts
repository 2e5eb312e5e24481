import { firstInGroup, groupsOf } from './groups.js';
import { isDeduction, type OpeningKind } from '../measure/shape.js';
import type { Measurement, Sheet } from './types.js';

const COLORS = ['#2563eb', '#db2777', '#059669', '#9333ea', '#0891b2', '#65a30d', '#4f46e5', '#b45309'];

const DEDUCTION_COLOR = '#dc2626';
export const OPENING_COLORS: Record<OpeningKind, string> = { door: '#ea580c', window: '#0ea5e9' };

/** The colour that a shape is drawn in. A deduction is red, whatever its group. */
export const shownColorOf = (shape: Measurement): string =>
  isDeduction(shape) ? DEDUCTION_COLOR : shape.color;

/** The colour of a sheet's measurement by its place in the list. */
export const colorAt = (index: number): string => COLORS[index % COLORS.length];

/** Whether a colour is one that shapes get by themselves. */
export const isDefaultColor = (color: string): boolean => COLORS.includes(color);

export const nextColor = ({ measurements }: Sheet): string => colorAt(measurements.length);

/** A name such as "Area 3": the title with the first number that no measurement has. */
export function nextName({ measurements }: Sheet, title: string, first = 1): string {
  const taken = new Set(measurements.map(({ name }) => name));
  for (let number = first; ; number++) {
    const name = `${title} ${number}`;
    if (!taken.has(name)) return name;
  }
}

/** The colour for a new group: of those that the fewest groups have, the preferred one or else the first. */
export function colorForNewGroup(others: readonly Measurement[], preferred: string): string {
  const taken = [...groupsOf(others)].flatMap(([name, [{ color }]]) => (name ? [color] : []));
  const uses = (color: string): number => taken.filter((one) => one === color).length;
  return COLORS.reduce((best, color) => (uses(color) < uses(best) ? color : best), preferred);
}

/** The name, colour and group of a new shape. A run of rooms belongs to one group, so the last one's carries over. */
export function nextIdentity(
  sheet: Sheet,
  type: Measurement['type'],
  title: string,
  group = sheet.measurements.findLast((shape) => shape.type === type && !shape.size)?.group,
): Pick<Measurement, 'name' | 'color' | 'group'> {
  const name = nextName(sheet, title);
  if (!group) return { name, color: nextColor(sheet) };
  const member = firstInGroup(sheet.measurements, group);
  if (member) return { name, color: member.color, group: member.group };
  return { name, color: colorForNewGroup(sheet.measurements, nextColor(sheet)), group };
}
