import { calibrate } from '../../dist/core.js';
import { sketchedPins, SIZE } from '../../test/support/scenes.js';
import { median } from './timing.mjs';

const TEN_FRAMES = 160;

/** What a change to one pin costs: a new fit, and a length with its margin. */
function timeEdit(pins, model) {
  const start = performance.now();
  calibrate({ image: SIZE, pins, model }).length([pins[0].pixel, pins[1].pixel]);
  return performance.now() - start;
}

export function* splines() {
  for (const [count, model] of [
    [100, 'auto'],
    [500, 'thin-plate-spline'],
    [1000, 'thin-plate-spline'],
  ]) {
    const { pins } = sketchedPins(count);
    yield {
      work: `\`calibrate\`, hand-drawn map, \`${model}\`, ${count.toLocaleString('en')} pins`,
      against: 'Ten frames',
      ours: median(Array.from({ length: 7 }, () => timeEdit(pins, model))),
      peer: TEN_FRAMES,
      target: 1,
    };
  }
}
