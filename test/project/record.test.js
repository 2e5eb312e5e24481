import { describe, expect, test } from 'vitest';
import { measure } from '../../src/cli/measure.js';
import { report } from '../../src/editor/reports.js';
import { writeFiles } from '../../src/formats.js';
import { pacer } from '../../src/pacer.js';
import { emptyProject } from '../../src/project/edits.js';
import { recordOf, recordsOf } from '../../src/project/record.js';
import { scheduleOf } from '../../src/project/schedule.js';
import { surveyOf } from '../../src/project/survey.js';
import { totalOfSheets } from '../../src/project/totals.js';

const square = (x, size = 1e-4) => [0, 1, 2, 3].map((i) => [x + (i % 3 ? size : 0), i > 1 ? size : 0]);
const area = (name, points, more) => ({
  id: name,
  name,
  type: 'area',
  space: 'world',
  color: '#000000',
  points,
  ...more,
});
const projectOf = (measurements) => ({
  ...emptyProject(),
  sheets: [{ ...emptyProject().sheets[0], measurements }],
});
const codesOf = ({ caveats }) => caveats.map(({ code }) => code);
const textOf = async (project, format, options) =>
  new TextDecoder(format === 'dxf' ? 'latin1' : 'utf8').decode(
    (await writeFiles(project, format, options)).files[0].bytes,
  );

const SURE = area('Sure', square(0), { height: { value: 2 } });
const FOUND = area('Found', square(0.5e-4), { doubtful: true });
const BOW_TIE = area(
  'Bow tie',
  [0, 2, 1, 3].map((i) => square(1)[i]),
  { doubtful: true, group: 'Other' },
);
const UNSCALED = area('Unscaled', square(0, 100), { space: 'image', group: 'Other' });
const PROJECT = projectOf([SURE, FOUND, BOW_TIE, UNSCALED]);
const [SHEET] = PROJECT.sheets;

test('a record has its caveats, the most serious first', () => {
  expect(recordsOf(SHEET).map(codesOf)).toEqual([[], ['doubtful'], ['crossed', 'doubtful'], ['no-figure']]);
});

test('each total has the caveats of its own measurements', async () => {
  const { groups, total } = await scheduleOf(surveyOf(SHEET), SHEET.measurements, pacer());
  expect(groups.map((group) => [group.name, ...codesOf(group.total)])).toEqual([
    ['Other', 'incomplete', 'includes-unsure'],
    ['', 'includes-unsure', 'overlap'],
  ]);
  expect(total.caveats).toMatchObject([{ count: 1 }, { count: 2 }, { shapes: [SURE, FOUND] }]);
  expect(Object.keys(total.figures)).toEqual(['area', 'perimeter', 'wallArea', 'volume']);
  const twice = totalOfSheets([total, total]);
  expect(twice.figures.area.value).toBe(2 * total.figures.area.value);
  expect(codesOf(twice)).toEqual(['several-sheets', 'sheet-caveats']);
});

test('a page that changes what it was given does not change the record', () => {
  const survey = surveyOf(SHEET);
  const before = structuredClone(recordOf(survey, SURE).figures);
  const info = report(survey, SURE);
  info.perimeter.value = info.volume.value = 0;
  expect(recordOf(survey, SURE).figures).toEqual(before);
});

describe('an unsure outline', () => {
  const project = projectOf([FOUND]);

  test.each(['csv', 'summary'])(
    'is worded in the %s by the key that the panel was released with',
    async (format) => {
      expect(await textOf(project, format, { strings: { 'room.unsure': 'Unsicher.' } })).toContain(
        'Unsicher.',
      );
    },
  );

  test('has the short form in a DXF and on the command line', async () => {
    expect(await textOf(project, 'dxf')).toMatch(/Found .* m² · unsure/);
    const work = { project, sheet: project.sheets[0], asked: [], units: 'metric', notes: [] };
    expect((await measure(work, { flags: {}, shapes: [] })).lines).toEqual([
      expect.stringMatching(/^Found: .* m² · unsure$/),
    ]);
  });
});

test('an export translates its titles and notes, but no name that programs read', async () => {
  const strings = { 'table.sheet': 'Blatt', 'type.area': 'Fläche', 'write.someUnplaced': '{count} fehlt.' };
  expect(await textOf(PROJECT, 'summary', { strings })).toMatch(/^Blatt,Group,Name,Fläche \(m²\)/);
  expect(await textOf(PROJECT, 'csv', { strings })).toBe(await textOf(PROJECT, 'csv'));
  expect((await writeFiles(PROJECT, 'geojson', { strings })).notes).toEqual(['1 fehlt.']);
  await expect(writeFiles(projectOf([]), 'csv')).rejects.toMatchObject({ key: 'write.noMeasurements' });
});

test.each(['csv', 'summary', 'json', 'geojson', 'kml', 'dxf'])(
  'Cancel stops the %s before it has measured all',
  async (format) => {
    const controller = new AbortController();
    const measured = new Set();
    const watched = (name) => ({
      ...area(name, square(0)),
      get accuracies() {
        if (measured.add(name).size === 10) controller.abort();
        return undefined;
      },
    });
    const project = projectOf(Array.from({ length: 100 }, (_, i) => watched(`${i}`)));
    await expect(writeFiles(project, format, { signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(measured.size).toBe(10);
  },
);
