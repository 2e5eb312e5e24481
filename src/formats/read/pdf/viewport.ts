import type { PDFDict } from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import { boundsOf, boxArea, type Size } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import type { Sheet } from '../../../project/types.js';

export interface PageSpace extends Size {
  /** Points in one unit of the page's own space. */
  unit: number;
  /** The media box, in the page's own space. */
  media: number[];
  toPixel(point: Point): Pixel;
}

export interface Viewport {
  name: string;
  box: number[];
  outline: Pixel[];
  measure: PDFDict;
}

/** A part of a page that has a position of its own. */
export interface MapFrame {
  name: string;
  outline: Pixel[];
  place(sheet: Sheet): Promise<Sheet>;
}

export const areaOf = ({ outline }: { outline: Pixel[] }): number => boxArea(boundsOf(outline));
