import type { Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';

// All coordinates are the picture's pixels, which for a PDF are points from the top left of the page as shown.

/** How segments are drawn. */
export interface Pen {
  /** Zero for a hairline, and for the edge of a fill. */
  width: number;
  /** As `0xrrggbb`. */
  color: number;
  isDashed: boolean;
  /** They are not stroked, and only bound a fill of this colour. */
  isFillEdge: boolean;
}

export interface ClipOutline {
  rings: Point[][];
  isEvenOdd: boolean;
}

export interface Fill {
  /** Each is open, as x, y, x, y and so on. They are cut to the box of their clip. */
  rings: Float32Array[];
  /** The outlines, other than boxes, outside which it does not show. */
  clips?: readonly ClipOutline[];
  color: number;
  /** It is a hatch, a gradient or the like, and `color` only stands for that. */
  isPattern: boolean;
  isEvenOdd: boolean;
  /** Its place in the order of painting, as in `Drawing.pathOf`. */
  path: number;
}

/** Glyphs of one size that follow each other on a line. */
export interface TextRun {
  text: string;
  /** Where its baseline starts. */
  origin: Point;
  /** A unit vector along the baseline. Up is `[y, -x]`. */
  direction: Point;
  length: number;
  /** The font's size. Digits are about 0.7 times as high. */
  size: number;
}

/** What is visible on a vector sheet, with transforms and clips applied. Plain data, which a worker can be sent. */
export interface Drawing {
  width: number;
  height: number;
  /** x0, y0, x1, y1 for each segment. */
  segments: Float32Array;
  /** For each segment, its index in `pens`. */
  penOf: Uint32Array;
  /** For each segment, its path, counted in the order of painting. A path's segments follow each other. */
  pathOf: Uint32Array;
  /** For each segment, a sum of `CURVED`, `STARTS_ON_CURVE` and `ENDS_ON_CURVE`. */
  flagsOf: Uint8Array;
  pens: Pen[];
  fills: Fill[];
  texts: TextRun[];
  /** Where pictures lie in it. */
  images: Box[];
}

/** The segment is a chord of a curve. */
export const CURVED = 1;
/** That end of the chord lies within the curve, and is no point of the drawing. */
export const STARTS_ON_CURVE = 2;
export const ENDS_ON_CURVE = 4;
