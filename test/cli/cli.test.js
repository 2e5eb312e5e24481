import { PDFDocument } from '@cantoo/pdf-lib';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { measuredProject } from '../support/jobs.js';
import { makePdf } from '../support/pdfs.js';
import { isNear, metersBetween, quartersPng, RED } from '../support/pictures.js';
import { useFolder } from '../support/tools.js';
import { expectFigure, ground, PINS } from '../support/workbench.js';

const { put, cli, json, file } = useFolder();
const plan = put('plan.png', quartersPng());
const pins = PINS.flatMap(({ pixel, lngLat }) => ['--pin', [...pixel, ...lngLat, 0.05].join()]);

test('it measures in the order of the flags, from pins', () => {
  const { measurements } = json(
    'measure',
    plan,
    ...pins,
    '--area',
    '0,0 100,0 100,100',
    '--point',
    '-5,20',
    '--line',
    '0,0 300,400',
  );
  expect(measurements.map(({ type }) => type)).toEqual(['area', 'point', 'length']);
  expectFigure(measurements[0], 50, 0.1);
  expect(metersBetween(measurements[1].lngLat, ground([-5, 20]))).toBeLessThan(1e-3);
  expectFigure(measurements[2], 50);
});

test('it prints figures for a person, and doubts on standard error', () => {
  const { stdout, stderr, status } = cli(
    'measure',
    plan,
    '--distance',
    '0,0 800,0 26\' 8"',
    '--line',
    '0,0 0,300',
    '--units',
    'ft-in',
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^line 1: 10' 0" ± /)]);
  expect(stderr).toContain('would go unnoticed');
  expect(cli('inspect', plan, ...pins).stdout).toMatch(/1000 × 800 pixels.*\n.*from 4 pins; similarity/);
  expect(cli('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--distance') });
});

test('it takes a PDF’s stated scale, and draws its page', async () => {
  const args = [
    put('set.pdf', await makePdf({}, { rotation: 90 })),
    '--pages',
    '2',
    '--scale',
    '1:100',
    '--line',
    '0,300 72,300',
  ];
  expect(json('measure', ...args).measurements[0].value).toBeCloseTo(2.54, 9);
  json('export', ...args, '-o', 'page.png');
  const { data, width, height } = PNG.sync.read(Buffer.from(file('page.png').bytes));
  expect(width / height).toBeCloseTo(0.75, 2);
  expect(isNear([...data.subarray(4 * (11 * width - 10), 4 * (11 * width - 10) + 3)], RED)).toBe(true);
});

test('a height and a pitch give their quantities', () => {
  const args = ['measure', plan, '--distance', '0,0 1000,0 100m exact', '--area', '0,0 100,0 100,100 0,100'];
  const [area] = json(...args, '--height', '2.50m', '--pitch', '36.87deg').measurements;
  expectFigure(area.volume, 250);
  expectFigure(area.wallArea, 100);
  expectFigure(area.slopedArea, 125);
});

test('a report holds every measured sheet, whatever the script of its names', async () => {
  const project = measuredProject();
  project.sheets.push({ ...project.sheets[0], id: 'second', name: '二階' });
  expect(json('export', put('job.json', JSON.stringify(project)), '--format', 'pdf').files).toEqual([
    'plan.report.pdf',
  ]);
  expect((await PDFDocument.load(file('plan.report.pdf').bytes)).getPageCount()).toBe(4);
});

test.each([
  [['measure', plan, '--line', '0,0 1,1'], 1, /no scale/],
  [['measure', plan, '--distance', '0,0 9,0 1m', '--point', '1,1'], 1, /no position/],
  [['measure', plan, '--pin', '0,0,465000,5247000', '--point', '1,1'], 1, /--pin: .*Give --crs/],
  [['inspect', 'absent.png'], 1, /absent\.png: There is no such file/],
  [['export', plan, ...pins, '-o', plan, '--force'], 1, /one of the files read/],
  [['measure', plan, '--line', '0,0 1'], 2, /--line is/],
  [['measure', plan, '--lenght'], 2, /--lenght/],
  [['weigh', plan], 2, /not a command/],
])('%j fails with its cause', (args, status, cause) => {
  expect(cli(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(cause) });
});

test.each([
  ['no references', { pins: [] }, 'uncalibrated', /no scale\. Give/],
  ['a model that its pins cannot fix', { model: 'polynomial3' }, 'too-few-references', /needs 10 pins/],
  [
    'a detail without a scale',
    {
      details: [
        {
          id: 'all',
          outline: [
            [-9, -9],
            [2000, -9],
            [2000, 2000],
            [-9, 2000],
          ],
        },
      ],
    },
    'detail-unscaled',
    /known distance/,
  ],
])('stored measurements on a sheet with %s give the reason, and exit with 1', (_, changes, code, reason) => {
  const project = put('unscaled.measure.json', JSON.stringify(measuredProject(changes)));
  expect(cli('measure', project)).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });
  const { status, stdout } = cli('measure', project, '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).errors).toEqual([
    { sheet: 'plan', code, message: expect.stringMatching(reason) },
  ]);
});
