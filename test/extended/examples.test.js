import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { build, createServer } from 'vite';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { linkPackages, useInstalledPackage } from '../support/installed.js';
import { isNear, quartersPng } from '../support/pictures.js';
import { startSite } from '../support/site.js';

const rig = useBrowser();
const { app, installed, run } = useInstalledPackage();

/** The outer corners of the house on the examples' plan, which is 14.4 by 9.2 m. */
const [NW, NE, SE, SW] = [
  [270, 195],
  [1782, 195],
  [1782, 1161],
  [270, 1161],
];
const WALL = [0x39, 0x40, 0x4a];

// Each example gets only what its own package.json declares, but for the tools that the tests stand in for.
beforeAll(() => {
  cpSync('examples', app, { recursive: true, filter: (path) => !/(node_modules|data|dist)$/.test(path) });
  for (const example of readdirSync('examples').filter((name) => !name.includes('.'))) {
    const { dependencies, devDependencies } = JSON.parse(
      readFileSync(join(app, example, 'package.json'), 'utf8'),
    );
    const names = Object.keys({ ...dependencies, ...devDependencies });
    linkPackages(
      join(app, example),
      names.filter((name) => !/^(geo-image-measure|sirv-cli)$/.test(name)),
    );
    mkdirSync(join(app, example, 'node_modules'), { recursive: true });
    symlinkSync(installed, join(app, example, 'node_modules/geo-image-measure'), 'junction');
  }
});

const viteOptions = (example) => ({ root: join(app, example), logLevel: 'error' });

async function visit(url) {
  const user = await rig.visit(url);
  await user.ready();
  return user;
}

async function serveFolder(folder) {
  const site = await startSite(join(app, folder));
  onTestFinished(site.close);
  return site.origin;
}

async function serveBuilt(example, options) {
  await build({
    ...viteOptions(example),
    ...options,
    build: { minify: false, chunkSizeWarningLimit: Infinity },
  });
  return serveFolder(`${example}/dist`);
}

/** As `npm start` does. */
async function serveSource(example) {
  const server = await createServer({ ...viteOptions(example), server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  return server.resolvedUrls.local[0];
}

const outputOf = (user) => expect.poll(() => user.page.locator('output').last().innerText());

async function measureAt(url) {
  const user = await visit(url);
  await user.click(SW, NE);
  await user.press('Enter');
  await outputOf(user).toMatch(/^17\.[01]\d*( ± [\d.]+)? m$/);
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([285, 600])), WALL, 40)).toBe(true);
  // Lines come from MapLibre's worker, which is what bundlers lose.
  expect(isNear(colorAt(await user.at([270 + 1512 * 0.15, 1161 - 966 * 0.15])), [0x25, 0x63, 0xeb], 60)).toBe(
    true,
  );
  await user.set({ tool: 'area' });
  await user.click(NW, NE, SE);
  await user.press('Enter');
  await outputOf(user).toMatch(/ m and 6[56](\.\d+)?( ± [\d.]+)? m²$/);
}

test('the plain example runs from one script', async () => measureAt(await serveFolder('plain')));

test('the Vite example runs under the development server', async () => measureAt(await serveSource('vite')));

test.each(['vite', 'react', 'vue', 'existing-map'])('the %s example runs when built', async (example) =>
  measureAt(await serveBuilt(example)),
);

test.each(['maplibre-gl-oldest', 'maplibre-gl-6.0'])(
  'the element works with %s installed',
  async (release) => {
    linkPackages(app, [release]);
    await measureAt(
      await serveBuilt('vite', { resolve: { alias: [{ find: /^maplibre-gl$/, replacement: release }] } }),
    );
  },
);

test('the quote form shows a price, and is sent only with a room', async () => {
  const user = await visit(await serveSource('quote-form'));
  const { page } = user;
  const send = () => page.getByRole('button', { name: 'Ask for a quote' }).click();
  await page.getByLabel('Email').fill('kim@example.com');
  await send();
  expect(await user.run((element) => element.matches(':invalid'))).toBe(true);
  await user.draw('Area', NW, NE, SE, SW);
  await outputOf(user).toMatch(/^132(\.\d+)?( ± [\d.]+)? m²: about €6[45]\d\d$/);
  await send();
  await page.waitForURL('**/quote');
  expect(await page.locator('body').innerText()).toMatch(/kim@example.com for:\nArea 1: 132\.\d m²/);
});

test('the facilities map keeps its equipment on its back end, and sends a plan once', async () => {
  const url = await serveSource('facilities');
  const open = async () => {
    const user = await visit(url);
    await expect.poll(() => user.get('sheetId')).toBe('ground-floor');
    await user.ready();
    return user;
  };
  const status = ({ page }) => expect.poll(() => page.locator('#saving').innerText());
  const user = await open();
  const uploads = [];
  user.page.on('request', (request) => request.method() === 'POST' && uploads.push(request.url()));
  await user.choose('Extinguisher');
  await user.click([1200, 700]);
  await user.page.getByRole('button', { name: 'Mark as checked' }).click();
  await user.openFiles({ name: 'Roof.png', mimeType: 'image/png', buffer: quartersPng() });
  await status(user).toBe('All changes are saved.');
  await user.run((control) => control.updateProject({ name: 'Depot' }));
  await status(user).toBe('All changes are saved.');
  expect(uploads).toHaveLength(1);

  const later = await open();
  expect(await later.page.locator('body > aside li').allInnerTexts()).toEqual([
    expect.stringMatching(/^Extinguisher 1.*Checked on/s),
  ]);
  // `set` waits for the picture, which now comes from the back end.
  await later.set({ sheetId: (await later.get('project')).sheets[1].id });
  await later.run((control) => control.updateProject({ name: 'Yard' }));
  await status(later).toBe('All changes are saved.');
  await user.run((control) => control.updateProject({ name: 'Stale' }));
  await status(user).toContain('Someone else has changed this project');
});

/** What a type checker says of an example's folder. */
function complaintsOf(example, checker) {
  try {
    return run('node', [resolve('node_modules', checker)], join(app, example));
  } catch (error) {
    return error.stdout;
  }
}

test('the React example passes its types, which catch mistakes', () => {
  appendFileSync(
    join(app, 'react/main.tsx'),
    `// @ts-expect-error There is no such tool.
    <geo-image-measure tool="hammer" />;
    // @ts-expect-error That event has an id.
    <geo-image-measure onmeasure-remove={({ detail }) => detail.measurement} />;
    <geo-image-measure name="floor" required className="wide" formatLabel={({ text }) => text} />;`,
  );
  expect(complaintsOf('react', 'typescript/bin/tsc')).toBe('');
});

test('the Vue example passes its types, which catch mistakes', () => {
  writeFileSync(
    join(app, 'vue/Wrong.vue'),
    `<script setup lang="ts"></script><template>
      <geo-image-measure tool="hammer" />
      <geo-image-measure @measure-remove="$event.detail.measurement" />
      <geo-image-measure project-url="a.json" required class="wide" />
    </template>`,
  );
  const places = complaintsOf('vue', 'vue-tsc/bin/vue-tsc.js').match(/^\S+\(\d+/gm);
  expect(places).toEqual(['Wrong.vue(2', 'Wrong.vue(3']);
});
