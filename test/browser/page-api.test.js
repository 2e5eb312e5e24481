import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { SCALE } from '../support/editor.js';
import { hostMap } from '../support/host-map.js';
import { pageWith } from '../support/page.js';
import { quartersPng } from '../support/pictures.js';

const rig = useBrowser();
const TRIANGLE = [
  [100, 100],
  [500, 100],
  [500, 400],
];

async function visit(body) {
  rig.site.put('/plan.png', quartersPng());
  const user = await rig.visit(rig.publish(pageWith(body)));
  await user.ready();
  return user;
}

const submitted = (user) =>
  user.run(({ form }) => ({
    isValid: form.checkValidity(),
    value: JSON.parse(new FormData(form).get('floor')),
  }));

test('in a form it is required, submits its figures, is disabled and is reset', async () => {
  const user = await visit(`<form><fieldset>
    <geo-image-measure name="floor" required src="/plan.png"></geo-image-measure></fieldset></form>`);
  expect(await submitted(user)).toEqual({ isValid: false, value: { measurements: [], totals: [] } });
  await user.draw('Area', ...TRIANGLE);
  expect(await user.get('validationMessage')).toContain('Set the scale');
  expect(
    await user.run((element) => [element.form.reportValidity(), element.matches(':focus-within')]),
  ).toEqual([false, true]);
  // Without waiting for a render.
  expect(
    await user.run((element, scale) => element.addDistance(scale) && element.form.checkValidity(), SCALE),
  ).toBe(true);
  const area = expect.closeTo(600, -1);
  expect((await submitted(user)).value).toMatchObject({
    measurements: [{ value: area, sheetId: await user.get('sheetId') }],
    totals: [{ area: { value: area } }],
  });

  await user.run((element) => (element.parentElement.disabled = true));
  await user.click(...TRIANGLE);
  expect([await submitted(user), await user.get('tool'), await user.get('readonly')]).toEqual([
    { isValid: true, value: null },
    'select',
    false,
  ]);
  await user.run((element) => (element.parentElement.disabled = false));
  await user.draw('Length', [100, 600], [500, 600]);
  expect((await submitted(user)).value.measurements).toHaveLength(2);

  await user.run(({ form }) => form.reset());
  expect(await submitted(user)).toEqual({ isValid: false, value: { measurements: [], totals: [] } });
  expect((await user.sheet()).distances).toHaveLength(1);
});

test('a reset brings back the measurements that the page gave, and leaves an element without a name alone', async () => {
  const user = await visit(
    `<form><geo-image-measure project-url="/samples/site-plan.json"></geo-image-measure></form>`,
  );
  const counts = await user.run((element) => {
    const countAfter = (work) => (work(), element.measurements.length);
    return [
      countAfter(() => element.removeMeasurement('m1')),
      countAfter(() => element.form.reset()),
      countAfter(() => Object.assign(element, { name: 'site' }).form.reset()),
    ];
  });
  expect(counts).toEqual([2, 2, 3]);
});

test('a page drives a headless control, hears of its state, and submits it', async () => {
  const user = await hostMap(rig, {
    map: { style: { version: 8, sources: {}, layers: [] }, center: [8, 47], zoom: 16 },
    control: { src: rig.site.put('/plan.png', quartersPng()), headless: true, name: 'floor', tool: 'scale' },
    pins: [],
  });
  await user.run((control) => {
    document.body.appendChild(document.createElement('form')).append(control.map.getContainer());
    window.heard = {};
    for (const type of ['prompt', 'selection', 'history'])
      control.addEventListener(`${type}-change`, ({ detail }) => (window.heard[type] = detail));
  });
  const heard = () => user.page.evaluate(() => JSON.parse(JSON.stringify(window.heard)));
  await user.click(SCALE.from, SCALE.to);
  expect((await heard()).prompt.prompt.input.name).toBe('length');
  await user.run(async (control) => {
    await control.answer('80.00 m');
    control.addTool({ name: 'x-oak', label: 'Oak', key: 'a', draws: { type: 'area', group: 'Oak' } });
    control.fit();
  });
  await user.press('a');
  await user.click(...TRIANGLE);
  await user.run((control) => control.finish());
  await user.click([200, 600], [400, 600]);
  await user.run((control) => control.cancel());
  const [{ id }, other] = await user.get('measurements');
  expect([other, (await heard()).selection.ids]).toEqual([undefined, []]);
  await user.run((control, one) => control.select(one), id);
  expect(await heard()).toMatchObject({
    selection: { ids: [id] },
    history: { canUndo: true, canRedo: false },
  });
  expect((await submitted(user)).value.totals).toMatchObject([
    { group: 'Oak', area: { value: expect.closeTo(600, -2) } },
  ]);
});
