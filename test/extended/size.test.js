import { expect, test } from 'vitest';
import { size } from '../../bench/speed/size.mjs';

test('the element, the core and the wall model stay within their sizes', async () => {
  for await (const { work, ours, peer } of size()) {
    expect(ours, work).toBeLessThanOrEqual(peer);
    expect(ours, work).toBeGreaterThan(peer / 2);
  }
});
