import type { Measurement, Sheet } from './types.js';

const COLORS = ['#2563eb', '#db2777', '#059669', '#9333ea', '#0891b2', '#65a30d', '#4f46e5', '#b45309'];

/** The colour of a sheet's measurement by its place in the list. */
export const colorAt = (index: number): string => COLORS[index % COLORS.length];

export const nextColor = ({ measurements }: Sheet): string => colorAt(measurements.length);

/** A name such as "Area 3": the title with the first number that no measurement has. */
export function nextName({ measurements }: Sheet, title: string, first = 1): string {
  const taken = new Set(measurements.map(({ name }) => name));
  for (let number = first; ; number++) {
    const name = `${title} ${number}`;
    if (!taken.has(name)) return name;
  }
}

/** The colour that a group's shapes have. */
export const colorOfGroup = ({ measurements }: Sheet, group?: string): string | undefined =>
  group ? measurements.find((shape) => shape.group === group)?.color : undefined;

/** The name, colour and group of a new shape. A run of rooms belongs to one group, so the last one's carries over. */
export function nextIdentity(
  sheet: Sheet,
  type: Measurement['type'],
  title: string,
  group = sheet.measurements.findLast((shape) => shape.type === type)?.group,
): Pick<Measurement, 'name' | 'color' | 'group'> {
  return {
    name: nextName(sheet, title),
    color: colorOfGroup(sheet, group) ?? nextColor(sheet),
    ...(group && { group }),
  };
}
