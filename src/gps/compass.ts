/** Clockwise from north. */
const POINTS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'] as const;

/** The nearest of the eight points of the compass to an azimuth in degrees. */
export const compassPointOf = (degrees: number): (typeof POINTS)[number] =>
  POINTS.at(Math.round(degrees / 45) % POINTS.length)!;
