import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { pageWith } from '../support/page.js';
import {
  asFile,
  BLUE,
  GREEN,
  isNear,
  quartersPng,
  recode,
  RED,
  withExif,
  YELLOW,
} from '../support/pictures.js';
import { bigEndian, pngWith, TURNED } from '../support/turned.js';
import { blankPlan, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

async function quartersOf(user) {
  const { width, height } = (await user.sheet()).image;
  const colorAt = await user.colors();
  const names = [];
  for (const [x, y] of [
    [1, 1],
    [3, 1],
    [1, 3],
    [3, 3],
  ]) {
    const color = colorAt(await user.at([(x * width) / 4, (y * height) / 4]));
    names.push('RGBY'[[RED, GREEN, BLUE, YELLOW].findIndex((one) => isNear(color, one))] ?? '?');
  }
  return `${width}x${height} ${names.join('')}`;
}

test('all eight EXIF orientations come out upright', async () => {
  const user = await rig.element();
  const jpeg = await recode(user.page, quartersPng(96, 64), 'image/jpeg');
  const seen = [];
  for (let orientation = 1; orientation <= 8; orientation++) {
    await user.openFiles(asFile('photo.jpg', withExif(jpeg, [[0x112, 3, [orientation]]])));
    seen.push(await quartersOf(user));
  }
  expect(seen).toEqual([
    '96x64 RGBY',
    '96x64 GRYB',
    '96x64 YBGR',
    '96x64 BYRG',
    '64x96 RBGY',
    '64x96 BRYG',
    '64x96 YGBR',
    '64x96 GYRB',
  ]);
});

test('every format is turned alike, but not under the measurements of an older project', async () => {
  const user = await rig.element();
  for (const format of Object.keys(TURNED)) {
    await user.openFiles(asFile('plan', await TURNED[format](6)));
    expect([format, await quartersOf(user)]).toEqual([format, '64x96 BRYG']);
  }
  // The first two releases showed these as they are stored, and saved no orientation.
  for (const format of ['webp', 'tiff', 'png, stated last']) {
    const src = `data:image/${format.split(',')[0]};base64,${(await TURNED[format](3)).toString('base64')}`;
    const sheets = [
      { ...(await user.sheet()), name: format, image: { src, width: 96, height: 64, kind: 'plan' } },
    ];
    await user.openFiles(
      asFile('old.json', Buffer.from(JSON.stringify({ format: 'geo-image-measure', version: 2, sheets }))),
    );
    expect([format, await quartersOf(user)]).toEqual([format, '96x64 RGBY']);
  }
});

test('WebP and SVG open by their content, whatever their name, and an SVG runs no script', async () => {
  const user = await rig.element();
  await user.openFiles(asFile('wrong.png', await recode(user.page, quartersPng(96, 64), 'image/webp')));
  expect(await quartersOf(user)).toBe('96x64 RGBY');
  const quarter = (x, y, color) => `<rect x="${x}" y="${y}" width="20" height="15" fill="rgb(${color})"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 30" onload="top.ran = true"><script>top.ran = true</script>
    <image href="${rig.site.origin}/tracker.png" width="1" height="1"/>
    ${quarter(0, 0, RED)}${quarter(20, 0, GREEN)}${quarter(0, 15, BLUE)}${quarter(20, 15, YELLOW)}</svg>`;
  await user.openFiles(asFile('plan', Buffer.from(`\uFEFF${svg}`, 'utf16le')));
  expect(await quartersOf(user)).toBe('40x30 RGBY');
  expect(await user.page.evaluate(() => window.ran)).toBeUndefined();
  expect(rig.site.requests).not.toContain('/tracker.png');
});

test('a picture can be dropped or pasted', async () => {
  const user = await rig.element();
  const send = (type, png) =>
    user.run(
      (element, [eventType, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'plan.png'));
        const init = { bubbles: true, cancelable: true, dataTransfer: transfer, clipboardData: transfer };
        if (eventType === 'drop') element.dispatchEvent(new DragEvent('drop', init));
        else document.body.dispatchEvent(new ClipboardEvent('paste', init));
        return element.ready;
      },
      [type, [...png]],
    );
  await send('drop', quartersPng(80, 60));
  expect(await quartersOf(user)).toBe('80x60 RGBY');
  await send('paste', quartersPng(50, 70));
  expect(await quartersOf(user)).toBe('50x70 RGBY');
});

test('a file that does not open says why and changes nothing', async () => {
  const user = await scaledPlan(rig);
  const before = await user.get('project');
  const cases = [
    [[asFile('notes.txt', 'Hello')], /notes.txt: It is not a picture/],
    [[asFile('empty.png', '')], /empty.png: It is empty/],
    [
      [asFile('good.png', quartersPng(20, 20)), asFile('cut.png', quartersPng().subarray(0, 30))],
      /cut could not be opened/,
    ],
    [[asFile('new.json', '{"version":99,"sheets":[]}')], /newer release/],
  ];
  for (const [files, message] of cases) {
    await user.openFiles(...files);
    expect(await user.text('notice')).toMatch(message);
    expect(await user.get('project')).toEqual(before);
  }
});

test('a second picture gets its own sheet once the first has work on it', async () => {
  const user = await scaledPlan(rig);
  await user.openFiles(asFile('upstairs.png', quartersPng(60, 90)));
  expect(await quartersOf(user)).toBe('60x90 RGBY');
  expect(await user.get('calibration')).toBeNull();
  await user.unfold('sheet');
  await user.host.locator('[part=sheet]').getByRole('button', { name: /^plan/ }).click();
  expect(await quartersOf(user)).toBe('1000x800 RGBY');
  expect((await user.sheet()).distances).toHaveLength(1);
});

test('a src that fails rejects ready, and a later one works', async () => {
  const user = await rig.visit(
    rig.publish(pageWith('<geo-image-measure src="/missing.png"></geo-image-measure>')),
  );
  await expect(user.ready()).rejects.toThrow(/missing.png could not be loaded.*404/);
  expect(await user.text('notice')).toMatch(/404/);
  await user.set({ src: rig.site.put('/found.png', quartersPng(40, 40)) });
  expect(await quartersOf(user)).toBe('40x40 RGBY');
  expect(await user.text('notice')).toBe('');
});

test('a project file’s remote picture is fetched only once the user agrees', async () => {
  const user = await rig.element();
  const src = rig.site.put('/remote.png', quartersPng(80, 80));
  const project = { version: 1, sheets: [{ id: 'a', image: { src, width: 40, height: 40 } }] };
  await user.openFiles(asFile('project.json', JSON.stringify(project)));
  expect(rig.site.requests).not.toContain('/remote.png');
  await user.button('Fetch it').click();
  expect(await quartersOf(user)).toBe('40x40 RGBY');
});

test('a basemap comes from map-style; one that fails says so and stops nothing', async () => {
  const style = {
    version: 8,
    sources: {},
    layers: [{ id: 'paper', type: 'background', paint: { 'background-color': '#00a000' } }],
  };
  const user = await blankPlan(
    rig,
    `view="map" map-style="${rig.site.put('/style.json', JSON.stringify(style))}"`,
  );
  expect(isNear((await user.colors())([300, 400]), GREEN)).toBe(true);

  for (const mapStyle of ['/no-style.json', rig.site.put('/bad.json', '{"version":3}')]) {
    await user.set({ mapStyle });
    await expect.poll(() => user.text('notice')).toMatch(/background map did not load/);
    await user.button('Dismiss').click();
  }
  await user.choose('Length');
  await user.clickMap([0, 10], [30, 10]);
  await user.press('Enter');
  expect((await user.get('measurements'))[0].value).toBeGreaterThan(3e6);
});

test('the menu switches to streets, with their credit', async () => {
  const user = await rig.element('view="map"');
  const streets = {
    version: 8,
    sources: { streets: { type: 'vector', tiles: [`${rig.site.put('/tile', '')}?{z}/{x}/{y}`] } },
    layers: [{ id: 'roads', type: 'line', source: 'streets', 'source-layer': 'roads' }],
  };
  await user.page.route('https://tiles.openfreemap.org/**', (route) => route.fulfill({ json: streets }));
  await user.button('Background').click();
  await user.button('Streets').click();
  await expect
    .poll(() => user.host.locator('.maplibregl-ctrl-attrib').textContent())
    .toMatch(/OpenFreeMap.*OpenStreetMap/);
});

test('a list whose columns are not certain is shown, and opens as the user chooses', async () => {
  const user = await rig.element();
  await user.openFiles(asFile('list.csv', Buffer.from('Gate,8.5,47.25\nWell,8.6,47.26'), 'text/csv'));
  await user.page.getByText('8.5 · 8.6').waitFor();
  await user.page.getByLabel('Column 2').selectOption('Longitude or easting');
  await user.page.getByLabel('Column 3').selectOption('Latitude or northing');
  await user.button('Use these columns').click();
  await user.ready();
  expect((await user.sheet()).places[0]).toEqual({ name: 'Gate', lngLat: [8.5, 47.25] });
});

test('a scan with its dpi takes a stated scale, and the dpi can be corrected', async () => {
  const user = await rig.element();
  const dots = bigEndian(Math.round(200 / 0.0254));
  await user.openFiles(asFile('scan.png', pngWith('pHYs', Buffer.concat([dots, dots, Buffer.of(1)]))));
  const type = async (label, text) => {
    await user.host.getByLabel(label).fill(text);
    await user.press('Enter');
    return (await user.sheet()).scale.metersPerPixel;
  };
  expect(await type('Stated scale', '1:100')).toBeCloseTo(0.0127, 9);
  await user.unfold('references');
  expect(await type('Scanned at', '254')).toBeCloseTo(0.01, 9);
});
