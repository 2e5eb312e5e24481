import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, resolve } from 'node:path';
import { publint } from 'publint';
import { expect, test } from 'vitest';
import { flat, METERS_PER_PIXEL } from '../support/floor-plans.js';
import { useInstalledPackage } from '../support/installed.js';
import { quartersPng } from '../support/pictures.js';

const { app, installed, run } = useInstalledPackage();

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
  writeFileSync(join(app, 'plan.png'), quartersPng());
  const args = [join(installed, 'dist/cli.js'), 'export', 'plan.png', '--distance', '0,0 100,0 10.00m'];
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
    new ImageMeasureControl({ tool: 'area', headless: true, name: 'floor', lang: 'de' }).totals[0].area?.value;
    // @ts-expect-error It can only be read.
    new ImageMeasureControl({ canUndo: true });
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
    'disabled geocoder-url hide keep-inside locale lock-calibration map-style margins name opacity project-url readonly ' +
      'required src storage-key theme tool tools units view wheel',
  );
  expect(element.members.map(({ name }) => name)).toEqual(expect.arrayContaining(['ready', 'pixelToClient']));
  expect(element.events.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['measure-add', 'tool-change']),
  );
});

test('the API reference is that of the source; `npm run docs` renews it', () => {
  const fresh = mkdtempSync(join(app, 'api-'));
  run('npm', ['run', 'docs', '--', '--out', fresh], '.');
  const pagesIn = (folder) =>
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(pagesIn('docs/api')).toEqual(pagesIn(fresh));
});
