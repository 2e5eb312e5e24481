import { chosenCrs, systemOf } from '../../crs/system.js';
import { WGS84 } from '../../crs/types.js';
import { toWkt } from '../../crs/wkt.js';
import { exportMessage } from '../../messages/en/exports.js';
import { surveyOf } from '../../project/survey.js';
import { gdalPixelsOf } from '../gdal-pixels.js';
import type { Writer } from './context.js';
import { fittedCrs } from './systems.js';
import { tiePointsOf } from './tie-points.js';

/** QGIS reads the first five columns and ignores the rest. */
const HEADER =
  'mapX,mapY,sourceX,sourceY,enable,dX,dY,residual,accuracy,pixelAccuracy,model,imageKind,' +
  'fixTime,basemap,basemapAccuracy,basemapScaleAccuracy,matched';

/** A name that is safe in a cell without quotes, which QGIS does not read. Names that differ stay different. */
function cellNames(ids: readonly string[]): Map<string, string> {
  const isPlain = (id: string): boolean => /^\p{L}[\p{L}\d .()-]*$/u.test(id) && id === id.trim();
  return new Map([...new Set(ids)].map((id, i) => [id, isPlain(id) ? id : `map_${i + 1}`]));
}

export const write: Writer = async (context) => {
  const { sheet, options } = context;
  const { pins, model } = tiePointsOf(context);
  const { calibration } = surveyOf(sheet);
  const own = sheet.crs ?? (calibration && fittedCrs(sheet, calibration)) ?? WGS84;
  const { crs, converter } = await (options.crs ? chosenCrs(options.crs, pins[0].lngLat) : systemOf(own));
  const { dpi, fromOurs } = await gdalPixelsOf(sheet.image);
  const names = cellNames(pins.flatMap(({ source }) => source?.id ?? []));
  const rows = pins.map(
    ({ pixel, lngLat, enabled = true, accuracy, pixelAccuracy, time, source, matched }) => {
      const [x, y] = fromOurs(pixel);
      return [
        ...converter.toPlane(lngLat),
        x,
        -y,
        Number(enabled),
        0,
        0,
        0,
        accuracy,
        pixelAccuracy,
        model,
        sheet.image?.kind,
        time === undefined ? '' : new Date(time).toISOString(),
        source && names.get(source.id),
        source?.accuracy,
        source?.scaleAccuracy,
        matched,
        ...(dpi ? [dpi] : []),
      ].join();
    },
  );
  if (calibration?.pins.some(({ outlier }) => outlier)) context.note(exportMessage('write.wrongPin'));
  return [
    {
      ending: '.points',
      content: [`#CRS: ${toWkt(crs)}`, dpi ? `${HEADER},dpi` : HEADER, ...rows, ''].join('\n'),
    },
  ];
};
