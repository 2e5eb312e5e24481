import type { LngLat } from '../geodesy/types.js';
import { loadModule } from '../load-module.js';
import type { Place } from '../project/types.js';
import { parseCoordinates } from '../units/coordinates.js';
import type { PositionHost } from './projected-position.js';

const CODE = /\b(?:EPSG|ESRI)[:\s]\s*\d+/i;
const PAIR =
  /^[\s,;:(]*(?:[EX][:=\s]*)?(-?\d+(?:[.,]\d+)?)\s*m?E?[\s,;/]+(?:[NY][:=\s]*)?(-?\d+(?:[.,]\d+)?)\s*m?N?[\s,;)]*$/i;
/** A plus code, or the zone of MGRS or UTM with a letter. */
const ON_GRID = /\w\+\w|\d ?[a-z] ?[a-z]{2} ?\d|(?<![\d.])\d{6}.*\d{5}/i;

const loadProjected = (): Promise<typeof import('./projected-position.js')> =>
  loadModule(() => import('./projected-position.js'));

/** Reads a place's name, latitude and longitude, or a position on a grid. Only the last returns a promise. */
export function readPosition(
  host: PositionHost,
  text: string,
): Omit<Place, 'name'> | Promise<Omit<Place, 'name'>> {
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
  if (!code && !isProjected)
    return ON_GRID.test(text.slice(0, 200))
      ? loadProjected().then(({ readOnGrid }) => readOnGrid(host, text))
      : { lngLat: parseCoordinates(text) };
  // Degrees are typed latitude first in any system.
  const point = isProjected ? pair! : parseCoordinates(text.replace(CODE, ''));
  return loadProjected().then(async ({ convert }) => ({ lngLat: await convert(host, point, code) }));
}
