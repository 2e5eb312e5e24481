import type { Measured } from '../calibration/types.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import { perimeter } from './figures.js';
import { openingsOf, openingsOfKind, perimeterLessDoors, wallAreaLessOpenings } from './openings.js';
import { measuredOf, SHAPE_KINDS, type Shape, type Stated } from './shape.js';
import type { Surface } from './surface.js';

/** What a height, a pitch or openings make of a shape, with the dimension of each. */
export const QUANTITIES = {
  netPerimeter: 'length',
  wallArea: 'area',
  netWallArea: 'area',
  volume: 'volume',
  slopedLength: 'length',
  slopedArea: 'area',
} as const;
export type QuantityKind = keyof typeof QUANTITIES;

/** In metres, square metres or cubic metres. */
export type Quantities = Partial<Record<QuantityKind, Measured>>;

const product = (one: Measured, other: Measured): Measured => ({
  value: one.value * other.value,
  margin: Math.hypot(one.margin * other.value, other.margin * one.value),
});

/** Sloped over level size: the pitch's secant. It grows faster on the steep side, so that side gives the margin. */
function slopeFactor(pitch: Stated): Measured {
  const { value, margin } = measuredOf(pitch);
  const [factor, steeper] = [value, Math.min(89, value + margin)].map(
    (degrees) => 1 / Math.cos(degrees * DEGREE),
  );
  return { value: factor, margin: steeper - factor };
}

/** A sloped length runs straight up the slope. An area's walls stand on its outline, and not around its holes. */
export function quantitiesOf(shape: Shape, surface: Surface, figure: Measured): Quantities {
  const { type, height, pitch } = shape;
  const isArea = SHAPE_KINDS[type].dimension === 'area';
  if (!isArea && type !== 'length') return {};
  return {
    ...(openingsOfKind(shape, 'door').length && { netPerimeter: perimeterLessDoors(shape, surface) }),
    ...(height && { wallArea: product(isArea ? perimeter(shape, surface) : figure, measuredOf(height)) }),
    ...(height &&
      openingsOf(shape).length && { netWallArea: wallAreaLessOpenings(shape, surface, measuredOf(height)) }),
    ...(height && isArea && { volume: product(figure, measuredOf(height)) }),
    ...(pitch && { [isArea ? 'slopedArea' : 'slopedLength']: product(figure, slopeFactor(pitch)) }),
  };
}
