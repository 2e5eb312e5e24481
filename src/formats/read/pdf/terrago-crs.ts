import { PDFDict, type PDFObject } from '@cantoo/pdf-lib';
import { projectedOn, UNPROJECTED, utm, type Projection } from '../../../crs/compose.js';
import type { Parameters } from '../../../crs/proj-string.js';
import { parseCrs, type NamedCrs } from '../../../crs/resolve.js';
import { CrsError } from '../../../crs/types.js';
import { readingMessage } from '../../../messages/en/reading.js';
import { entry, numericOf, textOf } from './objects.js';

// The projection dictionary of a GeoPDF: OGC 08-139. Its codes are those of NGA's GEOTRANS.

/** The geographic system of each datum, by its code without the region. */
const DATUMS = new Map(
  Object.entries({
    WE: 4326,
    WGE: 4326,
    WD: 4322,
    WGC: 4322,
    NAR: 4269,
    NAS: 4267,
    OHA: 4135,
    PUR: 4139,
    GUA: 4675,
    AMA: 4169,
    EUR: 4230,
    OGB: 4277,
    IRL: 4299,
    PUK: 4284,
    SPK: 4284,
    TOY: 4301,
    HEN: 4255,
    ING: 4131,
    LUZ: 4253,
    AUA: 4202,
    AUG: 4203,
    GDS: 4283,
    GEO: 4272,
    SAN: 4618,
    PRP: 4248,
    CAP: 4222,
    ARF: 4209,
    ARS: 4210,
    ADI: 4201,
  }),
);

const METHODS = new Map(
  Object.entries({
    TC: 'tmerc',
    LE: 'lcc',
    AC: 'aea',
    PH: 'poly',
    MC: 'merc',
    CS: 'cass',
    AL: 'aeqd',
    SD: 'stere',
    PG: 'polar',
    SA: 'sinu',
    MP: 'moll',
    OD: 'ortho',
    CP: 'eqc',
  }),
);

const PARAMETERS: Partial<Record<keyof Parameters, string[]>> = {
  lat_0: ['OriginLatitude'],
  lon_0: ['CentralMeridian', 'LongitudeDownFromPole'],
  lat_1: ['StandardParallelOne', 'StandardParallel', 'LatitudeTrueScale'],
  lat_2: ['StandardParallelTwo'],
  k: ['ScaleFactor'],
  x_0: ['FalseEasting'],
  y_0: ['FalseNorthing'],
};

/** Only the false origin is in this unit. The coordinates are metres all the same, as GDAL reads them. */
const METERS_PER_UNIT = new Map(Object.entries({ '': 1, M: 1, FT: 0.3048, USSF: 1200 / 3937 }));

function refuse(part: 'datum' | 'ellipsoid' | 'projection' | 'unit' | 'zone', code = ''): never {
  throw new CrsError('unknown-crs', readingMessage(`geoPdf.${part}`, { code: code.slice(0, 60) }));
}

function baseOf(datum?: PDFObject): NamedCrs {
  if (!(datum instanceof PDFDict)) {
    const code = textOf(datum).toUpperCase();
    return parseCrs(`EPSG:${DATUMS.get(code.replace(/-.*/, '')) ?? refuse('datum', code)}`);
  }
  const ellipsoid = entry(datum, 'Ellipsoid');
  const [a, b, rf] = ['SemiMajorAxis', 'SemiMinorAxis', 'InvFlattening'].map((key) =>
    numericOf(entry(ellipsoid, key)),
  );
  if (!a && textOf(ellipsoid) !== 'WE') refuse('ellipsoid', textOf(ellipsoid));
  const figure = a ? `+a=${a} ${rf ? `+rf=${rf}` : `+b=${b || a}`}` : '+ellps=WGS84';
  const shift = ['dx', 'dy', 'dz', 'rx', 'ry', 'rz', 'sf'].map(
    (key) => numericOf(entry(entry(datum, 'ToWGS84'), key)) || 0,
  );
  return parseCrs(`+proj=longlat ${figure} +towgs84=${shift.join()}`);
}

function projectionOf(dictionary: PDFObject | undefined, type: string): Projection {
  if (type === 'GEOGRAPHIC') return UNPROJECTED;
  const isSouth = /^S/i.test(textOf(entry(dictionary, 'Hemisphere')));
  if (type === 'UT') return utm(numericOf(entry(dictionary, 'Zone')) || refuse('zone'), isSouth);
  if (type === 'UP')
    return { method: 'polar', parameters: { lat_0: isSouth ? -90 : 90, k: 0.994, x_0: 2e6, y_0: 2e6 } };
  const method = METHODS.get(type) ?? refuse('projection', type);
  const unit = textOf(entry(dictionary, 'Units')).toUpperCase();
  const meters = METERS_PER_UNIT.get(unit) ?? refuse('unit', unit);
  const values = Object.entries(PARAMETERS).flatMap(([name, keys]) => {
    const value = keys.map((key) => numericOf(entry(dictionary, key))).find(Number.isFinite);
    return value === undefined ? [] : [[name, /^[xy]/.test(name) ? value * meters : value]];
  });
  return { method, parameters: Object.fromEntries(values) };
}

export function terraGoCrs(dictionary?: PDFObject): NamedCrs {
  // GDAL adds this entry, which says more than the codes can.
  const wkt = textOf(entry(dictionary, 'WKT'));
  if (wkt) return parseCrs(wkt);
  const type = textOf(entry(dictionary, 'ProjectionType')).toUpperCase();
  const projection = projectionOf(dictionary, type);
  return projectedOn(baseOf(entry(dictionary, 'Datum')), projection, `GeoPDF ${projection.method}`);
}
