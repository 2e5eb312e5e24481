import type { LngLat } from '../geodesy/types.js';
import type { Area } from './types.js';

export const widthOf = ([west, , east]: Area): number => (east - west + 360) % 360 || 360;

export const middleOfArea = (area: Area): LngLat => [area[0] + widthOf(area) / 2, (area[1] + area[3]) / 2];

/** By how many degrees of longitude or latitude a position lies outside an area. */
export function degreesOutside(area: Area, [lng, lat]: LngLat): number {
  const along = (((lng - area[0]) % 360) + 360) % 360;
  return Math.max(0, Math.min(along - widthOf(area), 360 - along), area[1] - lat, lat - area[3]);
}

export const areaContains = (area: Area, position: LngLat, slack = 0): boolean =>
  degreesOutside(area, position) <= slack;
