import { PDFHexString, PDFString, type PDFObject } from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import type { Point } from '../../../geometry/point.js';
import type { ProjectDetails } from '../../../project/edits.js';
import type { Measurement, Sheet, SheetImage } from '../../../project/types.js';
import { unlessThrown } from '../../../unless-thrown.js';
import { entry } from './objects.js';

// What the standard's entries cannot hold is kept as JSON under a key of our own, which viewers pass over.

export const RECORD_KEY = 'GeoImageMeasure';

export interface PdfRecord {
  /** Of a page that holds only a legend, or of a legend's annotation. */
  isLegend?: boolean;
  /** Where the annotation's vertices, or a page's `PROBES`, were on the picture. They show a later edit. */
  pixels?: Pixel[];
  shape?: Measurement;
  /** On a page: the sheet's references, from which its calibration is found again. */
  sheet?: Partial<Sheet>;
  /** On a page: the project's name, units and the like. */
  project?: ProjectDetails;
  image?: Pick<SheetImage, 'kind' | 'paper' | 'dpi' | 'pixelAspect'>;
  /** One sigma of the scale in the page's viewports, as a share of it. */
  accuracy?: number;
}

/** Points in a page's own space that move on the picture if the page is turned or cropped. */
export const PROBES: Point[] = [
  [0, 0],
  [1000, 1000],
];

export const encodeRecord = (record: PdfRecord): PDFObject =>
  PDFHexString.fromBytes(new TextEncoder().encode(JSON.stringify(record)));

/** The record on a page or an annotation. The caller has to validate its fields. */
export function recordOf(dictionary?: PDFObject): PdfRecord {
  const text = entry(dictionary, RECORD_KEY);
  if (!(text instanceof PDFHexString || text instanceof PDFString)) return {};
  return { ...unlessThrown(() => JSON.parse(new TextDecoder().decode(text.asBytes()))) };
}

/** Pixels by which a program may round coordinates when it saves. */
const ROUNDING = 0.02;

export const isUnmoved = ({ pixels }: PdfRecord, now: readonly Pixel[]): boolean =>
  pixels?.length === now.length &&
  now.every(([x, y], i) => Math.hypot(x - pixels[i]?.[0], y - pixels[i]?.[1]) < ROUNDING);
