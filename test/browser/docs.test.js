import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { parseProject, writeFiles } from '../../dist/formats.js';
import { useBrowser } from '../support/browser.js';
import { BOARD_CAMERA, BOARD_POSES, boardPhoto } from '../support/depth.js';
import { measuredProject } from '../support/jobs.js';
import { pageWith } from '../support/page.js';
import { makePdf } from '../support/pdfs.js';
import { paintPng, quartersPng } from '../support/pictures.js';
import { planPdf } from '../support/plan-pdf.js';
import { useFolder } from '../support/tools.js';
import { expectFigure } from '../support/workbench.js';

const rig = useBrowser();
const folder = useFolder();
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, 'utf8');
const samples = (language) =>
  PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, kind, code]) =>
      kind === language ? [[page, code]] : [],
    ),
  );
const saidBy = (code) => [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, text]) => text);
const needsPage = ([, code]) => /\b(element|map)\./.test(code);

test.each(samples('js').filter((sample) => !needsPage(sample)))(
  'a sample in %s prints what it says',
  (_, code) => {
    const said = saidBy(code);
    expect(said).not.toEqual([]);
    expect(
      execFileSync('node', ['--input-type=module', '-e', code], { encoding: 'utf8' }).trim().split('\n'),
    ).toEqual(said);
  },
);

const IMPORTS = `<script type="importmap">${JSON.stringify({
  imports: Object.fromEntries(
    ['', '/control'].map((entry) => [`geo-image-measure${entry}`, '/standalone/geo-image-measure.js']),
  ),
})}</script>`;
const pageFor = (body) => {
  rig.site.put('/plan.png', quartersPng());
  return rig.publish(pageWith(body).replace('<script', `${IMPORTS}<script`));
};

test.each(samples('html'))('the page in %s shows its picture', async (_, html) => {
  const user = await rig.visit(pageFor(html));
  await user.ready();
  expect((await user.sheet()).image.width).toBe(1000);
});

/** A page with a plan, on which samples run as modules. `run` resolves to what one has printed. */
async function samplePage() {
  const user = await rig.visit(pageFor('<geo-image-measure src="plan.png"></geo-image-measure>'));
  await user.ready();
  await user.run(
    (element) => Object.assign(window, { element, map: element.map, bare: element.project }) && 0,
  );
  let count = 0;
  // It is a text, because Vitest would rewrite the `import()` in a function.
  const run = (code) =>
    user.page.evaluate(`{
      const lines = [];
      console.log = (...values) => lines.push(values.map(String).join(' '));
      import('${rig.site.put(`/sample-${count++}.js`, code, 'text/javascript')}').then(() => lines);
    }`);
  return { user, run };
}

const pageSamples = (pattern) =>
  samples('js').filter((sample) => needsPage(sample) && pattern.test(sample[0]));
const OWN_TESTS = /scripting|storage|api\//;

test('the samples for a page run, and leave it measuring', async () => {
  const { user, run } = await samplePage();
  await user.run((element) => element.addDistance({ from: [100, 30], to: [900, 30], meters: 16 }));
  const [onMaps, onElements] = [true, false].map((wanted) =>
    pageSamples(/./).filter(([page, code]) => !OWN_TESTS.test(page) && code.includes('map.') === wanted),
  );
  for (const [, code] of onElements) await run(code);
  const wall = await user.draw('Länge', [100, 600], [500, 300]);
  expectFigure(wall, 10);
  expect(await user.text('label')).toContain(`${wall.name}: `);
  expect(await user.host.locator('> button').count()).toBeGreaterThanOrEqual(2);
  for (const [, code] of onMaps) await run(code);
  expect(await user.page.locator('geo-image-measure-control').count()).toBe(onMaps.length);
});

test('the samples on scripting print what they say, and their bar sets a scale', async () => {
  const { user, run } = await samplePage();
  for (const [, code] of pageSamples(/scripting/)) {
    await user.run((element) => void (element.project = window.bare));
    expect(await run(code), code).toEqual(saidBy(code));
  }
  await user.set({ tool: 'scale' });
  await user.click([100, 300], [900, 300]);
  const field = user.page.locator('body > div > input');
  await field.fill('16.00 m');
  await field.press('Enter');
  expect((await user.sheet()).distances).toMatchObject([{ meters: 16 }]);
});

test('the samples of the API reference run', async () => {
  const { user, run } = await samplePage();
  const all = pageSamples(/api\//);
  expect(all.length).toBeGreaterThan(10);
  for (const [, code] of all) {
    await user.run((element) => {
      element.project = window.bare;
      element.addMeasurement({ type: 'count', space: 'image', points: [[5, 5]] });
    });
    await run(code);
  }
});

test('the recipe for a server sends the picture once', async () => {
  const { user, run } = await samplePage();
  rig.site.put('/api/files', '/api/files/1');
  rig.site.put('/api/project', '');
  await user.run(async (element) => element.open(await (await fetch('plan.png')).blob()));
  for (const [, code] of pageSamples(/storage/)) await run(code);
  for (const name of ['First', 'Second']) {
    const sent = user.page.waitForRequest('**/api/project');
    await user.run((element, text) => element.updateProject({ name: text }), name);
    expect((await sent).postDataJSON()).toMatchObject({ name, sheets: [{ image: { src: '/api/files/1' } }] });
  }
  expect(rig.site.requests.filter((url) => url === '/api/files')).toHaveLength(1);
});

test('the sample project opens', () => {
  const [[, json]] = samples('json');
  expect(parseProject(json).sheets[0].measurements).toHaveLength(1);
});

test('every command line works', async () => {
  const project = measuredProject();
  const depth = new PNG({ width: 640, height: 480 });
  depth.data = Buffer.from(new Uint16Array(640 * 480).fill(5000).buffer);
  const listing = createCanvas(1000, 700);
  listing.getContext('2d').drawImage(await loadImage('demo/samples/floor-plan.svg'), 0, 0, 1000, 700);
  const inputs = {
    'scan.jpg': quartersPng(2000, 1500),
    'plan.png': quartersPng(2000, 1500),
    'listing.jpg': listing.toBuffer('image/jpeg'),
    'desk.jpg': quartersPng(640, 480),
    'drone.jpg': quartersPng(640, 480),
    'rgb.png': quartersPng(640, 480),
    'depth.png': PNG.sync.write(depth, {
      bitDepth: 16,
      colorType: 0,
      inputColorType: 0,
      inputHasAlpha: false,
    }),
    'plan.pdf': (await planPdf()).bytes,
    'plans.pdf': await makePdf({}, {}),
    'scan.points': (await writeFiles(project, 'points')).files[0].bytes,
    'job.measure.json': JSON.stringify(project),
  };
  for (const [name, content] of Object.entries(inputs)) folder.put(name, content);
  mkdirSync(folder.path('boards'));
  BOARD_POSES.map((pose) => boardPhoto(BOARD_CAMERA, pose)).forEach((shade, i) =>
    folder.put(
      `boards/${i}.jpg`,
      paintPng(640, 480, (x, y) => Array(3).fill(shade(x, y))),
    ),
  );
  folder.json('export', 'job.measure.json', '-o', 'ortho.tif');
  const lines = samples('sh').flatMap(([, code]) =>
    [...code.matchAll(/^(?:npx )?geo-image-measure (.*)/gm)].map(([, rest]) => rest),
  );
  expect(lines.length).toBeGreaterThan(5);
  for (const line of lines) folder.run('sh', ['-c', `node "$0" ${line}`, join(process.cwd(), 'dist/cli.js')]);
  for (const made of ['scan.tif', 'lens.yml']) expect(existsSync(folder.path(made)), made).toBe(true);
});

test('every link within the manual leads somewhere', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  // TypeDoc checks the links within its own pages.
  for (const page of PAGES.filter((name) => !name.startsWith('docs/api/'))) {
    for (const [link, path, anchor] of textOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
    }
  }
});
