import type * as MapLibre from 'maplibre-gl';
import { version as workerVersion } from 'maplibre-gl/package.json';

async function load(): Promise<typeof MapLibre> {
  const maplibre = await import('maplibre-gl');
  // Bundlers lose the worker that MapLibre expects beside itself. Our copy serves where it is the same release
  // and the page has not named its own.
  if (!maplibre.getWorkerUrl() && maplibre.getVersion() === workerVersion) {
    const { default: source } = await import('text:maplibre-gl/dist/maplibre-gl-worker.mjs');
    maplibre.setWorkerUrl(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
  }
  return maplibre;
}

let loading: Promise<typeof MapLibre> | undefined;

/** MapLibre, loaded on first use: that keeps it off servers, and lets the page paint first. */
export function loadMapLibre(): Promise<typeof MapLibre> {
  return (loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}
