import type { GeoTIFFImage } from 'geotiff';
import type { Sheet, SheetImage } from '../../project/types.js';
import type { EmbeddedFile } from '../../project/embedded-file.js';
import { checkSize } from '../image-header.js';
import { openTiff } from '../tiff-file.js';
import { withControlPoints } from './control-points.js';
import { titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { choosePages, pageName } from './pages.js';
import { embedded, sheetOf } from './picture.js';
import { georeferenced, sidecarCrs } from './positions.js';
import { geoKeysOf } from './tiff-geokeys.js';

const PIXEL_IS_POINT = 2;

async function placed(
  sheet: Sheet,
  page: GeoTIFFImage,
  file: InputFile,
  context: ReadContext,
): Promise<Sheet> {
  const numbers = async (tag: string): Promise<number[]> => [
    ...((await page.fileDirectory.loadValue(tag as never)) ?? []),
  ];
  const [matrix, scale, ties] = await Promise.all(
    ['ModelTransformation', 'ModelPixelScale', 'ModelTiepoint'].map(numbers),
  );
  const isScaled = ties.length >= 6 && !!scale[0] && !!scale[1];
  if ((!isScaled && matrix.length < 16 && ties.length < 12) || context.options.crs === 'none') return sheet;
  const keys = await geoKeysOf(page);
  const crs =
    context.options.crs ??
    sidecarCrs(file, context) ??
    (keys ? (await import('../../crs/read-geokeys.js')).readGeoKeys(keys) : undefined);
  const half = keys?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  if (!isScaled && matrix.length < 16) {
    const points = Array.from({ length: Math.floor(ties.length / 6) }, (_, i) =>
      ties.slice(6 * i, 6 * i + 6),
    );
    return withControlPoints(
      sheet,
      points.map(([x, y, , east, north], i) => ({
        where: `Point ${i + 1}`,
        source: [x + half, y + half],
        target: [east, north],
        enabled: true,
      })),
      crs,
      context,
    );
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
  return georeferenced(
    sheet,
    rows.flatMap(([origin, perX, perY]) => [origin - half * (perX + perY), perX, perY]),
    crs,
    context,
  );
}

function imageOf(page: GeoTIFFImage, file: EmbeddedFile): SheetImage {
  const size = { width: page.getWidth(), height: page.getHeight() };
  checkSize(size, 'image/tiff');
  return { file, ...size, kind: 'plan' };
}

/** A fax has twice the dots to an inch across that it has down. */
async function stretchOf({ fileDirectory }: GeoTIFFImage): Promise<number> {
  const [across, down] = await Promise.all(
    ['XResolution', 'YResolution'].map(async (tag) => {
      const [dots, per] = ((await fileDirectory.loadValue(tag as never)) ?? []) as number[];
      return dots / per;
    }),
  );
  return across / down || 1;
}

export const firstImageOf = async (file: InputFile): Promise<SheetImage> =>
  imageOf((await openTiff(file.bytes))[0].image, embedded(file, 'image/tiff'));

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  const pages = await openTiff(file.bytes);
  const chosen = choosePages(pages.length, file, context);
  const tiff = embedded(file, 'image/tiff');
  const pictures: Sheet[] = [];
  for (const page of chosen) {
    const { image } = pages[page - 1];
    const sheet = sheetOf(pageName(titleOf(file.name), page, pages.length), {
      ...imageOf(image, tiff),
      ...(pages.length > 1 && { page }),
    });
    const result = await placed(sheet, image, file, context);
    const stretch = await stretchOf(image);
    if (!result.georeference && Math.abs(stretch - 1) > 0.002)
      context.note(
        'Its pixels are not square, so it shows stretched. Mark three known lengths: across, up and diagonal.',
      );
    pictures.push(result);
  }
  return { pictures };
}
