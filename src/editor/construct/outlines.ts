import { bufferArea, bufferPath } from '../../geodesy/buffer.js';
import { destination } from '../../geodesy/direct.js';
import { distance } from '../../geodesy/inverse.js';
import { wedge } from '../../geodesy/outline.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Outline, Recipe } from './recipe.js';

const MAX_CIRCLES = 500;

const circle = (center: LngLat, radius: number): Outline => ({
  type: 'circle',
  rings: [[center, destination(center, 90, radius)]],
});

export const bufferRecipe: Recipe = {
  base: { types: ['length', 'area', 'circle', 'count'], min: 1, max: Infinity },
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
      if (points.length > MAX_CIRCLES) form.fail('tooMany', { count: MAX_CIRCLES });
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
