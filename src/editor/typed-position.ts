import { systemOf } from '../crs/system.js';
import { loneContext } from '../formats/read/context.js';
import type { LngLat } from '../geodesy/types.js';
import { loadModule } from '../load-module.js';
import type { Place } from '../project/types.js';
import { parseCoordinates } from '../units/coordinates.js';
import { UnitError } from '../units/errors.js';
import type { ToolHost } from './tools/tool.js';

const CODE = /\b(?:EPSG|ESRI)[:\s]\s*\d+/i;
const PAIR =
  /^[\s,;:(]*(?:[EX][:=\s]*)?(-?\d+(?:[.,]\d+)?)\s*m?E?[\s,;/]+(?:[NY][:=\s]*)?(-?\d+(?:[.,]\d+)?)\s*m?N?[\s,;)]*$/i;

type PositionHost = Pick<ToolHost, 'sheet' | 'i18n' | 'notices' | 'recent'>;

async function convert(host: PositionHost, point: LngLat, code?: string): Promise<LngLat> {
  const { locate, noteDatum } = await loadModule(() => import('../formats/read/positions.js'));
  const context = loneContext({}, (note) =>
    host.notices.show({ topic: 'file', text: host.i18n.t(note), mild: true }),
  );
  const own =
    host.sheet.crs && !(await systemOf(host.sheet.crs)).converter.geographic ? host.sheet.crs : undefined;
  const named = code ?? host.recent.crs ?? (own && (own.name.startsWith('EPSG:') ? own.name : own));
  if (!named) throw new UnitError('unreadable', host.i18n.t('pin.needsCrs'));
  const locator = await locate([point], named, context);
  noteDatum(locator, context);
  if (code && locator.projected) host.recent.crs = code;
  return locator.toLngLat(point)!;
}

/** Reads a place's name, latitude and longitude, or easting and northing after an EPSG code. Only the last returns a promise. */
export function readPosition(
  host: PositionHost,
  text: string,
): Omit<Place, 'name'> | Promise<{ lngLat: LngLat }> {
  const place = host.sheet.places?.find(
    ({ name }) => name && name.toLowerCase() === text.trim().toLowerCase(),
  );
  if (place) return place;
  const code = CODE.exec(text)?.[0];
  const pair = PAIR.exec(text.replace(CODE, '').slice(0, 100))
    ?.slice(1)
    .map((number) => Number(number.replace(',', '.'))) as LngLat | undefined;
  const isProjected = pair?.some((value) => Math.abs(value) > 360);
  if (code && /\b4326$/.test(code)) return { lngLat: parseCoordinates(text.replace(CODE, '')) };
  if (!code && !isProjected) return { lngLat: parseCoordinates(text) };
  // Degrees are typed latitude first in any system.
  const point = isProjected ? pair! : parseCoordinates(text.replace(CODE, ''));
  return convert(host, point, code).then((lngLat) => ({ lngLat }));
}
