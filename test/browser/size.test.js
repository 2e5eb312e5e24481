import { expect, test } from 'vitest';
import { size } from '../../bench/speed/size.mjs';

test('the first loads of the element and of the core stay within their limits', async () => {
  for await (const { work, ours, peer } of size()) {
    expect(ours, work).toBeLessThanOrEqual(peer);
    expect(ours, work).toBeGreaterThan(peer / 4);
  }
});
