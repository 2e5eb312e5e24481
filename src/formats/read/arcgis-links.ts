import { applyGeoreference } from '../../calibration/stated.js';
import type { Pixel } from '../../calibration/types.js';
import type { Point } from '../../geometry/point.js';
import type { Sheet } from '../../project/types.js';
import { invertAffine } from '../affine.js';
import { notPixels, whichPicture } from '../errors.js';
import { storedSize, toStored, toUpright } from '../orientation.js';

/** The coordinate frame in which ArcGIS showed a raster before links were set on it. */
export interface SourceFrame {
  /** The affine mapping of its stored pixels, from its own tags or its world file. */
  transform?: number[];
  /** A TIFF's pixels to an inch or a centimetre, across and down. */
  resolution?: number[];
}

/** Links may start this share of a picture's size outside it. */
const OVERHANG = 0.05;

/**
 * The stored pixels at which ArcGIS's links start. It counts in the system that a raster had before, else on a
 * scanned TIFF in inches or centimetres from the bottom left, else in pixels upwards from the top edge.
 */
export function linkPixels(
  sources: readonly Point[],
  { image, georeference }: Sheet,
  { transform, resolution }: SourceFrame,
): Pixel[] {
  if (!image) throw whichPicture('read.arcgisNeedsPicture');
  const through = (affine: readonly number[]): Pixel[] =>
    sources.map((source) => applyGeoreference(invertAffine(affine), source));
  const isInside = (pixel: Pixel): boolean =>
    toUpright(image, pixel).every(
      (value, axis) => Math.abs(value / (axis ? image.height : image.width) - 0.5) <= 0.5 + OVERHANG,
    );
  const isUpwards = sources.every(([, y]) => y <= 0.5);
  const readings = [
    transform && through(transform),
    georeference && through(georeference.coefficients).map((pixel) => toStored(image, pixel)),
    resolution && !isUpwards
      ? sources.map(([x, y]): Pixel => [x * resolution[0], storedSize(image).height - y * resolution[1]])
      : sources.map(([x, y]): Pixel => [x, isUpwards ? 0 - y : y]),
  ];
  const pixels = readings.find((reading) => reading?.every(isInside));
  if (pixels) return pixels;
  throw notPixels('read.arcgisOffPicture');
}
