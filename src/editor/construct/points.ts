import { destination } from '../../geodesy/direct.js';
import { intersect } from '../../geodesy/intersect.js';
import { distance } from '../../geodesy/inverse.js';
import { extended, footOnLine } from '../../geodesy/line.js';
import { alongLegs, legsOf, nearestOnPath, pathLength } from '../../geodesy/path.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Form, Made, Outline, Recipe } from './recipe.js';

const MAX_STATIONS = 2000;

export const pathOf = ({ type, rings: [points] }: Outline): LngLat[] =>
  type === 'area' ? [...points, points[0]] : points;

const pointFrom = (starts: readonly LngLat[], point: LngLat): Made => ({
  shapes: [{ type: 'count', rings: [[point]] }],
  guides: starts.map((start) => [start, point]),
});

/** A spacing, in each language whose field suggests one. */
const EVERY = /^(?:every|each|alle|(?:a )?cada|tous les)\s*(.*)/i;

function readStations(form: Form, total: number): number[] {
  return form.read('along', (text) => {
    const every = EVERY.exec(text)?.[1];
    const step = every === undefined ? undefined : form.i18n.readLength(every);
    const listed = text.split(/;|, /).filter((part) => part.trim());
    const count = step ? Math.floor(total / step + 1e-6) + 1 : listed.length;
    if (count > MAX_STATIONS) form.fail('tooMany', { count: MAX_STATIONS });
    return step
      ? Array.from({ length: count }, (_, i) => i * step)
      : (count ? listed : [text]).map((part) => form.reach(part));
  });
}

export const stationsRecipe: Recipe = {
  base: { types: ['length', 'area', 'bearing'], min: 2, max: Infinity },
  fields: [
    { name: 'along', takes: 'along' },
    { name: 'offset', takes: 'length', initial: '0' },
    { name: 'side', takes: ['right', 'left'] },
  ],
  make({ base, form }) {
    const legs = legsOf(pathOf(base));
    const stations = readStations(form, pathLength(pathOf(base)));
    const offset =
      (form.text('offset') ? form.read('offset', (text) => form.reach(text)) : 0) *
      (form.is('side', 'left') ? -1 : 1);
    const pairs = stations.map((meters) =>
      [0, offset].map((aside) => alongLegs(legs, meters, aside).position),
    );
    return {
      shapes: [{ type: 'count', rings: [pairs.map(([, point]) => point)] }],
      guides: offset ? pairs : [],
    };
  },
};

export const polarRecipe: Recipe = {
  points: [1, 1],
  fields: [
    { name: 'bearing', takes: 'bearing' },
    { name: 'distance', takes: 'length' },
  ],
  make: ({ points, form }) =>
    pointFrom(points, destination(points[0], form.bearing('bearing'), form.length('distance'))),
};

export const tapesRecipe: Recipe = {
  points: [2, 2],
  fields: [
    { name: 'tape1', takes: 'length' },
    { name: 'tape2', takes: 'length' },
    { name: 'hand', takes: ['left', 'right'] },
  ],
  make({ points: [a, b], form }) {
    const { points } = intersect(
      { center: a, radius: form.length('tape1') },
      { center: b, radius: form.length('tape2') },
    );
    if (!points.length) form.fail('tapes', { length: form.exact(distance(a, b)) });
    return pointFrom([a, b], points.at(form.is('hand', 'left') ? 0 : -1)!);
  },
};

export const bearingsRecipe: Recipe = {
  points: [2, 2],
  fields: [
    { name: 'bearing1', takes: 'bearing' },
    { name: 'bearing2', takes: 'bearing' },
  ],
  make({ points: [a, b], form }) {
    // A crossing further away than this comes only from the Earth's curvature.
    const length = Math.min(5e6, 1000 * distance(a, b));
    const { points, overlapping } = intersect(
      { position: a, azimuth: form.bearing('bearing1'), length },
      { position: b, azimuth: form.bearing('bearing2'), length },
    );
    return points.length ? pointFrom([a, b], points[0]) : form.fail(overlapping ? 'sameLine' : 'bearings');
  },
};

export const perpendicularRecipe: Recipe = {
  base: { types: ['length', 'area', 'bearing'], min: 2, max: 2 },
  points: [1, 1],
  fields: [],
  make({ base, points: [point] }) {
    const path = pathOf(base);
    const isStraight = path.length === 2;
    const foot = isStraight ? footOnLine(extended(legsOf(path)[0]), point) : nearestOnPath(path, point);
    return {
      shapes: [{ type: 'length', rings: [[point, foot.position]] }],
      guides: isStraight ? [[path[foot.along < 0 ? 0 : 1], foot.position]] : [],
    };
  },
};
