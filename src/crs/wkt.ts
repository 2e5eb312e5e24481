import { converterOf } from './convert.js';
import { epsgCodeOf, type Crs } from './types.js';

const ORIGIN = { latitude_of_origin: 'lat_0', central_meridian: 'lon_0' };
const OFFSETS = { false_easting: 'x_0', false_northing: 'y_0' };
const SCALED = { ...ORIGIN, scale_factor: 'k', ...OFFSETS };
const PARALLELS = { standard_parallel_1: 'lat_1', standard_parallel_2: 'lat_2' };
const CENTERED = { latitude_of_center: 'lat_0', longitude_of_center: 'lon_0', ...OFFSETS };

/** The projections that every GIS reads by name, with the PROJ key of each parameter. */
const PROJECTIONS: Record<string, [name: string, parameters: Record<string, string>] | undefined> = {
  tmerc: ['Transverse_Mercator', SCALED],
  sterea: ['Oblique_Stereographic', SCALED],
  lcc: ['Lambert_Conformal_Conic_2SP', { ...ORIGIN, ...PARALLELS, ...OFFSETS }],
  aea: ['Albers_Conic_Equal_Area', { ...CENTERED, ...PARALLELS }],
  laea: ['Lambert_Azimuthal_Equal_Area', CENTERED],
};

const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, ' ')}"`;

function keysOf(definition: string): Record<string, string | undefined> {
  const keys = Object.fromEntries(
    [...definition.matchAll(/\+(\w+)(?:=(\S+))?/g)].map(([, key, value]) => [key, value ?? '1']),
  );
  if (keys.proj !== 'utm') return { k: keys.k_0 ?? '1', ...keys };
  const lon_0 = String(6 * Number(keys.zone) - 183);
  return { ...keys, proj: 'tmerc', k: '0.9996', lon_0, x_0: '500000', y_0: keys.south ? '10000000' : '0' };
}

/** WKT 1. A projection without a usual name goes into the extension that GDAL, QGIS and proj4 read. */
export function toWkt(crs: Crs): string {
  const { name, definition, shift, accuracy } = crs;
  const {
    radii: [a, b],
    geographic,
    metersPerUnit,
  } = converterOf(crs);
  const keys = keysOf(definition);
  const code = epsgCodeOf(crs);
  const authority = code ? `,AUTHORITY["EPSG","${code}"]` : '';
  const isWgs84 = !shift && (accuracy ?? 0) <= 2 && a === 6378137;
  const spheroid = isWgs84 ? '"WGS 84",6378137,298.257223563' : `"unknown",${a},${a === b ? 0 : a / (a - b)}`;
  const toWgs84 = shift ? `,TOWGS84[${[...shift, 0, 0, 0, 0].slice(0, 7).join()}]` : '';
  const datum = `DATUM["${isWgs84 ? 'WGS_1984' : 'unknown'}",SPHEROID[${spheroid}]${toWgs84}]`;
  const base = `GEOGCS["${isWgs84 ? 'WGS 84' : 'unknown'}",${datum},PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]`;
  const isPlain = !keys.pm && !keys.axis && a !== b;
  if (geographic && isPlain) return `${base}${authority}]`;
  const known = isPlain && (keys.proj !== 'lcc' || keys.lat_2) ? PROJECTIONS[keys.proj!] : undefined;
  const [projection, parameters] = known ?? ['custom_proj4', {}];
  const values = Object.entries(parameters).map(
    ([parameter, key]) =>
      `,PARAMETER["${parameter}",${Number(keys[key] ?? 0) / (/^[xy]_0/.test(key) ? metersPerUnit : 1)}]`,
  );
  const tie = shift ? ` +towgs84=${shift.join()}` : a === b ? ' +nadgrids=@null' : '';
  const extension = known ? '' : `,EXTENSION["PROJ4",${quoted(`${definition}${tie} +wktext +no_defs`)}]`;
  const unit = `UNIT["${metersPerUnit === 1 ? 'metre' : 'unit'}",${metersPerUnit}]`;
  return `PROJCS[${quoted(name)},${base}],PROJECTION["${projection}"]${values.join('')},${unit}${extension}${authority}]`;
}
