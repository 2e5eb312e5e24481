import { basemapMessage } from '../../messages/en/basemaps.js';
import type { Message } from '../../messages/message.js';
import { BasemapError } from '../errors.js';
import { parameterOf } from '../http-url.js';
import type { Bounds } from '../types.js';

export interface OfferedLayer {
  id: string;
  title?: string;
  bounds?: Bounds;
  hasMercator: boolean;
}

/** The layers that a URL names. `#layer=NAME` comes first, and also works for a capabilities file, which has no query. */
export function namedLayers(url: URL): string[] {
  const chosen = new URLSearchParams(url.hash.slice(1)).get('layer');
  if (chosen) return [chosen];
  return (parameterOf(url, 'LAYERS') ?? parameterOf(url, 'LAYER'))?.split(',').filter(Boolean) ?? [];
}

/** The layers that the URL names, or else the only one that can be shown. */
export function chooseLayers<Layer extends OfferedLayer>(offered: Layer[], url: URL): Layer[] {
  const usable = offered.filter((layer) => layer.hasMercator);
  if (!offered.length) throw new BasemapError('basemap-unsupported', basemapMessage('basemap.noLayers'));
  if (!usable.length)
    throw new BasemapError('basemap-no-mercator', basemapMessage('basemap.serviceNotMercator'));
  const ask = (message: Message): never => {
    const layers = usable.map(({ id, title, bounds }) => ({
      name: title ?? id,
      url: new URL(`#layer=${encodeURIComponent(id)}`, url).href,
      bounds,
    }));
    throw new BasemapError('basemap-which-layer', message, { layers });
  };
  const named = namedLayers(url).map((id) => {
    const layer = offered.find((one) => one.id === id) ?? ask(basemapMessage('basemap.unknownLayer', { id }));
    if (!layer.hasMercator)
      throw new BasemapError('basemap-no-mercator', basemapMessage('basemap.layerNotMercator', { id }));
    return layer;
  });
  if (named.length) return named;
  return usable.length === 1 ? usable : ask(basemapMessage('basemap.whichLayer', { count: usable.length }));
}
