/** Differences of colour are in levels of 255. */
export const COLOR = {
  /** Of a grid that is flooded. It takes about 50 ms, and its cells average out a lawn's grain. */
  maxCells: 160_000,
  /** How much lightness counts beside hue. Shade changes the one and hardly the other. */
  lightness: 0.5,
  /** In cells: the radius around the click whose median is the region's colour. */
  seedRadius: 3,
  /** The tolerances that are tried, each about 1.25 times the last. */
  tolerances: [5, 6, 8, 10, 12, 15, 19, 24, 30, 37, 46, 58, 72, 90, 112],
  /** A region that grows by less than this share, from the tolerance before to that after, has a clear edge. */
  clearGrowth: 0.08,
  /** One that grows by more has no edge at all. */
  maxGrowth: 0.6,
  /** Readings whose areas differ by less than this share are the same. */
  sameArea: 0.1,
  /** In cells. A smaller region is a speck. */
  minCells: 30,
  /** Of the picture. A larger region is its background. */
  maxShare: 0.6,
  /** Of the region. Smaller holes are boats, chimneys and lettering. */
  minHole: 0.02,
  /** In cells: how far the outline may stray from the contour, to have few vertices. */
  stray: 0.8,
  /** In cells: one sigma of where a sharp edge is found. */
  edgeSigma: 0.3,
} as const;

export const FILLS = {
  /** In levels of 255: the least of each channel in a mask behind lettering, and the most lightness of ink. */
  white: 250,
  dark: 90,
  /** Of the sheet's shorter side: the widest tag or bubble, which is 18 mm on A1. */
  lettering: 0.03,
  /** The same for the widest painted line, and for the side of a symbol such as a lamp or a shrub. */
  line: 0.002,
  symbol: 0.01,
  /** In pixels: how far an outline may stray from a curve, to have few vertices. It is also a vertex's sigma. */
  stray: 0.2,
  /** A fill is compared with the rendered page on a grid of this many points a side. */
  samples: 40,
  /** In levels of 255, in each channel. */
  sameColor: 24,
  /** The share of a fill that has to show in its own colour. Lines, hatching and lettering cover the rest. */
  minShown: 0.7,
} as const;
