import type * as MapLibre from 'maplibre-gl';
import { version as bundledVersion } from 'maplibre-gl/package.json';
import { loadModule } from '../load-module.js';
import { onDemand } from '../on-demand.js';
import { allowsBlobWorkers, workerUrlOf } from '../workers/worker-url.js';

type Library = typeof MapLibre;

/** MapLibre 5 is no ES module. A bundler gives it as the default export, and a browser leaves it as a global. */
async function loadInstalled(): Promise<Library> {
  const module: object = { ...(await loadModule(() => import('maplibre-gl'))) };
  const candidates = [module, Reflect.get(module, 'default'), Reflect.get(globalThis, 'maplibregl')];
  return (candidates as (Library | undefined)[]).find((library) => library?.getVersion)!;
}

/** Loads our own copy, and gives it the protocols, such as pmtiles, that the page has added to the installed one. */
async function loadBundled(installed: Library): Promise<Library> {
  const bundled = await loadModule(() => import('bundled:maplibre-gl'));
  if (installed.config) bundled.config.REGISTERED_PROTOCOLS = installed.config.REGISTERED_PROTOCOLS;
  return bundled;
}

/**
 * MapLibre 6 expects its worker as a file beside itself, which bundlers lose, and a worker serves only its own
 * release. So the installed MapLibre is used where it has a worker: the one built into 5, one that the page has
 * named, or ours if the releases match. Otherwise our own copy of MapLibre is used.
 */
async function load(): Promise<Library> {
  const installed = await loadInstalled();
  const url = installed.getWorkerUrl();
  if (url && (!url.startsWith('blob:') || (await allowsBlobWorkers()))) return installed;
  const [library, { default: worker }] = await Promise.all([
    installed.getVersion() === bundledVersion ? installed : loadBundled(installed),
    loadModule(() => import('worker:maplibre-gl/dist/maplibre-gl-worker.mjs')),
  ]);
  library.setWorkerUrl(await workerUrlOf(worker));
  return library;
}

/** MapLibre loads on first use, which keeps it off servers and lets the page paint first. */
export const loadMapLibre = onDemand(load).load;
