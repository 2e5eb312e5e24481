import { expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { writeFiles } from '../../src/formats.js';
import { measuredProject } from '../support/jobs.js';

test('where a large canvas is refused, as on iOS, a GeoTIFF is reduced and says so', async () => {
  const { canvas, encode } = await loadGraphics('.');
  const limited = (width, height) => {
    if (width * height > 4096 ** 2) throw new Error('Canvas area exceeds the maximum limit');
    return canvas(width, height);
  };
  const draw = async ({ width, height }, scale) =>
    limited(Math.ceil(width * scale), Math.ceil(height * scale));
  const project = measuredProject();
  Object.assign(project.sheets[0].image, { width: 6000, height: 4000 });
  const { notes } = await writeFiles(project, 'geotiff', { graphics: { canvas: limited, draw, encode } });
  expect(notes).toContainEqual(expect.stringMatching(/reduced to \d+ %/));
});
