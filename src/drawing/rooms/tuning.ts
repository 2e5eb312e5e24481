// Lengths are metres on the floor and tones run from 0 for white to 1 for black, unless a comment says otherwise.

export const VECTORS = {
  /** Pixels of the picture: the width at which a line of no width is printed. */
  hairline: 0.15,
  /** Pixels of the picture: plotters round to 600 dpi, which is 0.12 points. */
  tolerance: 0.13,
  /** Pixels of the picture: what that rounding leaves. */
  sigma: 0.05,
  /** Standard pens differ by 1.4. */
  weightRatio: 1.1,
  /** A pattern is taken as half ink. */
  patternTone: 0.5,
};

/** Lengths are pixels after reduction, unless a comment says otherwise. */
export const RASTERS = {
  /** Metres: finer pixels are averaged, as they add time and no walls. */
  pixel: 0.02,
  /** An A0 sheet at 150 dpi is not reduced. */
  mostPixels: 40e6,
  /** Metres: anything wider is a fill. */
  widestStroke: 0.08,
  /** Blur makes even a hairline about this wide. */
  widestStrokePixels: 3.2,
  /** Renderers move a line by up to half a pixel. */
  tolerance: 0.7,
  sigma: 0.5,
  /** Below 2, which tells a line of two pixels from a line of one. */
  weightRatio: 1.6,
  /** Tone: the ripple of a JPEG. */
  noise: 0.03,
  /** Tone: the faintest line worth following. */
  contrast: 0.1,
  /** Small enough that one slanting wall shows among a tile's directions. */
  tile: 128,
  /** Tiles overlap, so that a stroke on a border is whole in one. */
  overlap: 10,
  /** A direction needs this many edge pixels, and this many times the median, which lettering does not reach. */
  leastVotes: 30,
  peakRatio: 2,
  /** Two directions of walls, and two more for hatching or a slanting wall. */
  mostAngles: 4,
  /** Radians: the error of a tile's direction. */
  square: 0.02,
  /** An odd number, longer than a crossing line is wide. */
  erosion: 5,
  /** How far across a mark may be from its track. */
  wander: 0.75,
  /** A crossing line hides a track for about this long. */
  longestBreak: 4,
  /** Marks in a track's running mean: few, so that it follows a slight slope. */
  memory: 4,
  /** Fewer marks are noise. */
  leastMarks: 3,
  /** Square pixels: a track's own slope counts for half at a length of 18. */
  slopePrior: 500,
};

export const LINES = {
  /** Shorter segments are mostly outlined lettering. */
  shortestSegment: 0.03,
  /** After merging: the smallest jamb. */
  shortest: 0.06,
  /** At a small scale, the two sides of plaster must stay apart. */
  widestTolerance: 0.01,
  /** A sine: the faces of an old wall differ by up to 2 degrees. */
  parallel: 0.04,
  /** Pieces of a line may be this many tolerances apart. */
  gapInTolerances: 4,
  /** Chroma in levels of 255: below the first a line is grey, and above the second it surely is not. */
  gray: 25,
  colored: 80,
  /** The cosine between the chromas of one colour. */
  sameHue: 0.7,
};

export const WALLS = {
  /** Door leaves and glass screens are thinner. */
  thinnest: 0.055,
  /** Up to here a lighter pair against a wall is its lining, and beyond it furniture. */
  lining: 0.1,
  /** Partitions are thinner, and cupboards deeper. */
  thick: 0.3,
  /** Masonry. */
  thickest: 0.65,
  /** The smallest jamb, and its length over its thickness. */
  shortest: 0.06,
  leastAspect: 0.3,
  /** Longer than a letter is high, or a chair wide. */
  long: 0.45,
  /** Longer than furniture. */
  certainLength: 5,
  /** Longer than most tables, for a line to pass as a wall by itself. */
  singleLine: 1.8,
  /** Tone: darker than the tint of a room. */
  solidTone: 0.25,
  /** Tone: how much darker than the floor a solid wall is. */
  contrast: 0.12,
  /** The spacing of samples along a fill: less than a jamb. */
  toneStep: 0.05,
  /** The weight of a black wall: above that of any pen. */
  solidWeight: 0.08,
  /** The weight from which a stroke is a wall. */
  wideStroke: 0.075,
  /** The widest line of dashes. */
  widestDash: 0.15,
  /** Clear of a face's own stroke. */
  beside: 0.05,
  /** A sample of hatching, and the lines to a metre in it. Tiles have fewer. */
  hatchProbe: 1.5,
  hatchDensity: 7,
  /** A share: how much the spacing of tiles or steps varies. */
  sameSpacing: 0.15,
  /** Evenly spaced lines over more than this are not the layers of one wall. */
  seriesWidth: 0.55,
  /** A ratio of weights: one pen may come out as one pixel or as two. */
  unequalPens: 2.4,
  /** A ratio of weights: about one standard pen lighter. */
  similarWeight: 0.7,
  /** A share: a line that is paired for less of its length is not mainly a face. */
  pairedShare: 0.6,
  /** A share: the side of a face with less paired length than this, of the other's, is the room's side. */
  minorShare: 0.6,
  /** How far a line must go on beyond a wall to have run through it. */
  overshoot: 0.15,
  /** The slack of drafting. */
  touching: 0.03,
  /** A sine: the turn between two chords of a curved wall. */
  curveTurn: 0.4,
};

export const DOORS = {
  /** From a closet's to a hospital's. */
  leaves: [0.5, 1.4],
  /** Shares of the gap: a frame takes some of it. */
  radii: [0.65, 1],
  /** The hinge may lie behind the jamb. */
  slack: 0.1,
  /** Radians: where a swing is sampled, clear of the wall and of the open leaf. */
  angles: [0.2, 0.37, 0.54, 0.71, 0.88, 1.05, 1.22, 1.39],
  /** A sine: an arc crosses its radius at a right angle, give or take the turn of a chord. */
  tangent: 0.9,
  /** Samples that a tag may hide. */
  misses: 1,
  /** With more lines at a sample, any arc could be made up. */
  mostCrossings: 5,
  /** How far a sample may be off the arc. */
  roundness: 0.02,
  /** How much the radius may change, as seen from the gap's corner. */
  drift: 0.17,
  /** How far a hinge may be from that corner. */
  hinge: 0.12,
  /** Sines: a leaf between 15 and 75 degrees is ajar. */
  ajar: [0.25, 0.97],
  /** Shares of the gap. */
  leafShare: [0.78, 1.08],
};

export const OPENINGS = {
  /** Walls this near each other meet. */
  joint: 0.06,
  /** Nobody passes a narrower gap. */
  crack: 0.3,
  /** A sine: walls that turn less have no definite corner. */
  leastTurn: 0.2,
  /** A share of the thinner: walls that overlap so much across are in line. */
  leastOverlap: 0.4,
  /** Two pieces of one wall differ by less. */
  sameThickness: 0.04,
  /** A shorter return is a jamb, and no corner. */
  nib: 0.3,
  /** A gap this near the end of a wall lies at the building's corner. */
  nearEnd: 0.3,
  /** Thinner than a pier. */
  mullion: 0.2,
  /** How far a window's lines may stand out of the wall. */
  sill: 0.04,
  /** The share of a gap that a lone line must span. */
  sillShare: 0.8,
  /** A line that goes on so far at both ends is not a window's. */
  overrun: 1.5,
  /** The spacing of tiles or boards that could pass for the lines of a window. */
  tile: 0.33,
  /** Places along a gap where lines are counted. One may have none, for a mullion. */
  samples: 10,
  /** Nearer lines are one drawn twice. */
  distinctLines: 0.01,
  narrowestWindow: 0.5,
  /** A wide door without a leaf. */
  widestPassage: 1.5,
  /** A garage door, or an archway. */
  widestGap: 2.7,
  /** The side of a living room. */
  widestOpen: 5.5,
  /** Searches ahead of an end, short ones first for speed. The last is the widest window. */
  reaches: [0.5, 2, 8],
  /** Pieces that are tried ahead of an end. */
  targets: 4,
};

export const LAYERS = {
  /** Less wall than this bounds no room. */
  leastLength: 10,
  /** Of the weights in one layer: just under the step between standard pens. */
  ratio: 1.35,
  /** Layers: single lines any lighter are not walls. */
  mostForSketch: 3,
  /** Square metres: anything larger within single lines is likely the plot or the sheet's frame. */
  largestSketched: 60,
};

export const REGIONS = {
  /** Half the narrowest floor that counts. */
  clearance: 0.15,
  /** A thinner barrier that ends in a room is a leaf or a stray line. */
  sliver: 0.05,
  /** A window reaches at least this far from the point: for a room, a hall and a warehouse. */
  reaches: [5, 12, 30],
  /** Enough to hold the walls about a region. */
  margin: 0.5,
  /** Limits on the work for one window, and for one outline. */
  mostWalls: 800,
  mostVertices: 250,
  /** Open sides that are tried one by one. */
  mostCuts: 4,
  /** A share of area: a cut that takes less makes no new region. */
  distinct: 0.03,
  /** Square metres: a broom cupboard. */
  smallest: 0.4,
};

export const OUTLINES = {
  /** The unit of Clipper's whole numbers. */
  grid: 1e-5,
  /** In offsets: corners of 30 degrees and more stay sharp. */
  miterLimit: 4,
  /** Rings that are united at once. */
  batch: 24,
  /** A vertex nearer than this to a straight line adds nothing. */
  flat: 0.004,
  /** Faces that differ by less are one. */
  step: 0.03,
  /** Frames and sills stand out less. */
  bump: 0.06,
  /** Square metres: smaller than a stub of wall, and than a duct in a corner. */
  speck: 0.015,
  cornerSpeck: 0.035,
  /** A window's recess. A wardrobe's is deeper. */
  widestRecess: 3.2,
  deepestRecess: 0.45,
  /** The sides of a stepped reveal. */
  detourSides: 11,
  /** Plaster or tiles, and the share of a face's length that their line must have. */
  finish: 0.04,
  finishShare: 0.8,
  /** A share of a side: less line than this is not its face. */
  leastDrawn: 0.2,
  /** A sine: sides that turn less have no definite corner. */
  leastTurn: 0.1,
};

export const LABELS = {
  /** More words are a note. */
  mostWords: 5,
  /** A name, its finishes and its area. */
  mostLines: 8,
  /** In font sizes: up to one blank line. */
  lineSpacing: 2.4,
  /** A share of a font's size. */
  sameSize: 0.05,
};

export const READINGS = {
  /** How far a side may be from the wall that it follows, after straightening. */
  beside: 0.12,
  /** A shorter side may be the end of a wall. */
  shortSide: 0.7,
  /** Length over depth, below which a deep outline may be a cupboard. */
  cupboardAspect: 4,
  /** A share of a side. */
  mostly: 0.7,
  /** Beyond the middle of any wall's thickness. */
  wellInside: 0.4,
};

export const CHOICE = {
  /** Shares of area: the same reading, and one that differs enough to matter. */
  same: 0.01,
  rival: 0.05,
  /** A share of area, below which a reading is a part of another. */
  split: 0.9,
  /** Shares: a printed area agrees within the first, and is of this room within the second. */
  printedTolerance: 0.03,
  printedRange: 0.1,
  /** A partition's least length, the share of it that is wall or door, and its weight over that of the outer walls. */
  shortestPartition: 1,
  partitionShare: 0.8,
  partitionWeight: 0.4,
  /** The evidence of a partition without doors, where 1 is certain. It may be a shower screen. */
  partitionAlone: 0.1,
  /** More open outline than a door's width is a doubt. */
  openLength: 0.8,
  /** Beyond this, only the share of open outline counts. */
  longestOpen: 3,
  /** A longer cut through a heavier reading must be a partition. */
  longestUnexplained: 1.5,
  /** A share of the outline that may follow furniture. */
  unlikelyShare: 0.1,
  /** An L, and more than rooms have. */
  plainVertices: 6,
  mostVertices: 24,
  /** Against the convex hull: the area of a slim L, and the perimeter of two rooms with a wall half between them. */
  leastSolidity: 0.7,
  mostPerimeter: 1.25,
  /** The side of an appliance, and the share of area that such corners may take. */
  notch: 1,
  notchShare: 0.04,
  /** A ratio of weights: more than one standard pen apart. */
  lightSide: 0.6,
  /** The lead in cost that the best reading needs. */
  lead: 0.5,
  /** A cost of 1 is that of walls half as heavy. */
  costs: {
    lighter: 1,
    /** For each layer. */
    rank: 0.3,
    /** For each metre of open outline, and for all of it being open. */
    openMeter: 0.5,
    weakShare: 6,
    /** For each vertex, and for all of the hull being empty. */
    vertex: 0.08,
    concave: 2,
    /** For each doubling. */
    severalLabels: 3,
    noLabel: 1.5,
    noEntrance: 0.7,
    divided: 3,
    /** A near printed area tells which room is meant. An exact one adds little, as furniture can make it by chance. */
    nearPrinted: -5,
    fitsPrinted: -0.5,
  },
};

export const JOINS = {
  /** Rooms that share less wall only touch at a corner. */
  shortest: 0.3,
  /** Closes the hairline that rounding leaves between two rooms. */
  seam: 0.002,
};
