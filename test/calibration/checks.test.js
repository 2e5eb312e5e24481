// A check counts only if it could have caught an error of a few margins.
import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { isTested, passedChecks } from '../../src/calibration/verdict/passed.js';
import { cameraView, planView, sceneOf } from '../support/scenes.js';
import { codesOf } from '../support/scenes-expect.js';

const plan = sceneOf(planView({ scale: 0.05 }));
const tape = (scene, from, to) => ({ from, to, meters: scene.length(from, to) });
const across = (scene, y) => tape(scene, [200, y], [1800, y]);
const down = (scene, x) => tape(scene, [x, 150], [x, 1350]);
const openFaults = ({ checks }) => checks.filter(({ checked }) => !checked).map(({ fault }) => fault);
const messageOf = ({ warnings }) => warnings.find(({ code }) => code === 'unchecked').message;

test.each([
  ['photographed at 5 degrees', sceneOf(cameraView({ height: 80, pitch: 5 })), 1],
  ['stretched 3 %', sceneOf(planView({ scale: 0.05, stretch: 1.03 })), 1],
  ['with a mistyped tape', plan, 1.05],
])('GPS pins do not check a tape on a plan %s', (_, scene, slip) => {
  const distance = across(scene, 300);
  const fit = calibrate({
    image: scene.image,
    pins: scene.pins(3, { accuracy: 4 }),
    distances: [{ ...distance, meters: slip * distance.meters }],
  });
  expect(fit.checked).toBe(false);
  expect(openFaults(fit)).toEqual(expect.arrayContaining(['wrong-length', 'stretch']));
  expect(messageOf(fit)).toMatch(/pins are too rough.*across the other direction, from top to bottom/);
  expect(isTested(fit, { kind: 'distance', index: 0 })).toBe(false);
  expect(isTested(fit, { kind: 'pin', index: 0 })).toBe(true);
});

test('surveyed pins do check a tape', () => {
  const fit = calibrate({
    image: plan.image,
    pins: plan.pins(5, { accuracy: 0.02 }),
    distances: [across(plan, 300)],
  });
  expect([fit.checked, codesOf(fit)]).toEqual([true, []]);
});

test('two lengths in one direction leave a stretch open, and the advice settles it', () => {
  const distances = [down(plan, 200), down(plan, 1800)];
  const fit = calibrate({ image: plan.image, distances });
  expect(openFaults(fit)).toContain('stretch');
  expect(messageOf(fit)).toMatch(/stretched picture.*from left to right/);
  expect(calibrate({ image: plan.image, distances: [...distances, across(plan, 200)] }).checked).toBe(true);
});

test('a vector drawing cannot be tilted', () => {
  const distances = [across(plan, 750), down(plan, 1000)];
  expect(openFaults(calibrate({ image: plan.image, distances }))).toEqual(['tilt']);
  expect(calibrate({ image: { ...plan.image, drawn: true }, distances }).checked).toBe(true);
});

test('the error that would have shown is about the least that does show', () => {
  const distances = plan.distances(4);
  const { unnoticed } = calibrate({ image: plan.image, distances }).checks.find(
    ({ fault }) => fault === 'stretch',
  );
  const withStretch = (share) => {
    // A stretch of twice the share lengthens one direction by the share and shortens the other.
    const scene = sceneOf(planView({ scale: 0.05, stretch: 1 + 2 * share }));
    const fit = calibrate({ image: scene.image, distances: scene.distances(4) });
    return fit.model !== 'similarity' || fit.warnings.length > 0;
  };
  expect([withStretch(unnoticed / 3), withStretch(3 * unnoticed)]).toEqual([false, true]);
  expect(passedChecks(calibrate({ image: plan.image, distances })).faults).toContain('stretch');
});
