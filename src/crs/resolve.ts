import type { LngLat, Point } from '../geodesy/types.js';
import { converterOf, type Converter } from './convert.js';
import { readWkt } from './read-wkt.js';
import { datumNamed, entryOf, misreadCode, shiftOf } from './table.js';
import { CrsError, type Area, type Crs } from './types.js';

/** A system as a file or a user names it, before its datum is tied to WGS84. */
export interface NamedCrs extends Crs {
  /** Its EPSG code. */
  datum?: string;
  area?: Area;
}

const MOST_CHARACTERS = 20_000;
const CODE = /^(?:(?:urn:\S*?)?(?:EPSG|ESRI|OGC)(?::[\d.]*:|:?\s*)|https?:\S*\/)?(\d+|crs84|wgs ?84)$/i;
const WGS84_DATUM = '6326';
const ALIASES: Record<string, number> = {
  900913: 3857,
  102100: 3857,
  102113: 3857,
  crs84: 4326,
  wgs84: 4326,
};
const PROJ_DATUMS: Record<string, [code: string, ellipsoid: string]> = {
  wgs84: [WGS84_DATUM, 'WGS84'],
  nad83: ['6269', 'GRS80'],
  nad27: ['6267', 'clrk66'],
  osgb36: ['6277', 'airy'],
  potsdam: ['6314', 'bessel'],
  nzgd49: ['6272', 'intl'],
};
/** In metres: a shift that a file states, a modern datum without a known one, and an old datum without one. */
const ACCURACY = { stated: 5, modern: 2, unknown: 200 };

function byCode(code: number): NamedCrs {
  const entry = entryOf(code);
  if (entry) return { name: `EPSG:${code}`, ...entry };
  const message = `EPSG:${code} is not a coordinate system that is supported here. Check the code, or give a PROJ string.`;
  throw new CrsError('unknown-crs', message);
}

const statedShift = (text: string): Pick<Crs, 'shift'> => {
  const shift = /towgs84[=[]([-+\d.e, ]*\d)/i.exec(text)?.[1].split(',').map(parseFloat);
  return shift && [3, 7].includes(shift.length) && shift.every(Number.isFinite) ? { shift } : {};
};

function byProjString(text: string): NamedCrs {
  const init = /\+init=epsg:(\d+)/i.exec(text);
  if (init) return byCode(Number(init[1]));
  const named = /\+datum=(\w+)/.exec(text)?.[1].toLowerCase() ?? '';
  const [datum, ellipsoid] = Object.hasOwn(PROJ_DATUMS, named) ? PROJ_DATUMS[named] : [];
  const bare = text
    .replace(/\+(towgs84|nadgrids|type|no_defs|wktext)\S*/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const definition = ellipsoid ? bare.replace(/\+datum=\w+/, `+ellps=${ellipsoid}`) : bare;
  return {
    name: /\+proj=(\w+)/.exec(text)?.[1] ?? text.slice(0, 40),
    definition,
    datum,
    ...statedShift(text),
  };
}

function byWkt(text: string): NamedCrs {
  const { name, code: stated, datumName, extension, translate } = readWkt(text);
  const code = stated && entryOf(stated) ? stated : misreadCode(name);
  if (code) return byCode(code);
  const datum = datumNamed(datumName);
  if (extension) return { ...byProjString(extension), name, ...(datum && { datum }) };
  return { name, datum, ...translate(), ...statedShift(text) };
}

/** Reads an EPSG code in any usual spelling, WKT 1 or 2, or a PROJ string. */
export function parseCrs(given: string): NamedCrs {
  const text = given.trim().slice(0, MOST_CHARACTERS);
  const code = CODE.exec(text)?.[1];
  const key = code?.toLowerCase().replace(' ', '');
  const named = key
    ? byCode(ALIASES[key] ?? Number(key))
    : text.includes('[')
      ? byWkt(text)
      : byProjString(text);
  if (!key && !/^\+|\[/.test(text)) {
    throw new CrsError(
      'unknown-crs',
      `"${text.slice(0, 60)}" is not a coordinate system. Give a code such as EPSG:25832, WKT or a PROJ string.`,
    );
  }
  converterOf(named);
  return named;
}

function ownDegrees(converter: Converter, point?: Point): LngLat | undefined {
  try {
    return point && converter.unproject(point);
  } catch {
    return undefined;
  }
}

/** Ties a system to WGS84 with the shift that is best near a point in its own coordinates. */
export function tieCrs(named: NamedCrs, near?: Point): Crs {
  const { datum, area, shift: stated, ...crs } = named;
  const converter = converterOf(named);
  const [equatorial, polar] = converter.radii;
  // A sphere has no datum: its degrees are taken as they are.
  if (datum === WGS84_DATUM || (equatorial === polar && !stated?.some(Boolean))) return crs;
  const middle: LngLat | undefined = area && [
    area[0] + ((area[2] - area[0] + 360) % 360) / 2,
    (area[1] + area[3]) / 2,
  ];
  const known = datum ? shiftOf(datum, ownDegrees(converter, near) ?? middle) : undefined;
  const isModern = equatorial === 6378137;
  if (stated?.some(Boolean)) return { ...crs, shift: stated, accuracy: ACCURACY.stated };
  if (known && (!isModern || known.values.some(Boolean)))
    return { ...crs, shift: known.values, accuracy: known.accuracy };
  return { ...crs, accuracy: isModern ? ACCURACY.modern : ACCURACY.unknown };
}
