import { colorAt } from './colors.js';
import type { Sheet } from './types.js';

export const nextColor = ({ measurements }: Sheet): string => colorAt(measurements.length);

/** "Area 3": a title with the first number that is free. */
export function nextName({ measurements }: Sheet, title: string): string {
  const taken = new Set(measurements.map(({ name }) => name));
  for (let number = 1; ; number++) {
    const name = `${title} ${number}`;
    if (!taken.has(name)) return name;
  }
}
