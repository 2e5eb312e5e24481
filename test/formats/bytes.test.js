import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromDataUrl, toDataUrl } from '../../src/project/data-url.js';
import { decodeText } from '../../src/formats/text.js';

const TEXT = 'x,y,Größe\n1,2,é';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16 LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
])('text in %s reads the same', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('data URLs agree with Node’s base64, both ways', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 60_000, size: 'max' }), (bytes) => {
      const url = `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;
      expect(toDataUrl(bytes, 'image/png')).toBe(url);
      expect(Buffer.compare(fromDataUrl(url), bytes)).toBe(0);
    }),
    { seed: 1, numRuns: 10, examples: [0, 1, 2, 3].map((length) => [new Uint8Array(length).fill(255)]) },
  );
});
