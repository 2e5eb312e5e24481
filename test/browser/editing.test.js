import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { isNear, metersBetween, RED } from '../support/pictures.js';
import { blankPlan, expectFigure, expectPixel, ground, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();
const ROOM = [
  [200, 200],
  [600, 200],
  [600, 500],
  [200, 500],
];
const pointsOf = async (user) => (await user.get('measurements'))[0].points;

test('points are dragged, inserted from the preview and deleted, each one step to undo and redo', async () => {
  const user = await scaledPlan(rig);
  const ruler = await user.draw('Length', [200, 200], [600, 200], [600, 500]);
  ruler.segments.forEach((segment, i) => expectFigure(segment, [40, 30][i]));
  await user.showDetails();
  expect(await user.text('measurements')).toMatch(/So far/);
  await user.choose('Select');
  const states = [await user.get('project')];

  await user.drag(await user.at([600, 500]), await user.at([600, 700]));
  expectFigure((await user.get('measurements'))[0], 90);
  states.push(await user.get('project'));

  await user.page.mouse.move(...(await user.at([300, 203])));
  expect(await user.host.locator('[part=preview]').count()).toBe(1);
  await user.drag(await user.at([300, 200]), await user.at([300, 100]));
  expectPixel((await pointsOf(user))[1], [300, 100], 3);
  states.push(await user.get('project'));

  await user.click([600, 200]);
  await user.press('Delete');
  expect(await pointsOf(user)).toHaveLength(3);
  const last = await user.get('project');

  for (const state of states.toReversed()) {
    await user.press('Control+z');
    expect(await user.get('project')).toEqual(state);
  }
  await user.press('Control+z');
  expect(await user.get('measurements')).toEqual([]);
  for (let i = 0; i < 4; i++) await user.button('Redo').click();
  expect(await user.get('project')).toEqual(last);
});

test('a double click or the first corner finishes; Backspace and Escape take back, and undo takes up again', async () => {
  const user = await scaledPlan(rig, 'tool="ruler"');
  await user.click([200, 200], [900, 700]);
  await user.press('Backspace');
  await user.page.mouse.dblclick(...(await user.at([500, 200])));
  await user.click([700, 700], [800, 700]);
  await user.press('Escape');
  await user.choose('Area');
  await user.click([200, 400], [500, 400]);
  await user.press('Escape', 'Escape', 'Control+z');
  await user.click([500, 700], [200, 400], [900, 300]);
  await user.choose('Select');
  const figures = await user.get('measurements');
  expect((await user.sheet()).measurements).toHaveLength(2);
  figures.forEach((figure, i) => expectFigure(figure, [30, 450][i]));

  const before = await user.get('project');
  await user.drag(await user.at([500, 700]), await user.at([800, 600]), () => user.press('Escape'));
  expect(await user.get('project')).toEqual(before);
});

test('points snap to points and edges, Shift holds them straight, and they can be kept inside', async () => {
  const user = await scaledPlan(rig, 'keep-inside');
  await user.run((element, points) => element.addMeasurement({ type: 'area', space: 'image', points }), ROOM);
  await user.choose('Length');
  await user.click([605, 204], [400, 503]);
  await user.page.keyboard.down('Shift');
  await user.click([420, 750], [570, 610]);
  await user.page.keyboard.up('Shift');
  await user.click([1040, 300]);
  await user.press('Enter');
  const [corner, onEdge, below, diagonal, outside] = (await user.get('measurements'))[1].points;
  expect(corner).toEqual([600, 200]);
  expect(onEdge[1]).toBeCloseTo(500, 3);
  expect(below[0]).toBe(onEdge[0]);
  expect(diagonal[0] - below[0]).toBeCloseTo(below[1] - diagonal[1], 6);
  expect(outside[0]).toBe(1000);
});

test('an area takes holes, shows its widths, and is totalled with its group', async () => {
  const user = await scaledPlan(rig);
  await user.draw('Area', ...ROOM);
  await user.showDetails();
  await user.button('Cut a hole').click();
  await user.click([300, 300], [400, 300], [400, 400], [300, 400]);
  await user.press('Enter');
  expectFigure((await user.get('measurements'))[0], 1100);
  expect(await user.text('measurements')).toMatch(
    /Longest way across\s+(49\.|50\.)\d.*Narrowest width\s+(29\.|30\.)\d/s,
  );

  await user.host.getByLabel('Name', { exact: true }).fill('<b>Hall</b>');
  await user.host.getByLabel('Group', { exact: true }).fill('Ground floor');
  await user.host.getByLabel('Colour', { exact: true }).fill('#112233');
  await user.draw('Area', [700, 200], [900, 200], [900, 400], [700, 400]);
  expect((await user.get('measurements'))[0]).toMatchObject({ name: '<b>Hall</b>', color: '#112233' });
  expect(await user.text('measurements')).toMatch(/Total area.*1,(49|50)\d m².*Ground floor.*<b>Hall<\/b>/s);
  await user.host.getByLabel('Units').selectOption('acres');
  expect(await user.text('total')).toMatch(/0\.37 acres/);
  expect(await user.text('measurements')).not.toMatch(/overlap/);
  await user.host.getByLabel('Units').selectOption('metric');
  await user.draw('Area', [730, 230], [870, 230], [870, 370], [730, 370]);
  await expect
    .poll(() => user.text('measurements'))
    .toMatch(/Total area.*1,(68|69|70)\d.*Without the overlap\s+1,(49|50)\d.*overlap/s);
});

test('a measurement that is too small on the screen asks for a closer look', async () => {
  const user = await scaledPlan(rig);
  await user.draw('Length', [300, 500], [330, 500]);
  expect(await user.text('prompt')).toMatch(/zoom in/);
  const label = await user.host.locator('[part=label]', { hasText: '±' }).boundingBox();
  expect(label.y + label.height).toBeLessThan((await user.at([300, 500]))[1] - 6);
  await user.draw('Length', [100, 700], [900, 700]);
  expect(await user.text('prompt')).not.toMatch(/zoom in/);
});

test('the shading is strongest far from the pins, where the next one is advised', async () => {
  const user = await blankPlan(rig, 'view="image"');
  const pins = [
    [700, 500],
    [900, 550],
    [800, 750],
  ].map((pixel) => ({ pixel, lngLat: ground(pixel), accuracy: 2 }));
  await user.run((element, all) => all.forEach((pin) => element.addPin(pin)), pins);
  await user.unfold('references');
  await user.host.getByLabel('Show where figures are less exact').check();
  await user.ready();
  const { x, y } = await user.host.locator('.advice').boundingBox();
  // The far corner, short of the picture's border.
  expectPixel([x + 22, y + 22], await user.at([150, 120]), 20);
  const blueAt = async (pixel) => (await user.colors())(await user.at(pixel))[2];
  await expect.poll(() => blueAt([200, 200])).toBeGreaterThan(25);
  expect(await blueAt([800, 620])).toBeLessThan(8);
});

test('a picture is placed by hand, which gives no figure until it is kept as pins', async () => {
  const user = await blankPlan(rig);
  await user.look({ center: ground([500, 400]), zoom: 17.5 });
  await user.choose('Place by hand');
  await user.ready();
  const [x, y] = await user.at([500, 400]);
  await user.drag([x, y], [x + 60, y + 20]);
  await user.drag(await user.at([500, 400]), await user.onMap(ground([500, 400])));
  await user.drag(await user.at([1000, 0]), await user.onMap(ground([1000, 0])));
  const { rough } = await user.sheet();
  expect(metersBetween(rough.center, ground([500, 400]))).toBeLessThan(0.6);
  expect(rough.rotation).toBeCloseTo(25, -0.3);
  expect(rough.metersPerPixel).toBeCloseTo(0.1, 2);
  expect(await user.get('calibration')).toBeNull();
  await user.button('Keep it here').click();
  expectFigure(await user.draw('Length', [200, 600], [800, 600]), 60, 0.2);
  expect(await user.text('calibration')).toMatch(/Rough scale.*would go unnoticed/s);
});

test('a crop hides the margins, and a detail has its own scale', async () => {
  const user = await scaledPlan(rig);
  await user.choose('Crop');
  await user.click([200, 150], [950, 750]);
  await user.press('Enter');
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([100, 300])), RED)).toBe(false);
  expect(isNear(colorAt(await user.at([300, 300])), RED)).toBe(true);

  await user.choose('Detail with its own scale');
  await user.click([550, 400], [930, 730]);
  await user.press('Enter');
  await user.host.getByLabel('Enlargement').fill('2');
  await user.press('Enter');
  expectFigure(await user.draw('Length', [600, 600], [900, 600]), 15);
});
