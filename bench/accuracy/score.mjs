#!/usr/bin/env node
// Scores calibrate() against the ideal fit. After `npm run build`:
//   node bench/accuracy/score.mjs [first seed] [module that exports calibrate]
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ideal } from './ideal.mjs';
import { SCENES, gap, makeJob, toGround } from './scenes.mjs';

export const TARGET = { median: 1.25, p95: 1.5, coverage: [0.92, 0.985] };
const JOBS = 300;

const quantile = (values, q) => values.toSorted((a, b) => a - b)[Math.floor(q * (values.length - 1))];
const rms = (values) => Math.sqrt(values.reduce((sum, v) => sum + v * v, 0) / values.length);
const finite = (value) => (Number.isFinite(value) ? value : Infinity);

/** Per-job errors. A refused job counts as infinitely wrong and as not covered. */
function errors(job, fit) {
  const probes = job.lines.length + job.rings.length;
  try {
    const calibration = fit();
    const lines = job.lines.map(({ clicked, size }) => ({ size, ...calibration.length(clicked) }));
    const rings = job.rings.map(({ clicked, size }) => ({ size, ...calibration.area(clicked) }));
    const offset = (pixel) =>
      gap(job.frame.toGround(calibration.toLngLat(pixel)), toGround(job.truth, pixel));
    return {
      length: finite(rms(lines.map(({ value, size }) => value / size - 1))),
      position: job.input.pins.length ? finite(rms(job.spots.map(offset))) : undefined,
      covered:
        [...lines, ...rings].filter(({ value, margin, size }) => Math.abs(value - size) <= margin).length /
        probes,
    };
  } catch {
    return { length: Infinity, position: Infinity, covered: 0 };
  }
}

export function scoreScene(calibrate, scene, firstSeed, count = JOBS) {
  const jobs = Array.from({ length: count }, (_, i) => makeJob(scene, (firstSeed + i) * 7919));
  const got = jobs.map((job) => errors(job, () => calibrate(structuredClone(job.input))));
  const best = jobs.map((job) => errors(job, () => ideal(job)));
  const at = (rows, key, q) =>
    quantile(
      rows.map((row) => row[key]),
      q,
    );
  const ratio = (key, q) => (key === 'position' && !scene.pins ? 1 : at(got, key, q) / at(best, key, q));
  const median = Math.max(ratio('length', 0.5), ratio('position', 0.5));
  const p95 = Math.max(ratio('length', 0.95), ratio('position', 0.95));
  const coverage = got.reduce((sum, row) => sum + row.covered, 0) / count;
  const ok =
    median <= TARGET.median &&
    p95 <= TARGET.p95 &&
    coverage >= TARGET.coverage[0] &&
    coverage <= TARGET.coverage[1];
  return {
    lengthError: at(got, 'length', 0.5),
    idealError: at(best, 'length', 0.5),
    median,
    p95,
    coverage,
    ok,
  };
}

/** Prints a row a scene and returns whether every scene meets TARGET. */
export function report(calibrate, scenes, firstSeed) {
  const percent = (share, digits) => `${(100 * share).toFixed(digits)} %`;
  const rows = Object.entries(scenes).map(([name, scene]) => [name, scoreScene(calibrate, scene, firstSeed)]);
  console.table(
    Object.fromEntries(
      rows.map(([name, row]) => [
        name,
        {
          'length error': percent(row.lengthError, 2),
          ideal: percent(row.idealError, 2),
          'median / ideal': row.median.toFixed(2),
          'p95 / ideal': row.p95.toFixed(2),
          'inside margin': percent(row.coverage, 1),
          ok: row.ok,
        },
      ]),
    ),
  );
  const met = rows.filter(([, row]) => row.ok).length;
  console.log(`${met} of ${rows.length} scenes meet the target`);
  return met === rows.length;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [firstSeed = '1', module] = process.argv.slice(2);
  const url = module ? pathToFileURL(resolve(module)) : new URL('../../dist/core.js', import.meta.url);
  const { calibrate } = await import(url.href);
  process.exitCode = report(calibrate, SCENES, Number(firstSeed)) ? 0 : 1;
}
