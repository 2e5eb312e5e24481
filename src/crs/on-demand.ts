import type { Converter } from './convert.js';
import type { Crs } from './types.js';

let converterOf: ((crs: Crs) => Converter) | undefined;

/** proj4 is large and most pages never need it. */
export async function loadConverters(): Promise<void> {
  ({ converterOf } = await import('./convert.js'));
}

/** Nothing until `loadConverters` has finished. */
export const loadedConverter = (crs: Crs): Converter | undefined => converterOf?.(crs);

export const hasConverters = (): boolean => !!converterOf;
