import { applyGeoreference } from '../../calibration/stated.js';
import { chosenCrs, systemOf } from '../../crs/system.js';
import { toWkt } from '../../crs/wkt.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { exportMessage } from '../../messages/en/exports.js';
import { fitAffine } from '../affine.js';
import { gdalPixelsOf } from '../gdal-pixels.js';
import { mediaTypeOf } from '../../project/files.js';
import { cannot, escapeXml, placedCalibration, type Writer } from './context.js';
import { fittedCrs, localCrs } from './systems.js';
import { gridOf } from './tie-points.js';

/** In pixels: how far a world file may put any spot from where the calibration has it. */
const MAX_MISS = 0.25;
const ENDINGS: Record<string, [picture: string, world: string] | undefined> = {
  png: ['png', 'pgw'],
  jpeg: ['jpg', 'jgw'],
  tiff: ['tif', 'tfw'],
  gif: ['gif', 'gfw'],
  bmp: ['bmp', 'bpw'],
};

export const write: Writer = async ({ sheet, options }) => {
  const calibration = placedCalibration(sheet);
  const { model } = calibration;
  const advice = exportMessage('write.worldAdvice');
  if (model !== 'similarity' && model !== 'affine')
    throw cannot(exportMessage('write.worldModel', { model, advice }));
  const grid = gridOf(sheet, calibration, 9);
  const middle = grid[grid.length >> 1].lngLat;
  const { crs, converter } = await (options.crs
    ? chosenCrs(options.crs, middle)
    : systemOf(fittedCrs(sheet, calibration) ?? localCrs(middle)));
  const { fromOurs } = await gdalPixelsOf(sheet.image);
  const fit = fitAffine(
    grid.map(({ pixel }) => fromOurs(pixel)),
    grid.map(({ lngLat: [lng, lat] }) => converter.toPlane([unwrap(lng, middle[0]), lat])),
  );
  if (!fit) throw cannot(exportMessage('write.worldFarOff', { crs: crs.name, advice }));
  if (!(fit.miss <= MAX_MISS)) {
    const pixels = Number(fit.miss.toFixed(1));
    throw cannot(exportMessage('write.worldCurved', { crs: crs.name, pixels, advice }));
  }
  const [, a, b, , d, e] = fit.coefficients;
  const [picture, world] = ENDINGS[(mediaTypeOf(sheet.image ?? {}) ?? '').replace('image/', '')] ?? [];
  const wkt = toWkt(crs);
  return [
    {
      ending: `.${world ?? 'wld'}`,
      content: `${[a, d, b, e, ...applyGeoreference(fit.coefficients, [0.5, 0.5])].join('\n')}\n`,
    },
    { ending: '.prj', content: wkt },
    // GDAL, and so QGIS, takes a picture's system only from this one.
    ...(picture
      ? [
          {
            ending: `.${picture}.aux.xml`,
            content: `<PAMDataset><SRS>${escapeXml(wkt).replaceAll('&#34;', '"')}</SRS></PAMDataset>\n`,
          },
        ]
      : []),
  ];
};
