import { PDFDocument } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { parseSpeedFor } from '../../src/formats/read/pdf/parse-speed.js';

async function pdfWithStreams(count, size, useObjectStreams) {
  const document = await PDFDocument.create();
  for (let i = 0; i < count; i++) document.context.register(document.context.stream(new Uint8Array(size)));
  return document.save({ useObjectStreams, objectsPerTick: Infinity });
}

test.each([true, false])(
  'large objects are parsed a few at a time (object streams: %s)',
  async (isPacked) => {
    expect(parseSpeedFor(await pdfWithStreams(3, 3e6, isPacked))).toBeLessThan(3);
    expect(parseSpeedFor(await pdfWithStreams(2000, 10, isPacked))).toBe(1500);
  },
);

test('a file that does not state its number of objects is parsed at full speed', () => {
  expect(parseSpeedFor(new Uint8Array(5e6))).toBe(1500);
});
