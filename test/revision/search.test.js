import { expect, test } from 'vitest';
import { emptySheet } from '../../src/project/edits.js';
import { carriedSheet } from '../../src/revision/carry.js';
import { withChangesMarked } from '../../src/revision/changes.js';
import { findRevision } from '../../src/revision/search.js';
import { SCALE } from '../support/editor.js';
import { cornersOf, FLAT, flatFile, imageOf, matchingInNode, painted } from '../support/revisions.js';

const shape = (id, type, ...points) => ({ id, name: id, type, space: 'image', color: '#000000', points });
const measurements = [
  ...Object.entries(FLAT).map(([id, box]) => shape(id, 'area', ...cornersOf(box))),
  shape('width', 'length', [112, 250], [400, 250]),
  shape('depth', 'length', [140, 112], [140, 330]),
  shape('socket', 'count', [396, 200]),
  shape('rug', 'circle', [440, 480], [490, 480]),
];
const pageOf = async (file) => ({ ...emptySheet(), image: await imageOf(file) });
const sheet = { ...(await pageOf(flatFile())), distances: [{ ...SCALE, meters: 12 }], measurements };

async function revise(files, matching = matchingInNode) {
  const pages = await Promise.all(files.map(pageOf));
  const found = await findRevision(sheet, pages, matching);
  if (!found) return undefined;
  const after = withChangesMarked(carriedSheet(sheet, found.page, found.alignment), sheet, found.changes);
  const changed = after.measurements.filter(({ drawingChanged }) => drawingChanged).map(({ id }) => id);
  return { after, changed, page: pages.indexOf(found.page) };
}

test('a moved wall marks the shapes on it, on a sheet that is turned, enlarged and shifted', async () => {
  const page = { width: 1100, height: 1400, transform: [0, 1.3, -1.3, 0, 1070, 25] };
  const { after, changed } = await revise([flatFile({ wallShift: 20 }, page)]);
  expect(changed).toEqual(['kitchen', 'living', 'width', 'socket']);
  const [x, y] = after.measurements[3].points[2];
  expect(Math.hypot(x - (1070 - 1.3 * 588), y - (25 + 1.3 * 620))).toBeLessThan(1.3 / 2);
}, 60_000);

test('a poor JPEG at another size with a new title block marks nothing', async () => {
  const page = { width: 800, height: 640, transform: [0.77, 0, 0, 0.77, 13.4, 7.7], quality: 25 };
  expect((await revise([flatFile({ title: 'REVISION B, FOR TENDER' }, page)])).changed).toEqual([]);
}, 60_000);

const declining = { ...matchingInNode, match: async () => undefined };

test('without a match, a drawing that plainly has not moved is taken, from the page that differs least', async () => {
  const { changed, page } = await revise(
    [flatFile({ wallShift: 30, hasPartition: true }), flatFile({ hasPartition: true })],
    declining,
  );
  expect([page, changed]).toEqual([1, ['bedroom', 'rug']]);
});

test('without a match, a shifted drawing and blank paper are declined', async () => {
  const shifted = flatFile({}, { transform: [1, 0, 0, 1, 9, 0] });
  expect(await revise([shifted, painted(() => {})], declining)).toBeUndefined();
});
