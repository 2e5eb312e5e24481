import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { writeFiles } from '../../src/formats.js';
import { PdfFile } from '../../src/formats/write/pdf/file.js';
import { pacer } from '../../src/pacer.js';
import { measuredProject } from '../support/jobs.js';

/** With `flush`, the writers work in strips, as on a page. */
const graphics = { ...(await loadGraphics('.')), flush: () => {} };
const project = measuredProject();
const FORMATS = ['pdf', 'marked-pdf', 'png', 'geotiff', 'kmz'];

test.each(FORMATS)('%s reports rising progress within one sheet', async (format) => {
  const shares = [];
  await writeFiles(project, format, { graphics, onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(new Set(shares).size).toBeGreaterThan(5);
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});

test.each(FORMATS)('a cancelled %s does no further work', async (format) => {
  const controller = new AbortController();
  const afterCancel = [];
  const watched =
    (name, work) =>
    (...given) => {
      if (controller.signal.aborted) afterCancel.push(name);
      return work(...given);
    };
  const options = {
    graphics: Object.fromEntries(Object.entries(graphics).map(([name, work]) => [name, watched(name, work)])),
    signal: controller.signal,
    onProgress: watched('progress', (share) => share > 0.3 && controller.abort()),
  };
  await expect(writeFiles(project, format, options)).rejects.toMatchObject({ name: 'AbortError' });
  expect(afterCancel).toEqual([]);
});

test('painting in strips gives the same picture as painting at once', async () => {
  const cropped = measuredProject({
    crop: [
      [100, 50],
      [900, 120],
      [700, 750],
      [60, 600],
    ],
  });
  const [inStrips, atOnce] = await Promise.all(
    [graphics, { ...graphics, flush: undefined }].map(async (one) => {
      const { files } = await writeFiles(cropped, 'png', { graphics: one });
      return PNG.sync.read(Buffer.from(files[0].bytes)).data;
    }),
  );
  // Only the smoothing of the crop's edge may differ.
  const differing = inStrips.filter((value, i) => Math.abs(value - atOnce[i]) > 64);
  expect([inStrips.length, differing.length]).toEqual([atOnce.length, 0]);
});

test('saving a PDF stops at the object where it is cancelled', async () => {
  const file = await PdfFile.create(graphics);
  const { context } = file.document;
  const controller = new AbortController();
  const written = [];
  for (let i = 0; i < 10; i++) {
    const stream = context.stream('');
    stream.getContents = () => {
      written.push(i);
      if (i === 3) controller.abort();
      return new Uint8Array();
    };
    context.register(stream);
  }
  await expect(file.save('Plan', pacer(controller))).rejects.toMatchObject({ name: 'AbortError' });
  expect(Math.max(...written)).toBe(3);
});
