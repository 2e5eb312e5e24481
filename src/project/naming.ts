import { colorAt } from './colors.js';
import type { Measurement, Sheet } from './types.js';

export const nextColor = ({ measurements }: Sheet): string => colorAt(measurements.length);

/** "Area 3": a title with the first number that is free. */
export function nextName({ measurements }: Sheet, title: string): string {
  const taken = new Set(measurements.map(({ name }) => name));
  for (let number = 1; ; number++) {
    const name = `${title} ${number}`;
    if (!taken.has(name)) return name;
  }
}

/** The name, colour and group of a new shape. A run of rooms belongs to one group, so the last one's carries over. */
export function nextIdentity(
  sheet: Sheet,
  type: Measurement['type'],
  title: string,
): Pick<Measurement, 'name' | 'color' | 'group'> {
  const { group } = sheet.measurements.findLast((shape) => shape.type === type) ?? {};
  return { name: nextName(sheet, title), color: nextColor(sheet), ...(group && { group }) };
}
