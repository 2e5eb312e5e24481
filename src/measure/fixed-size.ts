import type { Measured } from '../calibration/types.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

/** The share by which a rectangle's sides and diagonals may differ from its size, as round-off. */
const TOLERANCE = 1e-4;

/** Whether a rectangle of a typed size lies on a surface at that size. With another calibration it does not. */
export function isAtItsSize({ points, size }: Shape, surface: Surface): boolean {
  if (!size) return false;
  const diagonal = Math.hypot(...size);
  const lines = [
    [0, 1, size[0]],
    [1, 2, size[1]],
    [0, 2, diagonal],
    [1, 3, diagonal],
    [2, 3, size[0]],
  ];
  return lines.every(
    ([from, to, meters]) =>
      Math.abs(surface.length([points[from], points[to]], 0).value / meters - 1) < TOLERANCE,
  );
}

const exact = ({ value }: Measured): Measured => ({ value, margin: 0 });

/** For a shape whose size was typed, and so owes nothing to the scale or to a click. */
export const exactSurface = (surface: Surface): Surface => ({
  ...surface,
  calibration: undefined,
  length: (points) => exact(surface.length(points, 0)),
  area: (ring, holes) => exact(surface.area(ring, holes, 0)),
});
