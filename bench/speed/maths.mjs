import { GcpTransformer } from '@allmaps/transform';
import geographiclib from 'geographiclib-geodesic';
import { calibrate } from '../../dist/core.js';
import { makeJob, random, SCENES } from '../accuracy/scenes.mjs';
import { median, race } from './timing.mjs';

const { WGS84, DISTANCE } = geographiclib.Geodesic;
const PICTURES = {
  plan: { model: 'similarity', span: 600, gps: [3, 12] },
  photo: { model: 'homography', tilt: 0.3, span: 600, gps: [3, 12] },
};

const inputsOf = (kind, pins, count = 8) =>
  Array.from(
    { length: count },
    (_, seed) => makeJob({ ...PICTURES[kind], pins, wrong: pins / 10 }, seed).input,
  );

const raceEach = (items, ours, peer) => {
  const times = race(
    () => items.forEach(ours),
    () => items.forEach(peer),
  );
  return { ours: times.ours / items.length, peer: times.peer / items.length };
};

/** It solves on first use. */
function fitProjective({ pins }) {
  const gcps = pins.map(({ pixel, lngLat }) => ({ resource: pixel, geo: lngLat }));
  return new GcpTransformer(gcps, 'projective').transformToGeo(pins[0].pixel);
}

/** A ragged outline, like a traced shore. */
function outline(vertices) {
  const { between } = random(vertices);
  return Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices;
    const radius = 1000 + 200 * Math.sin(7 * angle) + between(-1, 1) * Math.min(100, 3000 / vertices);
    return [2000 + radius * Math.cos(angle), 1500 + radius * Math.sin(angle)];
  });
}

const BARE = {
  length: (positions) =>
    positions
      .slice(1)
      .reduce(
        (total, [lng, lat], i) =>
          total + WGS84.Inverse(positions[i][1], positions[i][0], lat, lng, DISTANCE).s12,
        0,
      ),
  area(positions) {
    const polygon = WGS84.Polygon(false);
    for (const [lng, lat] of positions) polygon.AddPoint(lat, lng);
    return polygon.Compute(false, true).area;
  },
};

/** The time that 95 % of a scene's jobs stay below, for the slowest scene. */
function slowestScene() {
  const timeOf = (input) =>
    median(
      Array.from({ length: 5 }, () => {
        const start = performance.now();
        calibrate(input);
        return performance.now() - start;
      }),
    );
  const tails = Object.values(SCENES).map((scene) => {
    const times = Array.from({ length: 60 }, (_, seed) => timeOf(makeJob(scene, seed).input));
    return times.sort((a, b) => a - b)[Math.floor(0.95 * times.length)];
  });
  return Math.max(...tails);
}

export function* calibration() {
  for (const kind of Object.keys(PICTURES)) {
    for (const pins of [10, 100]) {
      const times = raceEach(inputsOf(kind, pins), calibrate, fitProjective);
      yield {
        work: `\`calibrate\`, ${kind}, ${pins} pins`,
        against: 'Allmaps’ projective fit',
        target: 10,
        ...times,
      };
    }
    const [many, few] = [1000, 100].map((pins) => inputsOf(kind, pins, 3));
    const times = raceEach(
      [0, 1, 2],
      (i) => calibrate(many[i]),
      (i) => calibrate(few[i]),
    );
    yield { work: `\`calibrate\`, ${kind}, 1,000 pins`, against: '100 pins', target: 15, ...times };
  }
  const { peer } = raceEach(inputsOf('plan', 10), calibrate, fitProjective);
  const work = '`calibrate`, slowest scene, 95 % of jobs';
  yield { work, against: 'Allmaps’ fit of 10 pins', target: 300, ours: slowestScene(), peer };
}

export function* figures() {
  const fits = Object.keys(PICTURES).flatMap((kind) => inputsOf(kind, 10, 4).map(calibrate));
  for (const [figure, bare] of Object.entries(BARE)) {
    for (const vertices of [figure === 'area' ? 4 : 2, 1000]) {
      const pixels = outline(Math.max(vertices, 4)).slice(0, vertices);
      const jobs = fits.map((fit) => ({ fit, positions: pixels.map(fit.toLngLat) }));
      const times = raceEach(
        jobs,
        ({ fit }) => fit[figure](pixels),
        ({ positions }) => bare(positions),
      );
      const work = `\`${figure}\` with margin, ${vertices.toLocaleString('en')} vertices`;
      yield { work, against: 'GeographicLib’s bare value', target: vertices === 2 ? 5 : 3, ...times };
    }
    const [many, few] = [10_000, 1000].map(outline);
    const times = raceEach(
      fits,
      (fit) => fit[figure](many),
      (fit) => fit[figure](few),
    );
    yield { work: `\`${figure}\`, 10,000 vertices`, against: '1,000 vertices', target: 15, ...times };
  }
}
