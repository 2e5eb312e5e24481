import { describe, expect, test } from 'vitest';
import { dimensionLineIn } from '../../src/drawing/dimensions/dimension-line-in-bitmap.js';
import { dimensionLineAt } from '../../src/drawing/dimensions/dimension-line.js';
import { Plan } from '../support/dimensioned-plans.js';

const BOX = [440, 340, 750, 500];
const STOPS = [470.3, 540.6, 660.2, 720.9];

/** Three dimensions in a row, and a grid line across the second. */
function chain(style) {
  const stops = style.mark === 'cross' ? STOPS.slice(1, 3) : STOPS;
  const plan = stops
    .slice(1)
    .reduce((all, stop, i) => all.dimension('425', [stops[i], 421.2], [stop, 421.2], style), new Plan());
  return style.mark === 'cross' ? plan : plan.line(575, 380, 575, 460);
}

describe.each([
  ['vectors', 0.01, (plan, point) => dimensionLineAt(...plan.vectors(), point, 3)],
  ['150 dpi', 0.25, (plan, point) => dimensionLineIn(plan.bitmap(BOX, 150 / 72), point, 3)],
  ['300 dpi', 0.15, (plan, point) => dimensionLineIn(plan.bitmap(BOX, 300 / 72), point, 3)],
])('a click on %s', (_, tolerance, click) => {
  const styles = ['tick', 'arrow', 'dot', 'cross'].flatMap((mark) => [
    { mark, gap: false },
    { mark, gap: true },
  ]);
  test.each(styles)('takes both ends of a line with a $mark, gap $gap', (style) => {
    for (const degrees of [0, 17]) {
      const plan = chain(style).moved({ degrees });
      const [from, to] = plan.dimensions[style.mark === 'cross' ? 0 : 1];
      const ends = click(
        plan,
        from.map((c, i) => c + 0.15 * (to[i] - c) + 1),
      );
      const misses = ends
        .sort((a, b) => a[0] - b[0])
        .map(([x, y], i) => Math.hypot(x - [from, to][i][0], y - [from, to][i][1]));
      expect(Math.max(...misses)).toBeLessThan(tolerance);
    }
  });

  const table = () =>
    [0, 1, 2, 3].reduce(
      (plan, i) => plan.line(470, 401 + 20 * i, 710, 401 + 20 * i).line(470 + 80 * i, 401, 470 + 80 * i, 461),
      new Plan(),
    );
  test.each([
    ['blank paper', () => new Plan()],
    ['a bare line', () => new Plan().line(470, 421, 720, 421)],
    ['a wall', () => new Plan().box(470, 421, 720, 480).box(465, 416, 725, 485)],
    ['a table', table],
    [
      'a leader with one arrow',
      () => new Plan().line(470, 421, 720, 421).line(470, 421, 476, 422.5).line(470, 421, 476, 419.5),
    ],
  ])('takes nothing from %s', (_name, make) => expect(click(make(), [600, 421.5])).toBeUndefined());
});
