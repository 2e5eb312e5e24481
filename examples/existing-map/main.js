import { ImageMeasureControl } from 'geo-image-measure/control';
import { Map, setWorkerUrl } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';

setWorkerUrl(workerUrl);
const map = new Map({ container: 'map', style: '/style.json', center: [8.54, 47.37], zoom: 17 });

const control = new ImageMeasureControl({ src: '/plan.png', tool: 'ruler' });
control.addEventListener('measure-end', ({ detail: { measurement } }) => {
  document.querySelector('output').value = `${measurement.value?.toFixed(1)} m`;
});
map.addControl(control, 'top-right');
