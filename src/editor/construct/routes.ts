import { azimuth, distance } from '../../geodesy/inverse.js';
import { extended } from '../../geodesy/line.js';
import { pathThrough } from '../../geodesy/outline.js';
import { legsOf } from '../../geodesy/path.js';
import { joinRoute, roundCorners } from '../../geodesy/route.js';
import type { Curve } from '../../geodesy/types.js';
import { pathOf } from './points.js';
import type { Form, Outline, Recipe } from './recipe.js';

export const roundRecipe: Recipe = {
  base: { types: ['length', 'area'], min: 3, max: Infinity },
  fields: [{ name: 'radius', takes: 'length' }],
  make({ base: { type, rings }, form }) {
    const closed = type === 'area';
    const rounded = rings.map((ring) =>
      pathThrough(roundCorners(ring, form.length('radius'), { closed }).parts),
    );
    return { shapes: [{ type, rings: closed ? rounded.map((ring) => ring.slice(1)) : rounded }] };
  },
};

function targetsOf(base: Outline, form: Form): Curve[] {
  const isBackward = form.is('way', 'backward');
  const [center, rim] = base.rings[0];
  if (base.type === 'circle')
    return [{ center, radius: distance(center, rim), start: 0, sweep: isBackward ? -360 : 360 }];
  const legs = legsOf(isBackward ? pathOf(base).toReversed() : pathOf(base));
  return legs.length === 1 && form.is('extent', 'anywhere') ? legs.map(extended) : legs;
}

export const joinRecipe: Recipe = {
  base: { types: ['length', 'circle', 'bearing'], min: 2, max: 2 },
  points: [1, 2],
  fields: [
    { name: 'heading', takes: 'heading' },
    { name: 'radius', takes: 'length' },
    { name: 'angle', takes: 'angle', initial: '45°' },
    { name: 'ending', takes: ['turn', 'corner'] },
    { name: 'way', takes: ['forward', 'backward'] },
    { name: 'extent', takes: ['anywhere', 'within'], only: 'open' },
  ],
  make({ base, points: [position, ahead], form }) {
    const from = {
      position,
      azimuth: ahead && !form.text('heading') ? azimuth(position, ahead) : form.bearing('heading'),
    };
    const options = {
      radius: form.length('radius'),
      angle: form.angle('angle'),
      finalTurn: form.is('ending', 'turn'),
    };
    const [route] = targetsOf(base, form)
      .flatMap((target) => joinRoute(from, target, options) ?? [])
      .sort((a, b) => a.length - b.length);
    return route?.parts.length
      ? { shapes: [{ type: 'length', rings: [pathThrough(route.parts)] }] }
      : form.fail('noRoute');
  },
};

/** This recipe only gives the path. The heights are typed into the measurement itself. */
export const profileRecipe: Recipe = {
  base: { types: ['length'], min: 2, max: Infinity },
  fields: [],
  make: ({ base }) => ({ shapes: [base] }),
};
