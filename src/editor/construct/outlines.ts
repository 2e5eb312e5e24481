import { bufferArea, bufferPath } from '../../geodesy/buffer.js';
import { destination } from '../../geodesy/direct.js';
import { compass } from '../../geodesy/ellipsoid.js';
import { distance } from '../../geodesy/inverse.js';
import { wedge } from '../../geodesy/outline.js';
import { traverse, type Course } from '../../geodesy/traverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { parseCourse } from '../../units/parse-bearing.js';
import type { Form, Made, Outline, Recipe } from './recipe.js';

/** A traverse that misses its start by more than this share of its length lacks a side. */
const MISSING_SIDE = 0.05;
const MOST_COURSES = 2000;
const MOST_CIRCLES = 500;

const circle = (center: LngLat, radius: number): Outline => ({
  type: 'circle',
  rings: [[center, destination(center, 90, radius)]],
});

function readCourses(form: Form): Course[] {
  const { north } = form;
  return form.read('courses', (text) => {
    const lines = text.split(/\r\n?|\n/);
    if (lines.length > MOST_COURSES) form.fail('tooMany', { count: MOST_COURSES });
    return lines.flatMap((line, i) => {
      try {
        const course = line.trim() && parseCourse(line, form.i18n.parsing);
        return course ? { ...course, azimuth: course.azimuth + north } : [];
      } catch (error) {
        return form.fail('line', { number: i + 1, message: (error as Error).message });
      }
    });
  });
}

export const traverseRecipe: Recipe = {
  points: [1, 1],
  fields: [
    { name: 'courses', takes: 'courses' },
    { name: 'kind', takes: ['boundary', 'adjusted', 'open'] },
    { name: 'meridian', takes: ['plan', 'true'] },
  ],
  make({ points: [start], form }) {
    const { points, closing, length, adjusted } = traverse(start, readCourses(form), {
      north: form.is('meridian', 'true') ? 'true' : 'plan',
    });
    if (form.is('kind', 'open') || points.length < 4)
      return { shapes: [{ type: 'length', rings: [points] }] };
    const { translate, i18n } = form;
    const gap = i18n.roughLength(closing.length);
    const azimuth = `${i18n.number(Math.round(compass(closing.azimuth - form.north)) % 360)}°`;
    const isShut = closing.length < 5e-4;
    const facts: Made['facts'] = [
      [
        translate('fact.closing'),
        isShut ? form.exact(0) : translate('fact.closingValue', { length: gap, azimuth }),
      ],
    ];
    if (closing.length > MISSING_SIDE * length)
      return {
        shapes: [{ type: 'area', rings: [points] }],
        facts,
        warning: translate('caution.gap', { length: gap }),
      };
    if (!isShut)
      facts.push([
        translate('fact.precision'),
        `1:${i18n.number(Number((length / closing.length).toPrecision(2)))}`,
      ]);
    const ring = form.is('kind', 'adjusted') ? adjusted : points.slice(0, -1);
    return {
      shapes: [{ type: 'area', rings: [ring] }],
      guides: [points.slice(-2)],
      facts,
      doubt: closing.length / 2,
    };
  },
};

export const bufferRecipe: Recipe = {
  base: { types: ['length', 'area', 'circle', 'count'], least: 1, most: Infinity },
  fields: [
    { name: 'distance', takes: 'length' },
    { name: 'direction', takes: ['outside', 'inside'], only: 'closed' },
  ],
  make({ base: { type, rings }, form }) {
    const [points] = rings;
    const meters = form.length('distance') * (form.is('direction', 'inside') ? -1 : 1);
    if (type === 'circle') {
      const radius = distance(points[0], points[1]) + meters;
      return radius > 0 ? { shapes: [circle(points[0], radius)] } : form.fail('nothingLeft');
    }
    if (type === 'count' || points.length === 1) {
      if (points.length > MOST_CIRCLES) form.fail('tooMany', { count: MOST_CIRCLES });
      return { shapes: points.map((point) => circle(point, meters)) };
    }
    const polygons = type === 'area' ? bufferArea(rings, meters) : bufferPath(points, meters);
    return polygons.length
      ? { shapes: polygons.map((rings) => ({ type: 'area', rings })) }
      : form.fail('nothingLeft');
  },
};

export const wedgeRecipe: Recipe = {
  points: [1, 1],
  fields: [
    { name: 'bearing', takes: 'bearing' },
    { name: 'span', takes: 'angle', initial: '60°' },
    { name: 'range', takes: 'length' },
  ],
  make({ points: [apex], form }) {
    const [azimuth, span, range] = [form.bearing('bearing'), form.angle('span'), form.length('range')];
    return {
      shapes: [
        span === 360 ? circle(apex, range) : { type: 'area', rings: [wedge(apex, azimuth, span, range)] },
      ],
    };
  },
};
