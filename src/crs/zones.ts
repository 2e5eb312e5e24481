import type { LngLat } from '../geodesy/types.js';

/** The EPSG code of the UTM zone at a place, or of the polar system beyond the zones. */
export function zoneCodeAt([lng, lat]: LngLat): number {
  if (lat > 84 || lat < -80) return lat > 0 ? 5041 : 5042;
  return (lat < 0 ? 32701 : 32601) + (Math.floor((lng + 180) / 6) % 60);
}

/** The name that such a code has on maps, as `UTM 32N`. */
export function zoneName(code: number): string {
  if (code < 32601) return code === 5041 ? 'UPS N' : 'UPS S';
  return `UTM ${code % 100}${code < 32701 ? 'N' : 'S'}`;
}
