import { BasemapError } from '../errors.js';
import { parameterOf } from '../http-url.js';
import type { Bounds } from '../types.js';
import { noMercator } from './web-mercator.js';

export interface OfferedLayer {
  id: string;
  title?: string;
  bounds?: Bounds;
  hasMercator: boolean;
}

/** The layers that a URL names. A fragment serves where there is no query, as for a capabilities file. */
export function namedLayers(url: URL): string[] {
  const chosen = new URLSearchParams(url.hash.slice(1)).get('layer');
  if (chosen) return [chosen];
  return (parameterOf(url, 'LAYERS') ?? parameterOf(url, 'LAYER'))?.split(',').filter(Boolean) ?? [];
}

/** The layers that the URL names, or else the only one that can be shown. */
export function chooseLayers<Layer extends OfferedLayer>(offered: Layer[], url: URL): Layer[] {
  const usable = offered.filter((layer) => layer.hasMercator);
  if (!offered.length) throw new BasemapError('basemap-unsupported', 'This service lists no layers.');
  if (!usable.length) throw noMercator('This service');
  const ask = (message: string): never => {
    const layers = usable.map(({ id, title, bounds }) => ({
      name: title ?? id,
      url: new URL(`#layer=${encodeURIComponent(id)}`, url).href,
      bounds,
    }));
    throw new BasemapError('basemap-which-layer', message, { layers });
  };
  const named = namedLayers(url).map((id) => {
    const layer =
      offered.find((one) => one.id === id) ?? ask(`This service has no layer "${id}". Choose another.`);
    if (!layer.hasMercator) throw noMercator(`The layer "${id}"`);
    return layer;
  });
  if (named.length) return named;
  return usable.length === 1 ? usable : ask(`This service has ${usable.length} layers. Choose one.`);
}
