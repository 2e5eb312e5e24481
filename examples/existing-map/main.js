import { ImageMeasureControl } from 'geo-image-measure/control';
import { formatArea, formatLength } from 'geo-image-measure/core';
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

// The project pins the plan to the map.
const control = new ImageMeasureControl({ projectUrl: 'house.measure.json', tool: 'length' });
map.addControl(control, 'top-right');

control.addEventListener('project-change', () => {
  // Figures are in metres and square metres, and null while there are none.
  const figures = control.totals.flatMap(({ length, area }) => [
    length && formatLength(length.value, { margin: length.margin }),
    area && formatArea(area.value, { margin: area.margin }),
  ]);
  document.querySelector('output').value = figures.filter(Boolean).join(' and ') || 'nothing yet';
});
