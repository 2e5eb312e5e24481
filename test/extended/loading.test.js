import { PDFDocument, StandardFonts } from '@cantoo/pdf-lib';
import { afterEach, describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { pageWith } from '../support/page.js';
import { asFile } from '../support/pictures.js';
import { planPdf } from '../support/plan-pdf.js';
import { PINS, planUrl, scaledPlan } from '../support/workbench.js';

const MESSAGE =
  /^(plan\.pdf: )?A part of this tool could not be loaded\..*save your work, and reload the page\.\s+Try again$/s;
const OWN_ORIGIN_ONLY = { 'content-security-policy': "default-src 'self'" };
const plan = await planPdf({});

const notices = (user) => user.text('notice');
const settle = (user) => user.ready().catch(() => undefined);

async function visit(rig, attributes = '', headers) {
  const body = `<geo-image-measure ${attributes}></geo-image-measure>`;
  const user = await rig.visit(rig.publish(pageWith(body), headers));
  await settle(user);
  return user;
}

async function open(user, name, bytes) {
  await user.host.locator('#files').setInputFiles(asFile(name, bytes));
  await settle(user);
  return user;
}

async function tryAgain(user) {
  await user.button('Try again').first().click();
  await settle(user);
}

async function symbolPdf() {
  const document = await PDFDocument.create();
  document.addPage().drawText('αβγ', { font: await document.embedFont(StandardFonts.Symbol) });
  return document.save();
}

const hasMap = async (user) => expect(await user.run(({ map }) => !!map.getSource('land'))).toBe(true);
const hasPicture = async (user) => expect((await user.sheet()).image.width).toBeGreaterThan(0);
const hasScale = async (user) => expect(await user.text('calibration')).toMatch(/1:75, from 11 dimensions/);

/** For each kind of part: its files, what makes the element ask for them, and a check that it works. */
const PARTS = {
  MapLibre: [/vendor\/maplibre-gl/, visit, hasMap],
  'MapLibre’s styles': [/chunks\/maplibre-gl(?!-worker)/, visit, hasMap],
  'MapLibre’s worker': [/chunks\/maplibre-gl-worker/, visit, hasMap],
  'the outlines': [/outlines/, visit, hasMap],
  'the worker probe': [/workers\/probe/, (rig) => visit(rig, '', OWN_ORIGIN_ONLY), hasMap],
  'a worker’s file': [
    /workers\/raster/,
    (rig) => visit(rig, `src="${planUrl(rig)}"`, OWN_ORIGIN_ONLY),
    hasPicture,
  ],
  'the browser store': [
    /chunks\/autosave/,
    (rig) => visit(rig, `storage-key="job" src="${planUrl(rig)}"`),
    async (user) => {
      await user.run((element) => element.addDistance({ from: [0, 0], to: [500, 0], meters: 5 }));
      await expect.poll(() => user.host.getByText('Saved').count()).toBe(1);
    },
  ],
  'a reader': [/chunks\/opening/, (rig) => visit(rig, `src="${planUrl(rig)}"`), hasPicture],
  'pdf.js': [/vendor\/pdf/, async (rig) => open(await visit(rig), 'plan.pdf', plan.bytes), hasScale],
  'a font of pdf.js': [
    /FoxitSymbol/,
    async (rig) => open(await visit(rig), 'symbols.pdf', await symbolPdf()),
    hasPicture,
  ],
  'the drawing’s reader': [
    /open-drawing/,
    async (rig) => open(await visit(rig), 'plan.pdf', plan.bytes),
    hasScale,
  ],
  'the converters': [
    /chunks\/convert/,
    async (rig) => {
      const user = await visit(rig);
      const crs = { name: 'UTM 32', definition: '+proj=utm +zone=32 +datum=WGS84' };
      const pins = PINS.map((pin, i) => ({ ...pin, id: `pin-${i}` }));
      const sheet = { id: 'a', image: { src: planUrl(rig), width: 1000, height: 800 }, crs, pins };
      await expect(user.set({ project: { version: 2, sheets: [sheet] } })).rejects.toThrow(/not be loaded/);
      return user;
    },
    async (user) => expect(await user.run(({ calibration }) => !!calibration)).toBe(true),
  ],
  'a writer': [
    /chunks\/report(?!-question)/,
    async (rig) => {
      const user = await scaledPlan(rig);
      user.page.on('download', (download) => (user.downloaded = download.suggestedFilename()));
      await user.askFor(/^Report/);
      await user.button('Download').click();
      return user;
    },
    (user) => expect.poll(() => user.downloaded).toMatch(/\.pdf$/),
  ],
  'a basemap’s protocol': [
    /chunks\/style/,
    async (rig) => {
      const user = await visit(rig, 'tool="ruler"');
      const url = rig.site.put(
        '/style.json',
        JSON.stringify({ version: 8, name: 'Own', sources: {}, layers: [] }),
      );
      await user.button('Background').click();
      await user.host.getByLabel(/address of another map/).fill(url);
      await user.press('Enter');
      return user;
    },
    async (user) => expect(await user.run(({ map }) => map.getStyle().name)).toBe('Own'),
  ],
  'snapping to the basemap': [
    /snap-points/,
    async (rig) => {
      const user = await visit(rig, `src="${planUrl(rig)}"`);
      await user.choose('Pin');
      return user;
    },
    hasPicture,
  ],
};

/** Fails a part as after a new release, then as a busy server does, and then lets it load. */
async function failAndRecover(rig, [files, ask, check]) {
  const requestCount = () => rig.site.requests.filter((url) => files.test(url)).length;
  rig.site.refuse((url) => files.test(url) && 404);
  const user = await ask(rig);
  await expect.poll(() => notices(user)).toMatch(MESSAGE);

  rig.site.refuse((url) => files.test(url) && 503);
  const before = requestCount();
  await tryAgain(user);
  await expect.poll(requestCount).toBeGreaterThan(before);
  await expect.poll(() => notices(user)).toMatch(MESSAGE);

  rig.site.refuse();
  await tryAgain(user);
  await user.ready();
  await check(user);
  expect(await notices(user)).toBe('');
  // Nothing asks again by itself, in a loop.
  expect(requestCount() - before).toBeLessThan(10);
}

describe('a part that does not load', () => {
  const rig = useBrowser();
  afterEach(() => rig.site.refuse());

  test.each(Object.keys(PARTS))('%s: says so in plain words, and comes with Try again', (name) =>
    failAndRecover(rig, PARTS[name]),
  );

  test('is asked for again when the user chooses a tool or opens a file, with the notice dismissed', async () => {
    rig.site.refuse((url) => /maplibre-gl|open-drawing/.test(url) && 503);
    const user = await visit(rig);
    await expect(user.ready()).rejects.toThrow(/could not be loaded/);
    await user.button('Dismiss').click();
    rig.site.refuse((url) => /open-drawing/.test(url) && 503);
    await open(user, 'plan.pdf', plan.bytes);
    await hasMap(user);
    await user.button('Dismiss').click();
    rig.site.refuse();
    await user.choose('Area');
    await user.ready();
    await hasScale(user);
  });

  test('coordinates that wait for it are not sent to the search server', async () => {
    const user = await visit(rig, 'tool="ruler" geocoder-url="/geocoder"');
    rig.site.refuse(() => 503);
    await user.host.getByRole('combobox', { name: /Search/ }).fill('2600000 1200000');
    await user.press('Enter');
    await expect.poll(() => user.text('search')).toMatch(/^A part of this tool could not be loaded/);
    expect(rig.site.requests.join()).not.toContain('/geocoder');
  });

  test('with one 503 for every file, a PDF still opens and its scale is proved', async () => {
    const user = await visit(rig);
    const refused = new Set();
    rig.site.refuse((url) => !refused.has(url) && refused.add(url) && 503);
    await open(user, 'plan.pdf', plan.bytes);
    for (let tries = 0; await notices(user); tries++) {
      expect(await notices(user)).toMatch(MESSAGE);
      expect(tries).toBeLessThan(refused.size);
      await tryAgain(user);
    }
    expect(refused.size).toBeGreaterThan(5);
    await hasScale(user);
  });
});

describe('in a browser that remembers a failed module', () => {
  const rig = useBrowser(['--disable-features=ModuleMapDoNotCacheFailedFetch']);
  afterEach(() => rig.site.refuse());

  test.each(['MapLibre', 'the drawing’s reader'])('%s comes under a new URL', async (name) => {
    await failAndRecover(rig, PARTS[name]);
    expect(rig.site.requests.findLast((url) => PARTS[name][0].test(url))).toMatch(/\?retry=/);
  });
});
