import { UNPROJECTED, utm, type Projection } from './compose.js';
import { converterOf } from './convert.js';
import { toProjString, type Parameters } from './proj-string.js';
import { checked, parseCrs, type NamedCrs } from './resolve.js';
import { BELOW_DATUM, entryOf } from './table.js';

// The keys of a GeoTIFF: OGC 19-008r4. Their names are without "GeoKey" here.

type Keys = Record<string, number | undefined>;

const USER_DEFINED = 32767;
const [PROJECTED, GEOGRAPHIC] = [1, 2];
const [DEGREES, DEGREES_AS_SUPPLIED] = [9102, 9122];
const METERS_PER_UNIT: Record<number, number | undefined> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9036: 1000,
};
/** EPSG numbers a geographic system on a bare ellipsoid this far below that. */
const BELOW_ELLIPSOID = 3000;

const METHODS: Record<number, string | undefined> = {
  1: 'tmerc',
  3: 'omerc-natural',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  15: 'polar',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  21: 'ortho',
  22: 'poly',
  23: 'robin',
  24: 'sinu',
  27: 'tmerc-south',
  28: 'cea',
  9815: 'omerc',
};

/** Writers differ in which key they use, so each parameter has several. */
const PARAMETERS: Record<keyof Parameters, string[]> = {
  lat_0: ['FalseOriginLat', 'NatOriginLat', 'CenterLat'],
  lon_0: ['StraightVertPoleLong', 'FalseOriginLong', 'NatOriginLong', 'CenterLong'],
  lat_1: ['StdParallel1'],
  lat_2: ['StdParallel2'],
  k: ['ScaleAtNatOrigin', 'ScaleAtCenter'],
  x_0: ['FalseOriginEasting', 'FalseEasting', 'CenterEasting'],
  y_0: ['FalseOriginNorthing', 'FalseNorthing', 'CenterNorthing'],
  alpha: ['AzimuthAngle'],
  gamma: ['RectifiedGridAngle'],
};

const codeIn = (key?: number): number | undefined => (key && key !== USER_DEFINED ? key : undefined);
const unitIn = (keys: Keys): number | undefined =>
  METERS_PER_UNIT[keys.ProjLinearUnits ?? 0] ?? keys.ProjLinearUnitSize;

/** A file may use feet with a system that is defined in metres. Its own unit then applies, as in GDAL. */
function inFileUnits(named: NamedCrs, unit?: number): NamedCrs {
  if (!unit || Math.abs(unit / converterOf(named).metersPerUnit - 1) < 1e-8) return named;
  return {
    ...named,
    name: `${named.name} in other units`,
    definition: `${named.definition.replace(/ \+(units|to_meter)=\S+/g, '')} +to_meter=${unit}`,
  };
}

function projectionOf(keys: Keys): Projection | undefined {
  if (keys.GTModelType === GEOGRAPHIC) return UNPROJECTED;
  const metersPerUnit = keys.ProjLinearUnits ? unitIn(keys) : 1;
  const [, south, zone] = /^16([01])(0[1-9]|[1-5]\d|60)$/.exec(String(keys.Projection))?.map(Number) ?? [];
  if (metersPerUnit && zone) return { ...utm(zone, !!south), metersPerUnit };
  const method = METHODS[keys.ProjCoordTrans ?? 0];
  if (!method || !metersPerUnit) return undefined;
  const values = Object.entries(PARAMETERS).flatMap(([name, sources]) => {
    const value = sources.map((source) => keys[`Proj${source}`]).find((one) => one !== undefined);
    return value === undefined ? [] : [[name, /^[xy]/.test(name) ? value * metersPerUnit : value]];
  });
  return { method, parameters: Object.fromEntries(values), metersPerUnit };
}

/** Nothing where the keys name no system, or one that cannot be read for sure. */
export function readGeoKeys(given: Record<string, unknown>): NamedCrs | undefined {
  const keys = Object.fromEntries(
    Object.entries(given).map(([key, value]) => [key.replace(/GeoKey$/, ''), value]),
  ) as Keys;
  const citations = `${keys.PCSCitation} ${keys.GTCitation} ${keys.GeogCitation}`;
  const esri = /ESRI PE String = ([^|]*\])/.exec(citations)?.[1];
  // ArcGIS calls the model user-defined, and the geographic system is then only the base of a projection.
  const isProjected =
    keys.GTModelType !== GEOGRAPHIC &&
    (keys.GTModelType === PROJECTED ||
      !!(keys.ProjectedCSType ?? keys.Projection ?? keys.ProjCoordTrans) ||
      !!esri?.startsWith('PROJCS'));
  const code = codeIn(isProjected ? keys.ProjectedCSType : keys.GeographicType);
  if (code && entryOf(code))
    return inFileUnits(parseCrs(`EPSG:${code}`), isProjected ? unitIn(keys) : undefined);
  if (esri && !(isProjected && esri.startsWith('GEOGCS'))) return parseCrs(esri);
  if (code) return parseCrs(`EPSG:${code}`);

  const datum = codeIn(keys.GeogGeodeticDatum);
  const baseCode = [
    codeIn(keys.GeographicType),
    datum && datum - BELOW_DATUM,
    Number(codeIn(keys.GeogEllipsoid)) - BELOW_ELLIPSOID,
  ].find((one) => one && entryOf(one));
  const base = baseCode ? parseCrs(`EPSG:${baseCode}`) : undefined;
  const [a = base && converterOf(base).radii[0], inverse] = [keys.GeogSemiMajorAxis, keys.GeogInvFlattening];
  const b = keys.GeogSemiMinorAxis ?? (inverse ? a! - a! / inverse : base ? converterOf(base).radii[1] : a);
  const projection = projectionOf(keys);
  if (!projection || !a || !b || ![DEGREES, DEGREES_AS_SUPPLIED].includes(keys.GeogAngularUnits ?? DEGREES))
    return undefined;
  const meridian = keys.GeogPrimeMeridianLong ?? (base && converterOf(base).meridian);
  const shift = given.GeogTOWGS84GeoKey as ArrayLike<number> | undefined;
  return checked({
    name: String(keys.GTCitation ?? 'unnamed')
      .replace(/\|$/, '')
      .slice(0, 80),
    definition: toProjString({ ...projection, a, b, meridian }),
    datum: datum ? String(datum) : base?.datum,
    ...(shift && { shift: Array.from(shift) }),
  });
}
