import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../../src/formats.js';
import { mainFigure, runningLength } from '../../src/measure/figures.js';
import { WORLD_SURFACE } from '../../src/measure/world-surface.js';
import { recordsOf } from '../../src/project/record.js';
import { sumOf } from '../../src/project/totals.js';
import { figuresOf } from '../support/jobs.js';
import { random } from '../support/scenes.js';
import { fileOf } from '../support/tools.js';

const SIGMA = 3.3;
const SECONDS = 300;

/** A walk east along the equator, whose errors fade over `memory` seconds. */
function walk({ normal }, speed, step, memory) {
  const kept = Math.exp(-step / memory);
  let error = [SIGMA * normal(), SIGMA * normal()];
  const points = Array.from({ length: SECONDS / step + 1 }, (_, i) => {
    error = error.map((part) => kept * part + SIGMA * Math.sqrt(1 - kept ** 2) * normal());
    return [(speed * step * i + error[0]) / 111_319.49, error[1] / 110_574.28];
  });
  return { type: 'length', points, accuracies: points.map(() => SIGMA), track: true };
}

const pointTags = (tag, { points }) =>
  points.map(([lon, lat]) => `<${tag} lat="${lat}" lon="${lon}"/>`).join('');
const trackTag = (shape) => `<trk><trkseg>${pointTags('trkpt', shape)}</trkseg></trk>`;
const projectOf = async (tags) => (await readFiles([fileOf('a.gpx', `<gpx>${tags}</gpx>`)])).project;

test.each(
  [0, 1.4].flatMap((speed) => [1, 10, 30].flatMap((step) => [0, 60].map((memory) => [speed, step, memory]))),
)(
  'at %d m/s, with a fix every %d s and errors that last %d s, the margin holds with little to spare',
  (speed, step, memory) => {
    const source = random(1);
    const figures = Array.from({ length: 100 }, () =>
      mainFigure(walk(source, speed, step, memory), WORLD_SURFACE),
    );
    const spares = figures.map(({ value, margin }) => margin - Math.abs(value - speed * SECONDS));
    expect(spares.filter((spare) => spare >= 0).length).toBeGreaterThanOrEqual(94);
    expect(spares.toSorted((a, b) => a - b)[50]).toBeLessThan(25);
  },
);

test('a GPX track gets the margin and a route does not; their values are the same', async () => {
  const shape = walk(random(2), 1.4, 1, 0);
  const [sheet] = (await projectOf(`${trackTag(shape)}<rte>${pointTags('rtept', shape)}</rte>`)).sheets;
  const [track, route] = figuresOf(sheet);
  expect(sheet.measurements.map((one) => one.track)).toEqual([true, undefined]);
  expect(track.value).toBe(route.value);
  expect(track.value - track.margin).toBeLessThan(420);
  expect(route.value - route.margin).toBeGreaterThan(1000);
  const half = runningLength(sheet.measurements[0], WORLD_SURFACE, 150);
  expect(half.value - half.margin).toBeLessThan(210);
});

test('the excess of several tracks adds up in full', async () => {
  const source = random(3);
  const [sheet] = (await projectOf([1, 2, 3, 4].map(() => trackTag(walk(source, 1.4, 1, 0))).join('')))
    .sheets;
  const { value, margin } = sumOf(recordsOf(sheet), 'length');
  expect(value - margin).toBeLessThan(4 * 420);
  expect(value - margin).toBeGreaterThan(4 * 390);
});

test.each(['geojson', 'kml'])(
  'a track reopens from %s with its margin, also with a point moved',
  async (format) => {
    const project = await projectOf(trackTag(walk(random(4), 1.4, 1, 60)).repeat(2));
    project.sheets[0].measurements[1].accuracies[0] = 0.5;
    const [after] = (await readFiles((await writeFiles(project, format)).files)).project.sheets;
    expect(after.measurements.map(({ track }) => track)).toEqual([true, true]);
    figuresOf(project.sheets[0]).forEach(({ margin }, i) =>
      expect(figuresOf(after)[i].margin).toBeCloseTo(margin, 6),
    );
  },
);
