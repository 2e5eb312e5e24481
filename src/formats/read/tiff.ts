import type { GeoTIFFImage } from 'geotiff';
import type { NamedCrs } from '../../crs/resolve.js';
import { loadModule } from '../../load-module.js';
import { asPhoto } from '../../project/kind.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import type { EmbeddedFile } from '../../project/embedded-file.js';
import { uprightAffine } from '../affine.js';
import { checkSize } from '../image-header.js';
import { upright } from '../orientation.js';
import { onPaper, UNITS_PER_INCH } from '../resolution.js';
import { isCutShort, openTiff, withinFile } from '../tiff-file.js';
import type { SourceFrame } from './arcgis-links.js';
import { hasPlacingAux } from './aux-files.js';
import { pointAt, withControlPoints, type ControlPoint } from './control-points.js';
import { titleOf, type Content, type InputFile, type ReadContext, type Reader } from './context.js';
import { choosePages, pageName } from './pages.js';
import { embedded, sheetOf } from './picture.js';
import { georeferenced, sidecarCrs } from './positions.js';
import { geoKeysOf } from './tiff-geokeys.js';

const PIXEL_IS_POINT = 2;
const [EXIF_DIRECTORY, XMP] = [34665, 700];

const numbersIn = async (page: GeoTIFFImage, tag: string): Promise<number[]> => [
  ...((await page.fileDirectory.loadValue(tag as never)) ?? []),
];

const numberIn = async (page: GeoTIFFImage, tag: string, otherwise = NaN): Promise<number> =>
  Number((await page.fileDirectory.loadValue(tag as never)) ?? otherwise);

/** What a page's own tags say: an affine mapping, or else control points. */
async function positionOf(page: GeoTIFFImage): Promise<{ transform?: number[]; points?: ControlPoint[] }> {
  const [matrix, scale, ties] = await Promise.all(
    ['ModelTransformation', 'ModelPixelScale', 'ModelTiepoint'].map((tag) => numbersIn(page, tag)),
  );
  const isScaled = ties.length >= 6 && !!scale[0] && !!scale[1];
  if (!isScaled && matrix.length < 16 && ties.length < 12) return {};
  const half = (await geoKeysOf(page))?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  if (!isScaled && matrix.length < 16) {
    const points = Array.from({ length: Math.floor(ties.length / 6) }, (_, i): ControlPoint => {
      const [x, y, , east, north] = ties.slice(6 * i, 6 * i + 6);
      return { where: pointAt(i), source: [x + half, y + half], target: [east, north], enabled: true };
    });
    return { points };
  }
  // The standard lets a negative y scale mean south-up. Writers mean north-up by it, and GDAL reads it so.
  const rows = isScaled
    ? [
        [ties[3] - ties[0] * scale[0], scale[0], 0],
        [ties[4] + ties[1] * Math.abs(scale[1]), 0, -Math.abs(scale[1])],
      ]
    : [
        [matrix[3], matrix[0], matrix[1]],
        [matrix[7], matrix[4], matrix[5]],
      ];
  return { transform: rows.flatMap(([origin, perX, perY]) => [origin - half * (perX + perY), perX, perY]) };
}

async function crsOf(page: GeoTIFFImage): Promise<string | NamedCrs | undefined> {
  const keys = await geoKeysOf(page);
  return keys && (await loadModule(() => import('../../crs/read-geokeys.js'))).readGeoKeys(keys);
}

const resolutionOf = (page: GeoTIFFImage): Promise<number[]> =>
  Promise.all(
    ['XResolution', 'YResolution'].map(async (tag) => {
      const [dots, per] = await numbersIn(page, tag);
      return dots / per;
    }),
  );

/** The TIFF's own mapping, resolution and system, which an `.aux.xml` builds on or falls back to. */
export async function frameOf(
  bytes: Uint8Array,
  page = 1,
): Promise<SourceFrame & { crs(): ReturnType<typeof crsOf> }> {
  const { image } = (await openTiff(bytes))[page - 1];
  const resolution = await resolutionOf(image);
  const isScan = UNITS_PER_INCH[await numberIn(image, 'ResolutionUnit')];
  return {
    transform: (await positionOf(image)).transform,
    resolution: isScan && resolution.every((dots) => dots > 0) ? resolution : undefined,
    crs: () => crsOf(image),
  };
}

async function placed(
  sheet: Sheet,
  page: GeoTIFFImage,
  file: InputFile,
  context: ReadContext,
): Promise<Sheet> {
  if (context.options.crs === 'none' || hasPlacingAux(file, context)) return sheet;
  const { transform, points } = await positionOf(page);
  if (!transform && !points) return sheet;
  const crs = context.options.crs ?? sidecarCrs(file, context) ?? (await crsOf(page));
  return points
    ? withControlPoints(sheet, points, crs, context)
    : georeferenced(sheet, uprightAffine(sheet.image, transform!), crs, context);
}

/** A TIFF from a camera is a photo. One that was rectified since may still carry the camera's tags. */
async function withCamera(
  sheet: Sheet,
  page: GeoTIFFImage,
  file: InputFile,
  context: ReadContext,
): Promise<Sheet> {
  const hasMetadata = [EXIF_DIRECTORY, XMP].some((tag) => page.fileDirectory.hasTag(tag));
  if (!hasMetadata || hasPlacingAux(file, context)) return sheet;
  const { transform, points } = await positionOf(page);
  if (transform ?? points) return sheet;
  const photo = (await loadModule(() => import('./exif.js'))).withExif(sheet, file.bytes, context.note);
  return photo.exifCamera ? asPhoto(photo) : photo;
}

async function imageOf(page: GeoTIFFImage, file: EmbeddedFile): Promise<SheetImage> {
  const size = { width: page.getWidth(), height: page.getHeight() };
  checkSize(size, 'image/tiff');
  const shown = upright(size, await numberIn(page, 'Orientation'));
  const perInch = UNITS_PER_INCH[await numberIn(page, 'ResolutionUnit', 2)];
  return {
    file,
    ...shown,
    ...onPaper([{ dots: await resolutionOf(page), perInch }], shown.orientation),
    kind: 'plan',
  };
}

export const firstImageOf = async (file: InputFile): Promise<SheetImage> =>
  imageOf((await openTiff(file.bytes))[0].image, embedded(file, 'image/tiff'));

async function readPages(file: InputFile, context: ReadContext): Promise<Content> {
  const pages = await openTiff(file.bytes);
  const chosen = choosePages(pages.length, file, context);
  const tiff = embedded(file, 'image/tiff');
  const pictures: Sheet[] = [];
  for (const page of chosen) {
    const { image } = pages[page - 1];
    const sheet = sheetOf(pageName(titleOf(file.name), page, pages.length), {
      ...(await imageOf(image, tiff)),
      ...(pages.length > 1 && { page }),
    });
    // EXIF data describes the first page.
    const bare = page === 1 ? await withCamera(sheet, image, file, context) : sheet;
    if (await isCutShort(image, file.bytes)) context.note('read.tiffCutShort');
    pictures.push(await placed(bare, image, file, context));
  }
  return { pictures };
}

export const read: Reader = (file, context) => withinFile(readPages(file, context));
