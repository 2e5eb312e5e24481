import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { makePdf } from '../pdfs.js';
import { asFile, colorsOfPng, isNear, metersBetween, quartersPng, RED, YELLOW } from '../pictures.js';
import { areaOf, planPdf, ROOMS } from '../plan-pdf.js';
import { CORNERS, expectFigure, ground } from '../workbench.js';

/** The palette's second colour. */
const LINE = [0xdb, 0x27, 0x77];

/** The main path of each feature, for the browsers besides Chromium. Each test starts on a page of its own. */
export function mainJob(rig) {
  test('a plan is opened, scaled, measured and pinned, comes back from the store, and is exported', async () => {
    const user = await rig.element('storage-key="job"');
    const plan = quartersPng();
    await user.openFiles(asFile('plan.png', plan));
    await user.choose('Scale');
    await user.click([100, 50], [900, 50]);
    await user.answer('80 m');
    expectFigure(await user.draw('Area', [600, 150], [900, 150], [900, 350], [600, 350]), 600);
    expectFigure(await user.draw('Length', [200, 200], [500, 600]), 50);
    await user.choose('Select');
    await user.drag(await user.at([500, 600]), await user.at([200, 600]));
    expectFigure((await user.get('measurements'))[1], 40);

    await user.choose('Pin');
    await user.look({ center: ground([500, 400]), zoom: 17.5 });
    await user.click(CORNERS[0]);
    await user.clickMap(ground(CORNERS[0]));
    await user.click(CORNERS[2]);
    await user.answer(ground(CORNERS[2]).toReversed().join(', '));
    const { pins } = await user.sheet();
    expect(pins).toHaveLength(2);
    expect(metersBetween(pins[0].lngLat, ground(CORNERS[0]))).toBeLessThan(0.5);

    const status = () => user.run(({ shadowRoot }) => shadowRoot.querySelector('.saved').textContent);
    await expect.poll(status).toBe('Saved');
    const project = await user.get('project');
    const again = await rig.element('storage-key="job"');
    expect(await again.get('project')).toEqual(project);
    const colorAt = await again.colors();
    expect(isNear(colorAt(await again.onMap(ground([350, 300]))), RED)).toBe(true);
    expect(isNear(colorAt(await again.onMap(ground([700, 600]))), YELLOW)).toBe(true);
    expect(isNear(colorAt(await again.at([200, 520])), LINE, 70)).toBe(true);

    const [, , row] = String(await again.exported('csv')).split('\n');
    const [value, margin] = row.split(',').slice(4, 6).map(Number);
    expectFigure({ value, margin }, 40);
    const marked = colorsOfPng(await again.exported('png'));
    const onExport = (pixel) => marked.colorAt(pixel.map((part) => (part * marked.width) / 1000));
    expect(isNear(onExport([350, 300]), RED)).toBe(true);
    expect(isNear(onExport([200, 520]), LINE, 70)).toBe(true);
    const zipped = Object.values(unzipSync(await again.exported('zip')));
    expect(zipped.filter((bytes) => plan.equals(bytes))).toHaveLength(1);
    expect(await again.text('notice')).toBe('');
  });

  test('a search finds the site', async () => {
    const feature = {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [8.5, 47.4] },
      properties: { name: 'Mill' },
    };
    const api = rig.site.put('/api', JSON.stringify({ type: 'FeatureCollection', features: [feature] }));
    const user = await rig.element(`geocoder-url="${api}"`);
    await user.button('Measure on the map').click();
    await user.answer('mill');
    await expect.poll(() => user.text('search')).toMatch(/Mill/);
    await user.press('ArrowDown', 'Enter');
    expect(metersBetween(await user.run(({ map }) => map.getCenter().toArray()), [8.5, 47.4])).toBeLessThan(
      1,
    );
  });

  test('a PDF proves its own scale, and one click measures a room', async () => {
    const { bytes, toPixel } = await planPdf({ note: 'SCALE 1:50' });
    const user = await rig.element();
    await user.openFiles(asFile('plan.pdf', bytes));
    expect(await user.text('calibration')).toMatch(/1:75, from 11 dimensions/);
    await user.button('Measure rooms').click();
    await user.click(toPixel([2, 2.2]));
    await expect.poll(() => user.get('measurements')).toMatchObject([{ name: 'KITCHEN' }]);
    expectFigure((await user.get('measurements'))[0], areaOf(ROOMS.KITCHEN), 0.005);

    await user.press('b');
    await user.click(toPixel([0.3, 3.75]), toPixel([4.2, 6.7]));
    await user.press('n');
    await user.answer('Bath');
    expect((await user.exported('pdf')).subarray(0, 4).toString()).toBe('%PDF');
    const marked = await user.exported('marked-pdf');
    const again = await rig.element();
    await again.openFiles(asFile('marked.pdf', marked));
    const [, bath] = await again.get('measurements');
    expect(bath.name).toBe('Bath');
    expectFigure(bath, areaOf(ROOMS.BATH), 0.005);
  });

  test('a PDF is drawn, and measured at the scale that its text names', async () => {
    const user = await rig.element();
    await user.openFiles(asFile('plan.pdf', await makePdf({ text: 'SCALE 1:200' })));
    expect(isNear((await user.colors())(await user.at([50, 50])), RED)).toBe(true);
    await user.button(/^Use 1:200/).click();
    expectFigure(await user.draw('Length', [100, 200], [676, 200]), 8 * 0.0254 * 200);
    expect(await user.text('notice')).toBe('');
  });
}
