export const CHOICE = {
  /** The sine of the least angle at which two lines make a corner. Flatter ones are chords of a curve. */
  minSine: 0.25,
  /** In reaches: added to each distance, so that weight still decides between points right under the pointer. */
  nearness: 0.2,
  /** In reaches: a line this long has its full weight. Shorter ones are hatching, letters and fittings. */
  fullLength: 3,
  /** The weight of a line's free end, where a corner of two such lines has 1. */
  end: 0.5,
  /** A line hides what is behind it where it has this share of that point's weight. Tiles hide no wall. */
  hidingWeight: 0.8,
  /** In reaches: one sigma of the pointer, by which a rival point may have been meant. */
  aim: 0.15,
  /** In sigmas of a point in pixels: one in the vectors that is this near is the same. */
  samePoint: 4,
} as const;

export const VECTORS = {
  /** The nearest segments that are looked at. It bounds the time of a snap on a dense sheet. */
  maxSegments: 40,
  /** In pixels. Plotter drivers round to 1/600 inch, which is 0.12 pt, and so leave 0.035 pt. */
  sigma: 0.05,
  /** In pixels: lines that miss each other by less are taken to meet. */
  gap: 0.13,
  /** In pixels. The heaviest pen is 1 mm, or 2.8 pt; a wider stroke is a wall, which has two faces. */
  minWall: 3,
  /** In pixels: the width that a hairline counts as, and the edge of a black fill. */
  hairline: 0.2,
  fillEdge: 0.7,
  /** From 0 for white to 1 for black. What is paler only masks other things. */
  minDarkness: 0.03,
  /** The share of its boldness that a dashed line keeps, since it shows what is hidden or overhead. */
  dashed: 0.4,
} as const;

/** Lengths are in the bitmap's pixels. */
export const PIXELS = {
  /** How far beyond the reach lines are followed, which steadies their direction. */
  surround: 12,
  /** In levels of 255 for each pixel. JPEG's ringing and paper's grain stay below. */
  minGradient: 12,
  /** An edge is this many times steeper than the smoothest quarter around it, which a lawn's grain seldom is. */
  overGrain: 2.5,
  /** Of the edge points on one line. A letter's strokes have fewer. */
  minPoints: 7,
  /** How far a point may lie off its line, and the cosine of the angle by which its gradient may differ. */
  offLine: 0.8,
  minCosine: 0.94,
  /** The longest break in a line, as where another crosses it. */
  maxBreak: 5,
  /** Two edges that face each other this closely are the sides of one stroke. */
  widestStroke: 3.6,
  /** Edges are rounded off near a corner, so lines that miss each other by less are taken to meet. */
  gap: 4,
  /** Of a corner, on 150 dpi JPEGs of real plans. */
  sigma: 0.5,
  /** The most that a reach spans. A wider one looks at a coarser picture. */
  maxReach: 16,
} as const;
