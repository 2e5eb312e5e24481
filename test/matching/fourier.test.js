import { expect, test } from 'vitest';
import { random } from '../../scripts/samples/lib/random.mjs';
import { Correlator } from '../../src/matching/fourier.js';

test('two correlations at once equal their sums of products', () => {
  const size = 8;
  const [correlator, rng] = [new Correlator(size), random('grids')];
  const pairs = [0, 1].map(() => [0, 1].map(() => correlator.grid().map(() => rng.normal())));
  const result = correlator.correlate(
    ...pairs.map((pair) => pair.map((grid) => correlator.transform(grid.slice()))),
  );
  pairs.forEach(([template, window], part) => {
    for (let shift = 0; shift < size ** 2; shift++) {
      let sum = 0;
      for (let cell = 0; cell < size ** 2; cell++) {
        const moved = (((cell >> 3) + (shift >> 3)) % size) * size + ((cell + shift) % size);
        sum += template[2 * cell] * window[2 * moved] + template[2 * cell + 1] * window[2 * moved + 1];
      }
      expect(result[2 * shift + part]).toBeCloseTo(sum, 3);
    }
  });
});
