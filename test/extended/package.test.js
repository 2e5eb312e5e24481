import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { SourceMap } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { publint } from 'publint';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { flat, METERS_PER_PIXEL } from '../support/floor-plans.js';
import { isNear, quartersPng, RED } from '../support/pictures.js';
import { startSite } from '../support/site.js';

const rig = useBrowser();
const app = mkdtempSync(join(tmpdir(), 'geo-image-measure-'));
const installed = join(app, 'node_modules/geo-image-measure');
const run = (command, args, cwd = app) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

// As `npm install` would, but without a registry: the tarball, and beside it only what it and the examples declare.
beforeAll(() => {
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', app], '.');
  mkdirSync(installed, { recursive: true });
  const { name, version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  run('tar', ['-xzf', `${name}-${version}.tgz`, '--strip-components=1', '-C', installed]);
  for (const needed of [
    ...Object.keys(dependencies),
    'maplibre-gl',
    'react',
    'react-dom',
    'vue',
    '@vitejs/plugin-vue',
  ]) {
    mkdirSync(dirname(join(app, 'node_modules', needed)), { recursive: true });
    symlinkSync(resolve('node_modules', needed), join(app, 'node_modules', needed), 'junction');
  }
  cpSync('examples', app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(app, 'public'));
  writeFileSync(join(app, 'public/plan.png'), quartersPng());
  writeFileSync(join(app, 'public/style.json'), '{ "version": 8, "sources": {}, "layers": [] }');
});

afterAll(() => rmSync(app, { recursive: true, force: true }));

async function measureAt(url) {
  const user = await rig.visit(url);
  await user.ready();
  await user.run((element) => element.addDistance({ from: [100, 30], to: [900, 30], meters: 80 }));
  await user.click([100, 600], [500, 300]);
  await user.press('Enter');
  await expect.poll(() => user.page.locator('output').innerText()).toMatch(/^(49\.[6-9]|50\.[0-4]) m$/);
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([200, 200])), RED)).toBe(true);
  // Lines come from MapLibre's worker, which is what bundlers lose.
  expect(isNear(colorAt(await user.at([180, 540])), [0x25, 0x63, 0xeb], 50)).toBe(true);
}

const viteOptions = (example) => ({
  root: join(app, example),
  publicDir: join(app, 'public'),
  cacheDir: join(app, 'node_modules/.vite'),
  logLevel: 'error',
});

test('the plain HTML example runs from one script tag', async () => {
  const site = await startSite(app);
  site.put('/plan.png', quartersPng());
  await measureAt(`${site.origin}/plain/`).finally(site.close);
});

test.each(['vite', 'react', 'vue', 'existing-map'])('the %s example runs when built', async (example) => {
  await build({ ...viteOptions(example), build: { chunkSizeWarningLimit: Infinity } });
  const site = await startSite(join(app, example, 'dist'));
  await measureAt(site.origin).finally(site.close);
});

test.each(['maplibre-gl-oldest', 'maplibre-gl-6.0'])(
  'the element works with %s installed',
  async (release) => {
    const alias = [{ find: /^maplibre-gl$/, replacement: release }];
    symlinkSync(resolve('node_modules', release), join(app, 'node_modules', release), 'junction');
    await build({
      ...viteOptions('vite'),
      resolve: { alias },
      build: { minify: false, chunkSizeWarningLimit: Infinity },
    });
    const site = await startSite(join(app, 'vite/dist'));
    await measureAt(site.origin).finally(site.close);
  },
);

test('the Vite example runs under the development server', async () => {
  const server = await createServer({ ...viteOptions('vite'), server: { host: '127.0.0.1', port: 0 } });
  await server.listen();
  await measureAt(server.resolvedUrls.local[0]).finally(() => server.close());
});

test('every entry imports on a server, and exports what it is meant to', () => {
  const script = `const entries = {};
    for (const entry of ['', '/control', '/core', '/depth', '/drawing', '/geodesy', '/formats', '/languages'])
      entries[entry] = Object.keys(await import('geo-image-measure' + entry));
    console.log(JSON.stringify(entries));`;
  expect(JSON.parse(run('node', ['--input-type=module', '-e', script]))).toEqual({
    '': ['GeoImageMeasure', 'registerLanguage'],
    '/control': ['ImageMeasureControl', 'registerLanguage'],
    '/core': [
      'CalibrationError',
      'UnitError',
      'calibrate',
      'calibrateCamera',

      'formatArea',
      'formatLength',

      'parseCoordinates',
      'parseLength',
    ],
    '/depth': ['calibrateDepth'],
    '/drawing': ['createRoomFinder', 'roomArea'],
    '/geodesy': `GeodesyError angularDistance area azimuth bufferArea bufferPath contains curveLength densify
      densifyArc destination distance distance3d enclosedPoles interpolate intersect isOnPath
      joinRoute nearestOnPath nearestPoint parseBearing pathLength pathThrough planProfile pointAlong
      pointAlongPath rhumbAzimuth rhumbDestination rhumbDistance rhumbInterpolate roundCorners
      segment slicePath tangents traverse wedge`.split(/\s+/),
    '/formats': ['FormatError', 'ProjectError', 'loadCrs', 'parseProject', 'readFiles', 'writeFiles'],
    '/languages': ['ENGLISH', 'registerLanguage'],
  });
});

test('the drawing entry finds a room on a server, with the model that comes in the package', () => {
  const plan = flat();
  const { data, width, height } = plan.pixels();
  writeFileSync(join(app, 'flat.rgba'), data);
  const script = `import { readFileSync } from 'node:fs';
    import { createRoomFinder, roomArea } from 'geo-image-measure/drawing';
    const data = new Uint8ClampedArray(readFileSync('flat.rgba'));
    const finder = createRoomFinder({ data, width: ${width}, height: ${height} });
    const { readings, best } = await finder.roomAt({ point: [${plan.at(1, 4)}], metersPerPixel: ${METERS_PER_PIXEL} });
    console.log(roomArea(readings[best], ${METERS_PER_PIXEL}));`;
  expect(Number(run('node', ['--input-type=module', '-e', script]))).toBeCloseTo(21, 0);
});

test('the standalone entry imports on a server too', () => {
  const script = `console.log(typeof (await import('geo-image-measure/standalone')).calibrate)`;
  expect(run('node', ['--input-type=module', '-e', script]).trim()).toBe('function');
});

test('without the native canvas the command line measures, and says what a picture needs', () => {
  const args = [
    join(installed, 'dist/cli.js'),
    'export',
    'public/plan.png',
    '--distance',
    '0,0 100,0 10.00m',
  ];
  expect(run('node', [...args, '--line', '0,0 30,40', '--format', 'csv', '-o', '-'])).toMatch(
    /,5(\.0*\d*)?,/,
  );
  expect(() => run('node', [...args, '--format', 'png'])).toThrow('npm install @napi-rs/canvas');
});

test('the licences hold the GPL, and those of what pdf.js brings, and libheif is an unchanged file', () => {
  const standalone = (name) => readFileSync(join(installed, 'dist/standalone', name), 'utf8');
  for (const text of [
    'GNU GENERAL PUBLIC LICENSE',
    'LICENSE_OPENJPEG',
    'LICENSE_JBIG2',
    'LICENSE_FOXIT',
    'maplibre-gl 6',
  ])
    expect(standalone('THIRD-PARTY-LICENSES.txt')).toContain(text);
  expect(readFileSync(join(installed, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8')).toContain(
    'LICENSE_LIBERATION',
  );
  const original = readFileSync('node_modules/libheif-js/libheif-wasm/libheif-bundle.mjs', 'utf8');
  expect(standalone('vendor/libheif.js') === original).toBe(true);
});

test('the types describe the element, the control and their events', () => {
  const source = `import 'geo-image-measure';
    import { ImageMeasureControl } from 'geo-image-measure/control';
    import { calibrate } from 'geo-image-measure/core';
    import type { Map } from 'maplibre-gl';
    declare const map: Map;
    const element = document.querySelector('geo-image-measure')!;
    element.addEventListener('measure-end', (event) => event.detail.measurement.segments[0].margin.toFixed());
    map.addControl(new ImageMeasureControl({ units: 'ft-in', renderPoint: ({ element }) => element }));
    calibrate({ image: { width: 1, height: 1 } }).length([[0, 0], [1, 1]]).value.toFixed();
    // @ts-expect-error There is no such tool.
    element.tool = 'hammer';`;
  writeFileSync(join(app, 'use.ts'), source);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--skipLibCheck'];
  expect(run('node', [resolve('node_modules/typescript/bin/tsc'), ...flags, 'use.ts'])).toBe('');
});

test.each(['dist', 'dist/standalone'])('the source maps in %s lead to our TypeScript', (folder) => {
  const files = readdirSync(join(installed, folder), { recursive: true }).map((name) =>
    join(installed, folder, name),
  );
  const isOwn = (file) =>
    file.endsWith('.js') && file.includes('standalone') === folder.includes('standalone');
  const thrown = '"invalid-position"';
  const codeOf = (file) => readFileSync(file, 'utf8').replaceAll("'", '"');
  const file = files.find(
    (one) => isOwn(one) && !/workers|\.inline|worker-/.test(one) && codeOf(one).includes(thrown),
  );
  const lines = codeOf(file).split('\n');
  const line = lines.findIndex((text) => text.includes(thrown));
  const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')));
  const { originalSource, originalLine } = map.findEntry(line, lines[line].indexOf(thrown));
  expect(originalSource).toMatch(/src\/geodesy\/checks\.ts$/);
  const source = map.payload.sourcesContent[map.payload.sources.indexOf(originalSource)];
  expect(source.split('\n')[originalLine]).toContain('invalid-position');
});

test('the package is well formed, with a manifest of its elements', async () => {
  expect((await publint({ pkgDir: installed, pack: false, level: 'warning' })).messages).toEqual([]);
  const { modules } = JSON.parse(readFileSync(join(installed, 'dist/custom-elements.json'), 'utf8'));
  const [element] = modules[0].declarations;
  expect(element.tagName).toBe('geo-image-measure');
  expect(
    element.attributes
      .map(({ name }) => name)
      .sort()
      .join(' '),
  ).toBe(
    'geocoder-url keep-inside locale map-style opacity project-url readonly src storage-key theme tool units view wheel',
  );
  expect(element.members.map(({ name }) => name)).toEqual(expect.arrayContaining(['ready', 'pixelToClient']));
});
