import type { LngLat } from '../geodesy/types.js';
import { loadModule } from '../load-module.js';
import type { Converter } from './convert.js';
import { converters } from './on-demand.js';
import type { Crs } from './types.js';

export interface System {
  crs: Crs;
  converter: Converter;
}

export const systemOf = async (crs: Crs): Promise<System> => ({
  crs,
  converter: (await converters.load()).converterOf(crs),
});

/** The system that a text names, tied to WGS84 as is best near a position. */
export async function chosenCrs(text: string, near?: LngLat): Promise<System> {
  const { parseCrs, tieCrs } = await loadModule(() => import('./resolve.js'));
  const named = parseCrs(text);
  return systemOf(tieCrs(named, near && (await systemOf(named)).converter.project(near)));
}
