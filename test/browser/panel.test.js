import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { box } from '../support/scenes.js';
import { scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

const addAreas = (user, ...outlines) =>
  user.run((element, all) => {
    for (const points of all)
      element.addMeasurement({ type: 'area', space: 'image', points, accuracies: [0, 0, 0, 0] });
    return element.ready;
  }, outlines);

test('the total leads, margins show on request, and a height without its unit is questioned', async () => {
  const user = await scaledPlan(rig);
  await addAreas(user, box(100, 100, 41.5, 42), box(300, 100, 20, 30));
  expect(await user.text('total')).toMatch(/23\.4\d? m²/);
  expect(await user.text('figure')).not.toContain('±');
  await user.host.getByLabel('Show all ±').check();
  expect((await user.text('figure')).match(/±/g)).toHaveLength(3);

  await user.button(/^Area 1/).click();
  expect(await user.text('row')).toMatch(/4\.15 × 4\.20 m\s+± .*Perimeter\s+16\.7/s);
  await user.showDetails();
  await user.host.getByLabel('Note').fill('Damp by the window');
  await user.host.getByLabel('Height').fill('270');
  await user.press('Enter');
  await user.button('Use 2.7 m').click();
  const [shape] = (await user.sheet()).measurements;
  expect(shape).toMatchObject({ note: 'Damp by the window', height: { value: expect.closeTo(2.7, 9) } });

  await user.button('Scale not checked').click();
  await user.button('Check a dimension').click();
  expect(await user.get('tool')).toBe('check');
});

test('on a phone the folded panel shows the total, and a finger pulls it up', async () => {
  const user = await scaledPlan(rig, '', PHONE);
  await addAreas(user, box(100, 100, 40, 50));
  expect(await user.text('panel-handle')).toMatch(/Total area\s+20\.0+ m²/);
  const { x, y } = await user.host.locator('.panel-handle').boundingBox();
  const session = await user.page.context().newCDPSession(user.page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x: x + 200, y: y + 30 });
  await touch('touchMove', { x: x + 200, y: y - 30 });
  await touch('touchEnd');
  await expect.poll(() => user.host.locator('.panel').isVisible()).toBe(true);
});
