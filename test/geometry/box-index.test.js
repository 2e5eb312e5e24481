import { expect, test } from 'vitest';
import { BoxIndex } from '../../src/geometry/box-index.js';
import { boxesOverlap } from '../../src/geometry/box.js';
import { random } from '../support/scenes.js';

test('the index answers as a search through all boxes does', () => {
  const { between } = random(3);
  const [index, owners, added] = [new BoxIndex(10), [undefined, {}, {}], []];
  const answers = Array.from({ length: 400 }, (_, i) => {
    const [x, y, owner] = [between(-200, 200) + [0, 1e6][i % 2], between(-200, 200), owners[i % 3]];
    const box = [x, y, x + between(0, 40), y + between(0, 15)];
    const expected = added.some((one) => boxesOverlap(box, one.box) && (!owner || one.owner !== owner));
    expect(index.overlaps(box, owner)).toBe(expected);
    index.add(box, owner);
    added.push({ box, owner });
    return expected;
  });
  expect(new Set(answers).size).toBe(2);
  expect(index.overlaps([Infinity, 0, Infinity, 1])).toBe(false);
});
