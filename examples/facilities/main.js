import { ImageMeasureControl } from 'geo-image-measure/control';
import { showList } from './list.js';
import { loadAndKeepSaved } from './saving.js';
import { Map as MapLibreMap, setWorkerUrl } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';

setWorkerUrl(workerUrl);
const map = new MapLibreMap({
  container: 'map',
  style: 'map-style.json',
  center: [8.60009547, 47.44995863],
  zoom: 20.5,
  maxZoom: 24,
});

const control = new ImageMeasureControl({ tools: 'pin x-extinguisher x-zone', hide: 'save' });
control.addTool({
  name: 'x-extinguisher',
  label: 'Extinguisher',
  icon: 'M9 21V10a3 3 0 0 1 6 0v11zM12 7V3h5M12 4H9a4 4 0 0 0-4 4v3',
  prompt: 'Mark where the extinguisher hangs.',
  draws: { type: 'point', color: '#dc2626', data: { checked: null } },
});
control.addTool({
  name: 'x-zone',
  label: 'Cleaning zone',
  icon: 'M4 4h10v7h6v9H4z',
  draws: { type: 'area', color: '#059669', data: { checked: null } },
});
map.addControl(control, 'top-left');

showList(control, document.querySelector('ul'));
loadAndKeepSaved(control, document.querySelector('#saving'));
