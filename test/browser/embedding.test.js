import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { pageWith } from '../support/page.js';
import { Driver } from '../support/driver.js';
import { isNear, RED } from '../support/pictures.js';
import { blankPlan, expectFigure, expectPixel, PINS, planUrl, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();
const LINE = {
  type: 'length',
  space: 'image',
  points: [
    [200, 200],
    [600, 200],
    [600, 500],
  ],
};
const addLine = (user, changes) =>
  user.run((element, line) => element.addMeasurement(line), { ...LINE, ...changes });

test('a page drives a measurement in code', async () => {
  const user = await scaledPlan(rig);
  const id = await addLine(user, { color: '#ff00ff', lineWidth: 8, editable: false });
  const update = (changes) => user.run((element, args) => element.updateMeasurement(...args), [id, changes]);
  expect(isNear((await user.colors())(await user.at([300, 204])), [255, 0, 255])).toBe(true);
  await user.click([600, 500]);
  await user.press('Delete');
  expect((await user.get('measurements'))[0].points).toEqual(LINE.points);

  await update({ type: 'area', editable: true });
  expectFigure((await user.get('measurements'))[0], 600);
  await expect(update({ points: [[0, 'x']] })).rejects.toThrow(/not valid at points.0.1/);
  await expect(update({ colour: '#ffffff' })).rejects.toThrow(/colour. There is no such field/);
  await user.run((element, known) => element.removeMeasurement(known), id);
  await expect(update({ name: 'gone' })).rejects.toThrow(/no measurement with the id/);
});

test('events cross shadow roots, with points and totals', async () => {
  const user = await scaledPlan(rig, 'tool="ruler"');
  await user.run((element) => {
    const wrapper = document.createElement('div');
    element.before(wrapper);
    wrapper.attachShadow({ mode: 'open' }).append(Object.assign(element, { style: 'height: 800px' }));
    window.heard = [];
    for (const type of ['start', 'update', 'end']) {
      document.addEventListener(`measure-${type}`, ({ detail: { measurement } }) =>
        window.heard.push(`${type} ${measurement.points.length} ${Math.round(measurement.value)}`),
      );
    }
    document.addEventListener(
      'project-change',
      ({ detail }) => (window.changes = [...(window.changes ?? []), detail.project]),
    );
  });
  await user.click(...LINE.points);
  await user.press('Enter');
  expect(await user.page.evaluate(() => window.heard.splice(0))).toEqual([
    'start 1 0',
    'update 2 40',
    'update 3 70',
    'end 3 70',
  ]);
  await user.page.evaluate(() => (window.changes = []));
  // A framework may hand back what it last heard at any time.
  await user.run((element) => void (window.last = element.project));
  await user.drag(await user.at([600, 500]), await user.at([600, 800]), () =>
    user.run((element) => void (element.project = window.last)),
  );
  expect(await user.page.evaluate(() => window.heard)).toEqual([
    'start 3 70',
    'update 3 80',
    'update 3 90',
    'update 3 100',
    'end 3 100',
  ]);
  expect(await user.page.evaluate(() => window.changes)).toEqual([await user.get('project')]);
});

test('a page formats labels and renders its own points and preview', async () => {
  const user = await scaledPlan(rig);
  await user.page.addStyleTag({
    content: '.own { width: 30px; height: 30px; overflow: hidden; background: #0ff }',
  });
  await user.run((element) => {
    const render = (kind) => (point) =>
      Object.assign(point.element ?? document.createElement('div'), {
        className: `own ${kind}`,
        title: [
          point.index,
          point.count,
          ...[point.segment, point.running, point.total].map((one) => Math.round(one?.value ?? 0)),
        ].join(' '),
        onpointerdown: point.drag,
        ondblclick: point.remove,
      });
    element.renderPoint = render('point');
    element.renderPreview = render('preview');
    element.formatLabel = ({ kind, value }) =>
      kind === 'total' ? `<i>${Math.round(value)} paces</i>` : null;
  });
  await addLine(user);
  const titles = (kind) =>
    user.page.locator(`.own.${kind}`).evaluateAll((all) => all.map(({ title }) => title).sort());
  expect(await titles('point')).toEqual(['0 3 0 0 70', '1 3 40 40 70', '2 3 30 70 70']);
  expect(isNear((await user.colors())(await user.at([215, 215])), [0, 255, 255])).toBe(true);

  await user.drag(await user.at([600, 500]), await user.at([600, 700]));
  expect(await user.text('label')).toBe('<i>90 paces</i>\n80 m');
  await user.page.mouse.move(...(await user.at([300, 200])));
  expect(await titles('preview')).toEqual(['1 4 10 10 90']);
  await user.drag(await user.at([300, 200]), await user.at([300, 350]));
  expectPixel((await user.get('measurements'))[0].points[1], [300, 350], 3);
  const zoom = () => user.run(({ map }) => [map.getZoom(), map.isZooming()]);
  const before = await zoom();
  await user.page.mouse.dblclick(...(await user.at([300, 350])));
  expect(await zoom()).toEqual(before);
  expect(await titles('point')).toEqual(['0 3 0 0 90', '1 3 40 40 90', '2 3 50 90 90']);
});

test('a read-only element shows a project from its URL and lets nothing change it', async () => {
  planUrl(rig);
  const sheet = {
    id: 'a',
    image: { src: '../plan.png', width: 1000, height: 800 },
    pins: PINS.map((pin, i) => ({ ...pin, id: `p${i}` })),
    measurements: [{ id: 'm', ...LINE }],
  };
  const url = rig.site.put('/jobs/site.json', JSON.stringify({ version: 1, sheets: [sheet] }));
  const user = await rig.element(`readonly tool="ruler" project-url="${url}"`);
  const before = await user.get('project');
  expect(isNear((await user.colors())(await user.at([300, 330])), RED)).toBe(true);
  await user.click([400, 200], [400, 200], [600, 200]);
  await user.press('Delete', 'l', 'ArrowUp', 'Control+z');
  await user.drag(await user.at([600, 500]), await user.at([700, 600]));
  expect(await user.get('project')).toEqual(before);
  await user.showDetails();
  expect(await user.text('measurements')).toMatch(/70\.0+ m\s+± .*So far/s);
  expect(await user.host.locator('.panel input[type=text], .panel [aria-label=Delete]').count()).toBe(0);
});

test('strings translate a warning and an error by their keys, with the names inside them', async () => {
  const user = await scaledPlan(rig, 'locale="de"');
  const strings = {
    'unchecked.faults': 'Unbemerkt bliebe {faults}.',
    'unchecked.fault.mistake': 'ein Fehler in {names}',
    'names.distance': 'Strecke {numbers}',
    'unit.notLength': '„{text}“ ist keine Länge.',
  };
  await user.set({ strings });
  expect(await user.text('calibration')).toContain('Unbemerkt bliebe ein Fehler in Strecke 1');

  await user.choose('Scale');
  await user.click([200, 200], [600, 200]);
  await user.answer('?');
  await user.host.getByText('„?“ ist keine Länge.').waitFor();
});

test('strings, numbers, colours and the theme can be replaced; a wrong value is an error event', async () => {
  const user = await scaledPlan(rig, 'locale="de" theme="dark" style="--gim-accent: rgb(1, 2, 3)"');
  await user.set({ strings: { 'tool.ruler': 'Länge', 'warning.unchecked': 'Ungeprüft: {references}' } });
  await user.draw('Länge', [200, 200], [325, 200]);
  expect(await user.text('figure')).toMatch(/^12,\d+ m/);
  expect(await user.text('calibration')).toMatch(/Ungeprüft: 1/);
  expect(await user.button('Länge').evaluate((button) => getComputedStyle(button).color)).toBe(
    'rgb(1, 2, 3)',
  );
  expect(Math.max(...(await user.colors())([1270, 5]))).toBeLessThan(60);

  const error = await user.run(
    (element) =>
      new Promise((resolve) => {
        element.addEventListener('measure-error', ({ detail }) => resolve(detail));
        element.setAttribute('units', 'cubits');
      }),
  );
  expect(error).toEqual({
    code: 'invalid-setting',
    message: expect.stringMatching(/"cubits" is not a value for units/),
  });
  expect(await user.get('units')).toBe('metric');
});

test('the project is a copy, and an invalid one changes nothing', async () => {
  const user = await scaledPlan(rig);
  const meters = await user.run((element) => {
    const { project } = element;
    project.sheets[0].distances[0].meters = 160;
    const before = element.calibration.metersPerPixel([1, 1]);
    const nextRead = element.project.sheets[0].distances[0].meters;
    element.project = project;
    return [before, nextRead, element.calibration.metersPerPixel([1, 1])];
  });
  expect(meters).toEqual([expect.closeTo(0.1), 80, expect.closeTo(0.2)]);
  await expect(user.set({ project: { version: 1, sheets: [{ id: 'a' }] } })).rejects.toThrow(
    /sheets.0.image/,
  );
  expect((await user.sheet()).distances).toHaveLength(1);
});

test('two elements keep to themselves', async () => {
  const tag = (id) =>
    `<geo-image-measure id="${id}" src="${planUrl(rig)}" tool="ruler" style="height: 400px"></geo-image-measure>`;
  const { page } = await rig.visit(rig.publish(pageWith(tag('a') + tag('b'))));
  const [a, b] = [new Driver(page, '#a'), new Driver(page, '#b')];
  for (const user of [a, b]) {
    await user.ready();
    await user.click([200, 200], [600, 200]);
  }
  await b.press('Escape', 'a');
  expect([await a.get('tool'), await b.get('tool')]).toEqual(['ruler', 'planimeter']);
  expect([(await a.get('measurements')).length, (await b.get('measurements')).length]).toEqual([1, 0]);
});

test('an element that leaves the page frees its maps and workers, and comes back with its work', async () => {
  const user = await blankPlan(rig, 'tool="ruler"');
  await user.click([200, 600], [600, 600]);
  const lost = await user.run(async (element) => {
    const contexts = [...element.shadowRoot.querySelectorAll('canvas')].map((canvas) =>
      canvas.getContext('webgl2'),
    );
    (window.away = element).remove();
    await new Promise((resolve) => setTimeout(resolve));
    return contexts.map((context) => context.isContextLost());
  });
  expect(lost).toEqual([true, true]);
  await expect.poll(() => user.page.workers().length).toBeLessThanOrEqual(1);
  await user.page.evaluate(() => document.body.append(window.away));
  await user.ready();
  await user.click([600, 300]);
  await user.press('Enter');
  expect((await user.get('measurements'))[0].points).toHaveLength(3);
  expect(isNear((await user.colors())(await user.at([200, 200])), RED)).toBe(true);
});

test('without WebGL it says so', async () => {
  const context = await rig.context();
  await context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  const user = await rig.visit(rig.publish(pageWith('<geo-image-measure></geo-image-measure>')), context);
  await expect(user.ready()).rejects.toThrow(/WebGL 2/);
  expect(await user.text('notice')).toMatch(/WebGL 2/);
});
