import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseXml } from '../../src/formats/read/xml.js';
import { mutator } from '../fuzz/mutate.js';
import { useBrowser } from '../support/browser.js';
import { measuredProject } from '../support/jobs.js';
import { pageWith } from '../support/page.js';
import { makePdf } from '../support/pdfs.js';
import { asFile, isNear, quartersPng, RED } from '../support/pictures.js';
import { startSite } from '../support/site.js';
import { expectFigure, ground, pinnedPlan, planUrl } from '../support/workbench.js';

const rig = useBrowser();

test('a random walk of edits, undo, saving and reloading loses nothing', async () => {
  const user = await pinnedPlan(rig, 'storage-key="walk"');
  const { below, pick } = mutator(11);
  const spot = () => [50 + below(900), 50 + below(700)];
  const call = (method, ...args) =>
    user.run((element, [name, values]) => element[name](...values), [method, args]);
  const sheet = async () => (await user.get('project')).sheets[0];
  // What undo and redo should bring back.
  let [past, present, future] = [[], await sheet(), []];
  const edit = async (work) => {
    await work();
    const next = await sheet();
    if (JSON.stringify(next) !== JSON.stringify(present))
      [past, present, future] = [[...past, present], next, []];
  };
  const travel = async (method, from, to) => {
    if (!from.length) return;
    await call(method);
    to.push(present);
    present = from.pop();
  };
  const withShape = (work) => () =>
    present.measurements.length && edit(() => work(pick(present.measurements)));
  const addShape = () =>
    edit(() =>
      call('addMeasurement', {
        type: pick(['length', 'area', 'angle', 'count']),
        space: 'image',
        points: [spot(), spot(), spot()],
      }),
    );
  const steps = [
    addShape,
    addShape,
    () => edit((pixel = spot()) => call('addPin', { pixel, lngLat: ground(pixel), accuracy: 1 })),
    withShape(({ id }) =>
      call('updateMeasurement', id, { name: `é "${below(1e6)}"`, group: pick(['a', 'b']) }),
    ),
    withShape(({ id }) => call('removeMeasurement', id)),
    withShape(async ({ points }) => user.drag(await user.at(points[0]), await user.at(spot()))),
    () => travel('undo', past, future),
    () => travel('undo', past, future),
    () => travel('redo', future, past),
  ];
  for (let step = 1; step <= 90; step++) {
    await pick(steps)();
    expect(await sheet(), `step ${step}`).toEqual(present);
    if (step % 30) continue;
    const figures = await user.get('measurements');
    await expect.poll(() => user.text('status-bar')).toContain('Saved');
    await user.page.reload();
    await user.ready();
    [past, future] = [[], []];
    expect(await user.get('measurements')).toEqual(figures);
  }
  const other = await rig.element();
  await other.openFiles(asFile('job.json', await user.run(async (element) => (await element.save()).text())));
  expect(present.measurements.length).toBeGreaterThan(2);
  expect({ ...(await other.sheet()), image: null }).toEqual({ ...present, image: null });
});

test('a name stays text on the page and in every export', async () => {
  const name = '=1+1 <img src=x onerror="window.ran=1">]]></name>&amp;",\n0\nEOF (\\) \u0001\ud83d';
  const project = measuredProject({ name });
  for (const shape of project.sheets[0].measurements) Object.assign(shape, { name, group: name, note: name });
  project.sheets[0].places = [{ name, lngLat: ground([500, 200]) }];
  const user = await rig.element();
  await user.set({ project });
  await user.run((element) => (element.formatLabel = ({ name }) => name));
  await user
    .button(/^=1\+1/)
    .first()
    .click();
  expect(await user.text('label')).toContain('<img src=x');
  expect(await user.host.locator('img').count()).toBe(0);

  const exported = async (format) => {
    const [fileName, bytes] = await user.run(async (element, wanted) => {
      const [file] = await element.export(wanted);
      return [file.name, new Uint8Array(await file.arrayBuffer())];
    }, format);
    expect(fileName).toMatch(/^[^<>"/\\\n]+$/);
    return Buffer.from(bytes);
  };
  expect(JSON.parse(await exported('geojson')).features[0].properties.name).toBe(name);
  expect(JSON.parse(await exported('annotation')).target.source.id).toMatch(/^urn:[\w%:().-]+$/);
  for (const xml of [await exported('kml'), unzipSync(await exported('kmz'))['doc.kml']]) {
    const document = parseXml(xml);
    expect(document.getElementsByTagName('img')).toHaveLength(0);
    expect(document.getElementsByTagName('name')[1].textContent).toContain(name.slice(0, 58));
    expect(Buffer.from(xml).includes(1)).toBe(false);
  }
  const { data } = Papa.parse(String(await exported('csv')), { header: true, skipEmptyLines: true });
  expect(data.flatMap(Object.values).filter((cell) => /^[=+@]/.test(cell))).toEqual([]);
  expect(data[0].name).toContain(name.slice(0, -1));
  const lines = String(await exported('dxf'))
    .trimEnd()
    .split(/\r?\n/);
  expect(lines.filter((line, i) => i % 2 === 0 && !/^\s*\d+$/.test(line))).toEqual([]);
  expect(lines.indexOf('EOF')).toBe(lines.length - 1);
  await user.openFiles(asFile('report.pdf', await exported('pdf')));
  expect(await user.text('notice')).not.toMatch(/damaged/);
  expect(await user.page.evaluate(() => window.ran)).toBeUndefined();
});

test('it works under the policy that the manual gives', async () => {
  const policy = /```csp\n(.*?)```/s.exec(readFileSync('docs/hosting.md', 'utf8'))[1].replaceAll('\n', ' ');
  const context = await rig.context();
  await context.addInitScript(() => {
    window.violations = [];
    addEventListener(
      'securitypolicyviolation',
      (event) => window.violations.push(`${event.violatedDirective} ${event.blockedURI} ${event.sourceFile}`),
      true,
    );
  });
  const html = pageWith(`<geo-image-measure src="${planUrl(rig)}" storage-key="strict"></geo-image-measure>`);
  const user = await rig.visit(
    rig.publish(html.replace(/<style>.*<\/style>/, ''), { 'content-security-policy': policy }),
    context,
  );
  await user.ready();
  await user.run(
    (element, lngLat) => {
      element.addDistance({ from: [100, 30], to: [900, 30], meters: 80 });
      element.addPin({ pixel: [900, 700], lngLat });
    },
    ground([900, 700]),
  );
  await user.ready();
  expectFigure(await user.draw('Length', [100, 600], [500, 300]), 50);
  const label = user.host.locator('[part=label]', { hasText: /^50/ }).first();
  expect(Math.abs((await label.boundingBox()).y - (await user.at([300, 450]))[1])).toBeLessThan(30);
  await user.choose('Construct');
  await user.button(/^Buffer/).click();
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><rect width="90" height="90" fill="#dc0000"/></svg>';
  const tiff = await user.run(async (element) => {
    await element.export('pdf');
    return new Uint8Array(await (await element.export('geotiff'))[0].arrayBuffer());
  });
  for (const file of [
    asFile('a.tif', tiff),
    asFile('a.svg', svg),
    asFile('a.pdf', await makePdf({ text: 'Plan' })),
  ]) {
    await user.openFiles(file);
    // Nothing went wrong, though a picture that opens beside work is offered as its revision.
    expect(await user.text('notice')).toMatch(
      /^(Is this a new version of .*\s+Replace the old drawing\s*)?$/,
    );
  }
  expect(isNear((await user.colors())(await user.at([50, 50])), RED)).toBe(true);
  expect(await user.page.evaluate(() => window.violations)).toEqual([]);
});

test('forty elements come and go, and leave no context, worker or listener', async () => {
  const context = await rig.context({ viewport: { width: 200, height: 200 } });
  await context.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    window.contexts = [];
    HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
      const made = getContext.call(this, type, ...rest);
      if (type === 'webgl2') window.contexts.push(new WeakRef(made));
      return made;
    };
  });
  const { page } = await rig.visit(rig.publish(pageWith('')), context);
  const session = await context.newCDPSession(page);
  const src = rig.site.put('/small.png', quartersPng(40, 40));
  const cycle = async (count) => {
    await page.evaluate(
      async ([rounds, url]) => {
        await customElements.whenDefined('geo-image-measure');
        for (let round = 0; round < rounds; round++) {
          const element = Object.assign(document.createElement('geo-image-measure'), {
            src: url,
            storageKey: 'leak',
          });
          document.body.append(element);
          // Some leave when they are ready, and most at some moment on the way there.
          await (round % 10
            ? new Promise((resolve) => setTimeout(resolve, 12 * (round % 10)))
            : element.ready);
          element.remove();
        }
      },
      [count, src],
    );
    await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
  };
  const remains = async () => {
    await session.send('HeapProfiler.collectGarbage');
    const { jsEventListeners, nodes } = await session.send('Memory.getDOMCounters');
    return { jsEventListeners, nodes };
  };
  await cycle(1);
  const before = await remains();
  await cycle(40);
  const isLive = () =>
    page.evaluate(() => window.contexts.filter((one) => one.deref()?.isContextLost() === false).length);
  await expect.poll(isLive).toBe(0);
  expect(await page.evaluate(() => window.contexts.length)).toBeGreaterThan(20);
  await expect
    .poll(async () => (await remains()).jsEventListeners)
    .toBeLessThan(before.jsEventListeners + 30);
  expect((await remains()).nodes).toBeLessThan(before.nodes + 300);
  // Nobody has edited anything, so there is no work to set aside.
  const next = await rig.element('storage-key="leak"', context);
  expect(await next.text('set-aside')).toBe('');
}, 300_000);

test('a picture from another site needs its leave, and a broken one says so', async () => {
  const other = await startSite();
  const user = await rig.element();
  try {
    await expect(user.set({ src: other.put('/a.png', quartersPng(40, 40)) })).rejects.toThrow(/CORS/);
    expect(await user.text('notice')).toMatch(/a.png could not be loaded.*CORS/);
    const open = { 'access-control-allow-origin': '*' };
    await expect(
      user.set({ src: other.put('/b.png', quartersPng().subarray(0, 60), 'image/png', open) }),
    ).rejects.toThrow(/b.png/);
    await user.set({ src: other.put('/c.png', quartersPng(40, 40), 'image/png', open) });
    expect(await user.text('notice')).toBe('');
  } finally {
    other.close();
  }
});
