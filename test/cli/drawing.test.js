import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { quartersPng } from '../support/pictures.js';
import { areaOf, planPdf, ROOMS } from '../support/plan-pdf.js';
import { useFolder } from '../support/tools.js';
import { expectFigure, expectPixel } from '../support/workbench.js';

const { path, put, run, cli, json } = useFolder();
const { bytes, toPixel } = await planPdf({ note: 'SCALE 1:50' });
const plan = put('plan.pdf', bytes);
const at = (...points) => points.map(toPixel).join(' ');

test('it proves the scale, snaps, and finds rooms among the other shapes', () => {
  const shapes = ['--room', at([2, 5]), '--room', '1,1', '--line', at([0.34, 0.33], [4.16, 0.34])];
  const { measurements, notes } = json('measure', plan, '--scale', 'auto', '--snap', '4', ...shapes);
  const [room, none, line] = measurements;
  expect(notes).toEqual([
    expect.stringMatching(/^1:75, from 11 dimensions\. The note says 1:50/),
    expect.stringMatching(/^Doors and windows were found/),
  ]);
  expect(room).toMatchObject({ type: 'area', name: 'BATH', doubtful: false, points: { length: 4 } });
  expectFigure(room, areaOf(ROOMS.BATH), 0.005);
  expect(none).toMatchObject({ type: 'area', value: null });
  expectPixel(line.points[0], toPixel([0.3, 0.3]), 0.01);
  expectFigure(line, 3.9, 0.002);
});

test.each(['5.35x6.40m', '34.24m2'])('a room of %s gives the scale, and is no measurement itself', (size) => {
  const { measurements } = json(
    'measure',
    plan,
    '--known-room',
    `${at([7, 4])} ${size}`,
    '--line',
    at([0, 0], [10, 0]),
  );
  expect(measurements).toHaveLength(1);
  expectFigure(measurements[0], 10);
  expect(measurements[0].value).toBeCloseTo(10, 2);
  expect(measurements[0].margin).toBeGreaterThan(0.1);
});

test('a known room needs a size, and gives no scale where there is no room', () => {
  const known = (value) => cli('measure', plan, '--known-room', value, '--line', '0,0 9,9');
  expect(known('10,10')).toMatchObject({ status: 2, stderr: expect.stringMatching(/x,y SIZE/) });
  expect(known('-5,1 12m2')).toMatchObject({ status: 1, stderr: expect.stringMatching(/No room/) });
});

test('a patch of colour is no room, except on a photo', () => {
  const picture = put('quarters.png', quartersPng(400, 400));
  const areaBy = (...flags) =>
    json('measure', picture, '--distance', '0,0 400,0 10.00m', ...flags).measurements[0].value;
  expect(areaBy('--room', '100,100')).toBeNull();
  expect(areaBy('--patch', '100,100')).toBeCloseTo(25, 0);
  expect(areaBy('--kind', 'photo', '--room', '100,100')).toBeCloseTo(25, 0);
});

test('a note alone is no proof, and is quoted', async () => {
  const bare = put('bare.pdf', (await planPdf({ note: 'SCALE 1:50', hasText: false })).bytes);
  const { status, stderr } = cli('measure', bare, '--scale', 'auto', '--line', '0,0 9,9');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/note says 1:50/)]);
});

test('a room needs a scale, and a reach is a distance', () => {
  expect(cli('measure', plan, '--room', at([2, 5])).stderr).toMatch(/no scale/);
  expect(cli('measure', plan, '--snap', '-1', '--line', '0,0 9,9').status).toBe(2);
});

test('reading a PDF leaves Node its own JSON and array functions, which are far quicker than polyfills', () => {
  const watch = `
    const builtIns = () => [JSON.parse, JSON.stringify, [].push];
    const before = builtIns();
    process.on('exit', () => process.stdout.write(builtIns().map((one, i) => one === before[i]).join()));`;
  const node = ['--require', path(put('watch.cjs', watch)), resolve('dist/cli.js')];
  const printed = run('node', [...node, 'measure', plan, '--scale', 'auto', '--line', '0,0 9,9']);
  expect(printed.trim().split('\n').at(-1)).toBe('true,true,true');
});
