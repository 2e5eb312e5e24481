// The matcher's settings. A cell is one step of an edge field; docs/matching-method.md has the method.

/** Pixels along the longer side at which a picture is read. More would only cost time. */
export const WORKING_SIDE = 2000;

export const FIELD = {
  /** Cells around an edge whose contrast it is measured against, so that shade counts as much as sunlight. */
  contrastRadius: 3,
  /** The share of that contrast which is the cell's own. It keeps one strong edge from drowning its neighbours. */
  own: 0.3,
  /** Grey levels for each pixel. Weaker gradients are mostly noise. */
  noise: 1,
  /** Cells over which the prevailing direction is taken off. */
  trendRadius: 3,
};

export const SEARCH = {
  /** The picture's longer side and the window's, in cells. The first that holds the whole range is used. */
  tiers: [
    { cells: 64, size: 128 },
    { cells: 48, size: 128 },
    { cells: 48, size: 256 },
    { cells: 32, size: 256 },
  ],
  pooling: 2,
  /** Turns tried for each cell of the picture's side. Its rim is then never more than 1.4 cells off. */
  turnsPerCell: 1.125,
  /** Cells by which the picture grows from one scale to the next; the finer step is affordable with only four turns. */
  scaleStep: 4.5,
  fineScaleStep: 2.5,
  /** A rough place may be off by this factor in scale, and by this share of the picture's longer side. */
  nearScale: 1.6,
  nearReach: 0.4,
  /** Without one, either picture may be as small as this share of the other; less where only four turns are tried. */
  leastShare: 0.3,
  leastShareOfDrawing: 0.2,
  /** Mappings whose corners are nearer than this share of the diagonal are one place. */
  distinct: 0.06,
  /** A drawing's main direction is read at this many cells, and counts if it holds this share of the edges. */
  directionCells: 200,
  leastDirection: 0.3,
};

export const PATCH = {
  /** Cells along a patch, and along the window in which it is looked for. */
  side: 20,
  window: 32,
  /** Cells that it may stick out of the window. A peak at the rim is dropped, so this gives that cell back. */
  extra: 1,
  /** The share of its cells that must lie on both pictures. */
  leastKnown: 0.7,
  /** The mean square of its field. Less is blank paper or water. */
  leastEnergy: 0.02,
  /** A correlation below this says nothing. */
  leastLikeness: 0.1,
  /** Cells by which the search in the other direction may miss the start. */
  mostReturnMiss: 1.5,
};

/** One round of looking for patches. */
export interface Stage {
  /** How many of the best places so far it looks at. */
  places: number;
  /** Along the side of a square as large as the overlap. */
  cells: number;
  /** Cells between patches. */
  spacing: number;
  /** See `edgeField`. */
  pooling: number;
  /** Cells by which a patch may miss the mapping and still agree. */
  tolerance: number;
  /** Each patch must also be found the other way round. */
  isMutual?: boolean;
}

export const STAGES: readonly Stage[] = [
  { places: 24, cells: 96, spacing: 10, pooling: 2, tolerance: 1.5 },
  { places: 6, cells: 170, spacing: 12, pooling: 2, tolerance: 1.5 },
  { places: 3, cells: 280, spacing: 14, pooling: 1, tolerance: 1.8, isMutual: true },
];

export const ALIGNMENT = {
  /** Perspective may stretch one direction by this factor, and enlarge one corner over another by this. */
  mostStretch: 2.5,
  mostScaleRatio: 4,
  /** The share of the smaller picture that must lie on the other. */
  leastOverlap: 0.2,
  /** A cell is never smaller than this many pixels of the coarser picture. */
  finestStep: 0.9,
  /** A homography has four more unknowns than a similarity, so it fits two more patches for nothing. */
  perspectiveCost: 2,
  /** It must then score this many times better. Between plans it would shear one floor to suit another. */
  photoGain: 1.08,
  planGain: 1.5,
  /** The share of the patches that agree with a wrong place, on average. */
  chance: 0.04,
};

export const VERDICT = {
  /** Half as much again as the most that unrelated photos, and unrelated drawings, reach with some 350 patches. */
  leastSupport: { scenes: 10, drawings: 8 },
  /** The best place needs this many times the support of any other. */
  lead: 2,
  /** One building or logo may cover a round region with this share of the patches. */
  region: 0.4,
  /** Stamps and credits lie within this share of the overlap from its edges. */
  rim: 0.2,
  /** Without the one, and without the other, what chance gives must be left, and this share of the support besides. */
  chanceRemainder: 1.8,
  leastRemainder: 0.07,
  /** Support for each patch that was tried. Plans with less are also compared in mirror image. */
  overwhelming: 0.3,
};

export const SHARPENING = {
  /** How many of the agreeing patches are looked for again at finer steps. */
  patches: 80,
  /** Cells by which they may miss the mapping. */
  tolerance: 1,
  /** A finer step is kept while this share of them still agrees. */
  leastShare: 0.5,
};

export const PINS = {
  count: 12,
  /** Cells that a pin may move from its patch's middle to reach a corner, where a person can check it. */
  cornerReach: 7,
};

export const PARTNER = {
  /** The share of the picture's longer side that is read around a click, and at how many pixels. */
  share: 0.34,
  pixels: 700,
  /** Cells along the patch around a click, and along its window. */
  side: 36,
  window: 64,
  /** Cells along the picture's longer side, for each look at it. */
  cells: [220, 380, 660],
  /** The next best spot may correlate this well at the first look, as a share of the best. */
  mostAmbiguity: 0.8,
  /** Cells by which a closer look may move the spot. */
  mostShift: 2.5,
};

export const SHEET = {
  /** Cells along a sheet's longer side. */
  cells: 200,
  /** Grey levels within a cell that mean ink. */
  inkContrast: 24,
  /** A drawing has at least this share of blank cells, which are at least this bright. */
  leastBlank: 0.45,
  darkestPaper: 130,
  /** Grey levels between its strongest and weakest colour channel. A lawn is as blank as paper, but has more colour. */
  mostChroma: 45,
  /** Unless it was photographed, this share of them is within this many grey levels of their median. */
  leastEven: 0.6,
  evenPaper: 6,
  /** A frame's line lies within this share of the sheet from its edge, and runs along this share of it. */
  frameBand: 0.2,
  frameLength: 0.85,
  /** The drawing reaches into this box, in shares of the sheet. Title blocks stand to the right or below. */
  middle: [0.2, 0.2, 0.7, 0.7],
  /** Figures with less than this share of the largest one's ink are notes and symbols. */
  leastFigure: 0.15,
  /** Cells that are kept around a figure. */
  padding: 3,
  /** If less than this share of the sheet is left, the drawing was not found, and all of it is used. */
  leastArea: 0.02,
};

export const FEATURES = {
  /** Pixels along the side of the finest level, and how many levels there are, half an octave apart. */
  side: 480,
  levels: 5,
  /** Each square of this many pixels gives at most one feature. */
  square: 20,
  /** Of the Hessian's determinant, in grey levels squared. */
  leastStrength: 4,
  /** Lowe's ratio of the nearest descriptor to the next. */
  mostRatio: 0.85,
  /** Shares of the reference's side by which a pair may miss a similarity, and the homography grown from it. */
  groupTolerance: 0.03,
  tolerance: 0.008,
  /** How many places they may suggest, and how many pairs each needs. */
  places: 2,
  leastAgreeing: 7,
};
