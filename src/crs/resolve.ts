import { crsMessage } from '../messages/en/crs.js';
import type { Point } from '../geometry/point.js';
import { unlessThrown } from '../unless-thrown.js';
import { middleOfArea } from './area.js';
import { converterOf } from './convert.js';
import { readProjString, shiftIn } from './read-proj-string.js';
import { readWkt } from './read-wkt.js';
import { BELOW_DATUM, datumNamed, entryOf, misreadCode, shiftOf } from './table.js';
import { CrsError, type Area, type Crs } from './types.js';

/** A system as a file or a user names it, before its datum is tied to WGS84. */
export interface NamedCrs extends Crs {
  /** The EPSG code of its datum. */
  datum?: string;
  area?: Area;
  /** Degrees in one unit of the geographic system that it is based on. */
  angleUnit?: number;
}

const MAX_CHARACTERS = 20_000;
const CODE = /^(?:(?:urn:\S*?)?(?:EPSG|ESRI|OGC)(?::[\d.]*:|:?\s*)|https?:\S*\/)?(\d+|crs84|wgs ?84)$/i;
const WGS84_DATUM = '6326';
const ALIASES: Record<string, number> = {
  900913: 3857,
  102100: 3857,
  102113: 3857,
  crs84: 4326,
  wgs84: 4326,
};
/** In metres: a shift that a file states, a modern datum without a known one, and an old datum without one. */
const ACCURACY = { stated: 5, modern: 2, unknown: 200 };

function byCode(code: number): NamedCrs {
  const entry = entryOf(code);
  const angleUnit =
    entry && (entry.degreesPerUnit ?? entryOf(Number(entry.datum) - BELOW_DATUM)?.degreesPerUnit);
  if (entry) return { name: `EPSG:${code}`, ...entry, angleUnit };
  const message = crsMessage('crs.unknownCode', { code: String(code) });
  throw new CrsError('unknown-crs', message);
}

function byProjString(text: string): NamedCrs {
  const [init, code] = /\+init=(?:epsg|esri):(\d+)/i.exec(text) ?? [];
  if (!init) return readProjString(text);
  const named = byCode(ALIASES[code] ?? Number(code));
  const others = text.replace(init, '').replace(/\+(no_defs|wktext|type=crs)/g, '');
  if (!others.trim()) return named;
  // Terms beside a code take the place of its own.
  const isKept = (term: string): boolean => {
    const key = term.replace(/=.*/, '=');
    return !(/units|to_meter/.test(key) ? /\+(units|to_meter)=/.test(others) : others.includes(key));
  };
  const changed = readProjString(`${named.definition.split(' ').filter(isKept).join(' ')} ${others}`);
  return { ...named, ...changed, name: `${named.name} with changes`, datum: changed.datum ?? named.datum };
}

function byWkt(text: string): NamedCrs {
  const { name, code: stated, datumName, extension, translate } = readWkt(text);
  const code = stated && entryOf(stated) ? stated : misreadCode(name);
  if (code) return byCode(code);
  const datum = datumNamed(datumName);
  if (extension) return { ...byProjString(extension), name, ...(datum && { datum }) };
  const shift = shiftIn(/TOWGS84\s*\[([^\]]*)/i.exec(text)?.[1] ?? '');
  return { name, datum, ...translate(), ...(shift && { shift }) };
}

/** Refuses what proj4 accepts and gets wrong: it drops some false origins, and has no spherical form of some projections. */
export function checked(named: NamedCrs): NamedCrs {
  const { name, definition } = named;
  const [equatorial, polar] = converterOf(named).radii;
  const isOffset = /\+[xy]_0=(?!0(?!\S))/.test(definition);
  const isFaulty =
    (isOffset && /=(krovak|geos) /.test(definition)) ||
    (equatorial === polar && /=(tmerc|utm|somerc|cea) /.test(definition));
  if (!isFaulty) return named;
  const key = equatorial === polar ? 'crs.onSphere' : 'crs.falseOrigin';
  throw new CrsError('unknown-crs', crsMessage(key, { name: name.slice(0, 80) }));
}

/** Reads an EPSG code in any usual spelling, WKT 1 or 2, or a PROJ string. */
export function parseCrs(given: string): NamedCrs {
  const text = given.trim().slice(0, MAX_CHARACTERS);
  const code = CODE.exec(text)?.[1];
  const key = code?.toLowerCase().replace(' ', '');
  if (!key && !/^\+|^proj=|\[/.test(text)) {
    throw new CrsError('unknown-crs', crsMessage('crs.unreadable', { text: text.slice(0, 60) }));
  }
  const named = key
    ? byCode(ALIASES[key] ?? Number(key))
    : text.includes('[')
      ? byWkt(text)
      : byProjString(text);
  return checked(named);
}

/** Ties a system to WGS84 with the shift that is best near a point in its own coordinates. */
export function tieCrs(named: NamedCrs, near?: Point): Crs {
  const { datum, area, shift: stated, name, definition, degreesPerUnit, accuracy } = named;
  const crs: Crs = {
    name,
    definition,
    ...(degreesPerUnit && { degreesPerUnit }),
    ...(accuracy && { accuracy }),
  };
  const converter = converterOf(named);
  const [equatorial, polar] = converter.radii;
  // A sphere has no datum: its degrees are taken as they are.
  if (datum === WGS84_DATUM || (equatorial === polar && !stated?.some(Boolean))) return crs;
  const ownDegrees = near && unlessThrown(() => converter.unproject(near));
  const known = datum ? shiftOf(datum, ownDegrees ?? (area && middleOfArea(area))) : undefined;
  const isModern = equatorial === 6378137;
  if (stated?.some(Boolean)) return { ...crs, shift: stated, accuracy: ACCURACY.stated };
  if (known && (!isModern || known.values.some(Boolean)))
    return { ...crs, shift: known.values, accuracy: known.accuracy };
  return { ...crs, accuracy: isModern ? ACCURACY.modern : ACCURACY.unknown };
}
