import { expect, test } from 'vitest';
import { makeJob, SCENES } from '../../bench/accuracy/scenes.mjs';
import { calibrate, parseCoordinates, parseLength } from '../../src/core.js';
import { toWkt } from '../../src/crs/wkt.js';
import { parseCrs } from '../../src/crs/resolve.js';
import { loadCrs } from '../../src/formats.js';
import { parseAngle, parseBearing, parseCourse } from '../../src/units/parse-bearing.js';
import { parseHeightLimit, parseSlope } from '../../src/units/parse-height.js';
import { parseScale } from '../../src/units/parse-scale.js';
import { expectFinite, mutator, resultOrCode, ROUNDS } from './mutate.js';

const inMeters = (parse) => (text) => parse(text, { unit: 'm' });
const SYSTEMS = ['EPSG:25832', 'EPSG:2263', 'EPSG:2056'];

test.each([
  ['lengths', inMeters(parseLength), ['3.5 m', `12'-6 1/2"`, '1.234,5 cm', '2 ft 3 in']],
  ['coordinates', parseCoordinates, ['47.3769, 8.5417', `47°22'37"N 8°32'30"E`, 'S 33 51.5 E 151 12.7']],
  ['bearings', parseBearing, [`N 45°30' E`, '135.5', 'NEbE']],
  ['angles', parseAngle, [`12°30'`, '-45']],
  ['courses', inMeters(parseCourse), [`S 12°30'15" W 120.5 ft`, '90 40']],
  ['height limits', inMeters(parseHeightLimit), ['above 2', '2 to 3 m', '-1.5']],
  ['slopes', parseSlope, ['5 %', '1:12', '-3°']],
  ['scales', parseScale, ['1:25 000', `1/8" = 1'-0"`, '1 cm = 5 m']],
  [
    'coordinate systems',
    async (text) => (await loadCrs(text)).accuracy ?? 0,
    SYSTEMS.flatMap((code) => [code, parseCrs(code).definition, toWkt(parseCrs(code))]),
  ],
])('damaged %s give finite numbers or a coded error', async (name, parse, samples) => {
  const { pick, text } = mutator(name.length);
  let read = 0;
  for (let round = 0; round < 600 * ROUNDS; round++) {
    const input = text(pick(samples));
    const result = await resultOrCode(() => parse(input), JSON.stringify(input));
    expectFinite(result, input);
    read += result !== undefined;
  }
  expect(read).toBeGreaterThan(20);
});

test('references with wild numbers give finite figures or a coded error', async () => {
  const { below, pick } = mutator(7);
  const wild = (value) => pick([0, -value, value * 1e6, value * 1e-9, 1e11, 90, value + 180, NaN]);
  let fitted = 0;
  for (let seed = 0; seed < 300 * ROUNDS; seed++) {
    const { input, lines, rings } = makeJob(pick(Object.values(SCENES)), seed);
    input.model = pick(['auto', 'auto', 'auto', 'homography', 'thin-plate-spline']);
    const damaged = JSON.parse(JSON.stringify(input), (_, value) =>
      typeof value === 'number' && !below(25) ? wild(value) : value,
    );
    const about = JSON.stringify(damaged);
    const calibration = await resultOrCode(() => calibrate(damaged), about);
    if (!calibration) continue;
    fitted++;
    const figures = await resultOrCode(
      () => [calibration.length(lines[0].clicked), calibration.area(rings[0].clicked)],
      about,
    );
    expectFinite([figures, calibration.pins, calibration.distances], about);
  }
  expect(fitted).toBeGreaterThan(100);
});
