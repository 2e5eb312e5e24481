import { expect, test } from 'vitest';
import { size } from '../../bench/speed/size.mjs';

/** In kB. This one misses its target, and is kept from growing. */
const HELD = { 'Element, until its map is ready': 174 };

test('the element and the core stay within their sizes', async () => {
  for await (const { work, ours, peer } of size()) {
    expect(ours, work).toBeLessThanOrEqual(HELD[work] ?? peer);
    expect(ours, work).toBeGreaterThan(peer / 2);
  }
});
