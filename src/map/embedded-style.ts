import type { Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import { loadModule } from '../load-module.js';

export const GRATICULE = 'graticule';
/** Degrees. Web Mercator ends here. */
const MAX_LATITUDE = 85;
/** About this many CSS pixels between lines. */
const SPACING = 110;

/** Meridians and parallels at a round step, over a little more than the view. */
export function graticuleFor(map: MapLibreMap): GeoJSON.MultiLineString {
  const idealStep = (SPACING * 360) / (512 * 2 ** map.getZoom());
  const decade = 10 ** Math.floor(Math.log10(idealStep));
  const step = idealStep > 10 ? 30 : [1, 2, 5, 10].find((factor) => factor * decade >= idealStep)! * decade;
  const { lng, lat } = map.getCenter();
  const ticks = (middle: number, limit: number): number[] =>
    Array.from({ length: 81 }, (_, i) => (Math.round(middle / step) + i - 40) * step).filter(
      (tick) => Math.abs(tick) <= limit,
    );
  const [meridians, parallels] = [ticks(lng, step > 2 ? 180 : 540), ticks(lat, MAX_LATITUDE)];
  const [south, north] = [Math.max(-MAX_LATITUDE, lat - 40 * step), Math.min(MAX_LATITUDE, lat + 40 * step)];
  return {
    type: 'MultiLineString',
    coordinates: [
      // The next copy of the world draws the one at 180 degrees.
      ...meridians.slice(0, meridians.at(-1)! - meridians[0] === 360 ? -1 : undefined).map((tick) => [
        [tick, south],
        [tick, north],
      ]),
      ...parallels.map((tick) => [
        [meridians[0], tick],
        [meridians[meridians.length - 1], tick],
      ]),
    ],
  };
}

export const BLANK_STYLE: StyleSpecification = { version: 8, sources: {}, layers: [] };

/** A basemap that makes no request. Its colours are translucent, so that it suits a light or a dark page. */
export async function embeddedStyle(map: MapLibreMap): Promise<StyleSpecification> {
  const { land, borders } = (await loadModule(() => import('./outlines.js'))).worldOutlines();
  // The outlines are good to some tens of kilometres; closer up they would mislead.
  const fading = (opacity: number): ['interpolate', ['linear'], ['zoom'], ...number[]] => [
    'interpolate',
    ['linear'],
    ['zoom'],
    6,
    opacity,
    9,
    0,
  ];
  return {
    version: 8,
    sources: {
      land: { type: 'geojson', data: land, maxzoom: 6 },
      borders: { type: 'geojson', data: borders, maxzoom: 6 },
      [GRATICULE]: { type: 'geojson', data: graticuleFor(map), maxzoom: 22, buffer: 0 },
    },
    layers: [
      {
        id: 'land',
        type: 'fill',
        source: 'land',
        maxzoom: 9,
        paint: { 'fill-color': '#7d9a7e', 'fill-opacity': fading(0.38) },
      },
      {
        id: 'borders',
        type: 'line',
        source: 'borders',
        maxzoom: 9,
        paint: { 'line-color': '#6b7d70', 'line-opacity': fading(0.6) },
      },
      {
        id: GRATICULE,
        type: 'line',
        source: GRATICULE,
        paint: { 'line-color': '#7b8ca0', 'line-opacity': 0.25 },
      },
    ],
  } as StyleSpecification;
}
