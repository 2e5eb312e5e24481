import { readdirSync, readFileSync } from 'node:fs';
import { pageWith } from './page.js';

/** What of a page's map a control could leave changed. */
function footprint(map) {
  return {
    layers: map.getLayersOrder(),
    sources: Object.keys(map.getStyle().sources),
    elements: map.getContainer().querySelectorAll('*').length,
    listeners: Object.values(map._listeners).flat().length,
    doubleClickZoom: map.doubleClickZoom.isEnabled(),
    cursor: map.getCanvas().style.cursor,
  };
}

/** Serves an installed MapLibre, and returns a statement that loads it as `maplibregl`. */
function serveMapLibre(site, name) {
  const folder = `node_modules/${name}/dist`;
  const files = readdirSync(folder).filter((file) =>
    /^maplibre-gl(-worker|-shared)?\.(m?js|css)$/.test(file),
  );
  for (const file of files)
    site.put(
      `/${name}/${file}`,
      readFileSync(`${folder}/${file}`),
      file.endsWith('css') ? 'text/css' : 'text/javascript',
    );
  // MapLibre 5 is no module, and sets a global.
  return files.includes('maplibre-gl.mjs')
    ? `import * as maplibregl from '/${name}/maplibre-gl.mjs';`
    : `import '/${name}/maplibre-gl.js';`;
}

/** A page with a map of its own and the control on it. `map` and `control` are their options, and `context` the browser's. */
export async function hostMap(rig, { maplibre = 'maplibre-gl', map, control, pins, context }) {
  const body = `<link rel="stylesheet" href="/${maplibre}/maplibre-gl.css"><div id="map" style="height: 100vh"></div>
    <script type="module">
      ${serveMapLibre(rig.site, maplibre)}
      import { ImageMeasureControl } from '/standalone/geo-image-measure.js';
      window.map = new maplibregl.Map(${JSON.stringify({ container: 'map', ...map })});
      await map.once('load');
      window.footprint = ${footprint};
      window.before = footprint(map);
      window.control = new ImageMeasureControl(${JSON.stringify(control)});
      for (const pin of ${JSON.stringify(pins)}) control.addPin(pin);
      map.addControl(control);
    </script>`;
  const user = await rig.visit(rig.publish(pageWith(body)), context);
  await user.ready();
  return user;
}
