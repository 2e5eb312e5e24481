import { decodePDFRawStream, PDFRawStream, type PDFPage } from '@cantoo/pdf-lib';
import { applyGeoreference } from '../../../calibration/stated.js';
import type { Pixel } from '../../../calibration/types.js';
import { boundsOf } from '../../../geometry/box.js';
import type { SheetImage } from '../../../project/types.js';
import { asLatin1 } from '../../bytes.js';
import { load, spaceOf } from '../pdf.js';
import { entry, listOf, numberOf } from './objects.js';

// QGIS sees a PDF through GDAL, as pixels from the corner of the media box. Ours are points from that of the crop box.

/** How the files of GDAL and QGIS count a picture's pixels: as they are stored, or on a PDF as GDAL renders it. */
export interface GdalPixels {
  /** Only on a PDF. */
  dpi?: number;
  toOurs(pixel: Pixel): Pixel;
  fromOurs(pixel: Pixel): Pixel;
  /** An affine mapping of their pixels, as one of ours. */
  affineOfOurs(transform: readonly number[]): number[];
}

const POINTS_PER_INCH = 72;
const USUAL_DPI = 150;
/** GDAL looks for a scan only in drawing commands of fewer bytes than this. */
const MAX_COMMAND_BYTES = 10_000;
const STARTS_WITH_IMAGE =
  /^\s*(?:\/OC\s*\/\S+\s+BDC\s+)?q\s+([\d.]+)\s+[0.]+\s+[0.]+\s+([\d.]+)\s+\S+\s+\S+\s+cm\s*\/(\S+)\s+Do\s+Q\s/;

/** GDAL takes the resolution of an image that the page starts with. */
function scanDpi({ node }: PDFPage): number | undefined {
  const contents = node.Contents();
  const [stream, ...others] = contents instanceof PDFRawStream ? [contents] : listOf(contents);
  if (others.length || !(stream instanceof PDFRawStream) || stream.getContentsSize() >= MAX_COMMAND_BYTES)
    return undefined;
  const commands = asLatin1(decodePDFRawStream(stream).getBytes(MAX_COMMAND_BYTES) as Uint8Array);
  const [, across, up, name] = STARTS_WITH_IMAGE.exec(commands) ?? [];
  const image = name && entry(entry(node.Resources(), 'XObject'), name);
  if (!(image instanceof PDFRawStream)) return undefined;
  const [width, height] = ['Width', 'Height'].map((side) => numberOf(entry(image.dict, side)));
  return POINTS_PER_INCH * Math.max(width / +across, height / +up, 1) || undefined;
}

/** @param stated The resolution, where a file gives it. */
export async function gdalGridOf(image: SheetImage, stated?: number): Promise<GdalPixels> {
  const page = image.file && (await load(image.file.bytes))[(image.page ?? 1) - 1];
  const { x, y, width, height } = page?.getMediaBox() ?? { x: 0, y: 0, width: 0, height: 0 };
  const corners: Pixel[] = [
    [x, y],
    [x + width, y + height],
  ];
  const [left, top] = boundsOf(page ? corners.map(spaceOf(page).toPixel) : corners);
  const hasUnit = page && entry(page.node, 'UserUnit');
  const dpi = stated ?? (hasUnit ? POINTS_PER_INCH : ((page && scanDpi(page)) ?? USUAL_DPI));
  const perPoint = dpi / POINTS_PER_INCH;
  const fromOurs = ([across, down]: Pixel): Pixel => [(across - left) * perPoint, (down - top) * perPoint];
  return {
    dpi,
    toOurs: ([across, down]) => [left + across / perPoint, top + down / perPoint],
    fromOurs,
    affineOfOurs(transform) {
      const start = applyGeoreference(transform, fromOurs([0, 0]));
      return transform.map((value, i) => (i % 3 ? value * perPoint : start[i / 3]));
    },
  };
}
