// A "size" is the font size of a dimension's text. Marks and gaps grow with it, whatever paper a sheet was fitted to.

export const TEXT = {
  /** In sizes: the middle of digits above their baseline. */
  middle: 0.35,
  /** In sizes: how far a superscript or a fraction may start from the end of what it follows. */
  pieceGap: 0.9,
  /** Of the size: a superscript is smaller than this. */
  superscript: 0.85,
  /** In sizes: from a text's middle to its line. Styles leave up to a line of text between them. */
  lineOffset: 1.8,
  /** In sizes: a line this near to a text's middle runs through it, and may have a gap there. */
  onLine: 0.45,
  /** In sizes: the clear space on each side of a text in a gap. */
  clearance: 1.5,
  /** Of a dimension's length: how far off its middle a text may be. The numbers of a scale bar are at the ends. */
  offCenter: 0.25,
  /** The same for a text that a program has placed. */
  centered: 0.05,
  /** Characters. Longer runs are prose. */
  longest: 60,
} as const;

export const LINE = {
  /** Radians within which lines are parallel or square. Coordinates are rounded, which turns short lines. */
  angle: 0.035,
  /** In sizes: how far pieces of one line may be off it, or apart. */
  offLine: 0.04,
  /** In sizes: the shortest piece that gives a line's direction. */
  shortest: 0.5,
  /** Pieces that a line is followed through each way. */
  pieces: 40,
  /** Lines tried for one text, nearest first. A hatch has many more. */
  perText: 8,
} as const;

export const MARK = {
  /** In sizes: the length of a tick or of an arrow's side. */
  length: [0.15, 4],
  /** Degrees from the line. Ticks are at 45 or 60, and arrows from 15 to 90 wide. */
  tickAngle: [25, 70],
  arrowAngle: [5, 50],
  /** Of a mark's length: how far it may be off the line, or off its extension line. */
  offCenter: 0.2,
  /** In sizes: the shortest piece of an extension line. */
  extension: 0.15,
  /** In sizes: a dot's largest radius. */
  dotRadius: 0.5,
  /** The fewest chords of a dot. A square has too few. */
  dotChords: 6,
  /** The share by which a dot's radius, or the two marks of one dimension, may differ. */
  unlike: 0.3,
  /** In sizes: how far an extension line without a mark passes its dimension line. */
  overshoot: [0.15, 1.2],
  /** Marks tried on each side of a text. Those of other lines may lie between it and its own. */
  tried: 6,
} as const;

export const AGREEMENT = {
  /** How far a drawn length may be off: in sizes, and of the page's longer side. Plotters round to 0.12 pt. */
  sizes: 0.03,
  ofPage: 1.5e-4,
  /** The same as a share of the length, for drawings that were made by eye. */
  share: 0.001,
  /** A dimension that would fit scales further apart than this share proves nothing. */
  loosest: 0.02,
  /** The share by which two lengths must differ to count as two. This rules out a table of equal, numbered cells. */
  distinct: 0.015,
  /** Scales tried, those of the finest dimensions first. It bounds the time on a page full of numbers. */
  seeds: 200,
} as const;

export const PROOF = {
  /** Different lengths that must agree. A note that gives the same scale stands for one of them. */
  withUnit: 3,
  bare: 5,

  /** Of the dimensions in and around their box, the share that must agree, overall and in each direction. */
  share: 0.6,
  /** A direction with fewer dimensions cannot contradict the rest. */
  perDirection: 2,
  /** The largest sigma of a scale, as a share of it. */
  sigma: 0.002,
  /** Scales within this share are the same. */
  sameScale: 0.005,
  /** The least share by which the scales of two views differ, as 1:100 and 1:125 do. */
  otherView: 0.15,
  /** Groups of agreeing dimensions that are examined on a sheet. */
  groups: 8,
  /** Different lengths that make a group more than chance, though it is not proved. */
  rival: 3,
} as const;

export const UNIT = {
  /** Metres: the width of a door's leaf. The range is narrower than the step from any unit to the next. */
  door: [0.58, 1.15],
  /** Doors that settle a unit, and how many times more they must be than under any other unit. */
  doors: 2,
  doorLead: 3,
  /** Degrees that a door's arc sweeps. */
  swing: [75, 105],
  /** Of its radius: how far an arc may be off a circle, and a leaf off its place. */
  offArc: 0.04,
  offLeaf: 0.12,
  /** How many times longer one chord of an arc may be than the next. */
  chordStep: 3,
  /** True ratio over the note's: from a sheet enlarged by one paper size to A1 printed on A4. */
  resized: [0.7, 3],
  /** Metres that a size stands for on a building's plan: 2 mm at 1:25 to 4 mm at 1:200. */
  textSize: [0.05, 0.8],
} as const;

export const REFERENCES = {
  /** Known distances from one view. More slow the adjustment, and hardly narrow the margin. */
  maxCount: 24,
  /** The share of them that may disagree. Many more would count as scatter, and no longer as outliers. */
  dissent: 0.1,
  /** Of the page's longer side: the least sigma of a drawn point, which is a plotter's rounding on A4. */
  minAccuracy: 4e-5,
} as const;

export const CLICK = {
  /** Of the page's longer side: what stands for the size where the text cannot be read. */
  size: 1 / 170,
  /** In sizes: the widest gap for a text. */
  gap: 10,
  /** In sizes: how far a dimension line runs past its last mark. */
  tail: 1.2,
  /** How many times nearer to the click a line must be than the next. */
  lead: 2,
} as const;

/** Lengths are a bitmap's own pixels, and darkness runs from 0 to 1. */
export const SCAN = {
  /** The furthest that a line is looked for. It bounds the time. */
  reach: 24,
  /** Half the length over which a line is first found, and the degrees between the directions tried. */
  seed: 10,
  angleStep: 3,
  /** The widest dimension line: 0.35 mm at 600 dpi. Wider ones are walls. */
  widest: 8,
  /** The faintest line, well above a JPEG's ringing. */
  contrast: 0.12,
  /** Of a line's contrast: ink that counts as drawn, and as noise. */
  drawn: 0.35,
  noise: 0.08,
  /** Places at which a line's middle is measured. */
  samples: 200,
  /** The longest flaw in a line, and the widest gap for a text: 25 mm at 200 dpi. */
  hole: 2,
  gap: 200,
  /** Of a dimension's length: how far off its middle that gap may be. */
  offCenter: 0.05,
  /** For the smallest legible marks: how far a mark, an arrow and an extension line are looked at. */
  mark: 3,
  arrow: 9,
  extension: 5,
  /** Ticks at about 35, 45 and 55 degrees, as steps along and across. */
  tickSlopes: [
    [1.4, 1],
    [1, 1],
    [1, 1.4],
  ],
  /** Multiples of those that are tried in turn, as the resolution is unknown. */
  zooms: [1, 2, 4],
  /** A mark's ink is measured against at least this darkness, so that noise beside a faint line is none. */
  darkMark: 0.5,
  /** The share of a quarter around a junction that a mark fills at least. */
  marked: 0.03,
  /** Of the larger: the least ink of the smaller of two halves of a mark, or of two marks of a dimension. */
  even: 0.45,
  /** How many times more ink an arrow has at its back than at its tip. */
  widening: 1.5,
} as const;

export const REGION = {
  /** Of a box's longer side: how far around a view's dimensions its doors and other dimensions are looked for. */
  padding: 0.05,
  /** Of the page's longer side: the blank paper that parts two views. */
  blank: 0.01,
  /** Of the page's longer side: longer lines are its frame, and join no views. */
  frame: 0.3,
  /** Of the page's area: a smaller view on a sheet that notes other scales is a detail, and not the sheet's own. */
  minMain: 0.1,
} as const;

export const ROOM_SIZE = {
  /** In sizes: how far from its label a room's wall may be. */
  reach: 60,
  /** Different lengths that must agree. It is higher than for dimension lines, as a ray may hit furniture and agree by chance. */
  needed: 6,
  /** The longest over the shortest. Sizes to the walls' centre lines agree only among rooms that are alike. */
  spread: 2,
} as const;
