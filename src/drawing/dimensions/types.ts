import type { Point } from '../../geometry/point.js';
import type { TypedUnit } from '../../project/types.js';
import type { Box } from '../../geometry/box.js';

/** A dimension's text, with the two points that it spans. */
export interface Dimension {
  text: string;
  from: Point;
  to: Point;
  meters: number;
  /** What it may have been rounded to, in metres. */
  step: number;
  /** It fits its view's scale, within its rounding and the drawing's accuracy. */
  agrees: boolean;
}

/** A part of a sheet whose scale its dimensions prove. */
export interface View {
  metersPerPixel: number;
  /** What the dimensions are written in. */
  unit: TypedUnit;
  /** What the agreeing dimensions cover. */
  box: Box;
  /** The box, grown over the drawing up to blank paper or another view. */
  region: Box;
  /** One sigma of a dimension's end, in pixels. */
  pixelAccuracy: number;
  dimensions: Dimension[];
}

/** A printed scale, such as `1:100`. */
export interface ScaleNote {
  text: string;
  ratio: number;
  /** The middle of the text that holds it. */
  place: Point;
}

export interface ScaleReading {
  /** The main one first. Empty where nothing is proved. */
  views: View[];
  notes: ScaleNote[];
}
