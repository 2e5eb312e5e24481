// The settings for carrying work to a revised drawing; see docs/revisions.md for the method.

export const ALIGNMENT = {
  /** One sigma of a matched spot is at least this many pixels of the bitmap that the matcher read. */
  leastSigma: 0.15,
  /** Such pixels by which a match may differ from a similarity, and still be taken for one. */
  mostBend: 0.75,
  /** A turn or a scale that is within this many sigmas of a likely one, such as no change, is taken to be that. */
  likelyWithin: 2.5,
  /** Two marked points are at least this share of their picture's longer side apart. */
  leastBaseline: 0.05,
  /** Sigmas by which a match may miss a marked point. */
  mostMiss: 5,
};

export const CARRYING = {
  /** A file's own position has no margin. It is carried only where that is right to this many pixels. */
  mostGeoreferenceError: 0.5,
};

export const CHANGES = {
  /** The most cells along the part that is compared, and along a whole picture. No alignment is finer than that. */
  partCells: 2400,
  pictureCells: 4000,
  /** The least size of a cell in metres. Finer ones would show how lines were rendered. */
  leastCell: 0.01,
  /** The share of the picture's longer side that is compared around the work. */
  padding: 0.04,
  /** Grey levels over two cells. JPEG noise and paper grain stay below it, and a grey hairline exceeds it. */
  leastEdge: 22,
  /** An edge is still there if the other picture has one that is weaker by no more than this factor. */
  fading: 2.5,
  /** The most by which one picture's contrast is raised or lowered to suit the other's. */
  mostGain: 3,
  /** Cells by which an edge may move, besides what the alignment is uncertain by; and the most in all. */
  slack: 1,
  mostSlack: 4,
  /** A patch of changed cells with a shorter side than this is a speck. */
  leastSpan: 9,
  /** Cells from an outline, and from a counted mark or a point, within which a change concerns it. */
  lineReach: 3,
  dotReach: 12,
  /** So many changed cells have to lie under a shape. */
  leastCells: 6,
};

export const PAGES = {
  /** How many pages of a file are searched: those nearest to the old drawing's page. */
  most: 12,
  /** A page with less than this share of its edges changed ends the search. Floors of one house differ by more. */
  plainlyIt: 0.05,
  /** Without a match, a page of the same shape is taken as unmoved if no more than this share has changed. */
  unmoved: 0.2,
  /** And if it has this many cells on edges, since blank paper agrees with anything. */
  leastEdges: 2000,
};
