import { expect } from 'vitest';
import { planAt, quartersPng } from './pictures.js';

export const ORIGIN = [8.54, 47.37];
/** The test plan on the ground: 1,000 by 800 pixels of 10 cm, turned by 25 degrees. */
export const ground = planAt(ORIGIN, 0.1, 25);
export const CORNERS = [
  [100, 100],
  [900, 100],
  [900, 700],
  [100, 700],
];
export const PINS = CORNERS.map((pixel) => ({ pixel, lngLat: ground(pixel), accuracy: 0.05 }));

let png;

export const planUrl = (rig) => rig.site.put('/plan.png', (png ??= quartersPng()), 'image/png');

export const blankPlan = (rig, attributes = '', options) =>
  rig.element(`src="${planUrl(rig)}" ${attributes}`, options);

/** The plan at 10 cm a pixel, from a known distance along its top. */
export async function scaledPlan(rig, attributes, options) {
  const driver = await blankPlan(rig, attributes, options);
  await driver.run((element) => element.addDistance({ from: [100, 30], to: [900, 30], meters: 80 }));
  return driver;
}

export async function pinnedPlan(rig, attributes, options) {
  const driver = await blankPlan(rig, attributes, options);
  await driver.run((element, pins) => pins.forEach((pin) => element.addPin(pin)), PINS);
  await driver.ready();
  return driver;
}

/** The figure is right within its margin, and the margin is of some use. */
export function expectFigure({ value, margin }, truth, widest = 0.04) {
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(margin);
  expect(margin).toBeGreaterThan(0);
  expect(margin).toBeLessThan(widest * truth);
}

export function expectPixel(pixel, [x, y], tolerance = 2) {
  expect(Math.hypot(pixel[0] - x, pixel[1] - y), `${pixel} against ${[x, y]}`).toBeLessThan(tolerance);
}
