import { compass, DEGREE } from '../../geodesy/ellipsoid.js';
import { distance } from '../../geodesy/inverse.js';
import { CHORD } from '../../geodesy/outline.js';
import { traverse, type Course, type Traverse } from '../../geodesy/traverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { ambiguousAngleIn, withAnglesAs } from '../../units/packed-angles.js';
import type { Call } from '../../units/parse-deed-curve.js';
import { parseDeed } from '../../units/parse-deed.js';
import type { Form, Made, Recipe } from './recipe.js';

/** A traverse that misses its start by more than this share of its length lacks a side. */
const MISSING_SIDE = 0.05;
const MAX_COURSES = 2000;
/** An error quotes this many characters of a call, which is enough to find it in the deed. */
const QUOTED = 60;

const readCalls = (form: Form): ReturnType<typeof parseDeed> =>
  form.read('courses', (text) => {
    if (text.split(/(?:\r\n?|\n)(?: *thence)?|thence/i).length > MAX_COURSES)
      form.fail('tooMany', { count: MAX_COURSES });
    const notation = (['dms', 'degrees'] as const).find((option) => form.is('decimals', option));
    return parseDeed(notation ? withAnglesAs(text, notation) : text, form.i18n.parsing, (where, message) =>
      typeof where === 'number'
        ? form.fail('line', { number: where, message })
        : form.fail('call', { words: where.length > QUOTED ? `${where.slice(0, QUOTED)}…` : where, message }),
    );
  });

/** A curve as equal chords. */
function chordsOf({ azimuth, length, sweep }: Call): Course[] {
  if (!sweep) return [{ azimuth, length }];
  const count = Math.ceil(Math.abs(sweep) / CHORD);
  const step = sweep / count;
  return Array.from({ length: count }, (_, i) => ({
    azimuth: azimuth + (i + 0.5) * step - sweep / 2,
    length: (length * Math.sin((step / 2) * DEGREE)) / Math.sin((sweep / 2) * DEGREE),
  }));
}

/** Proportional to the error in a ring's area when each of its points has the same error. */
const leverageOf = (ring: readonly LngLat[]): number =>
  Math.sqrt(ring.reduce((sum, point, i) => sum + distance(point, ring[(i + 2) % ring.length]) ** 2, 0)) || 1;

export const traverseRecipe: Recipe = {
  points: [1, 1],
  keepsSize: true,
  fields: [
    { name: 'courses', takes: 'courses' },
    {
      name: 'decimals',
      takes: ['unchosen', 'dms', 'degrees'],
      follows: ['courses', (text) => !!ambiguousAngleIn(text)],
    },
    { name: 'kind', takes: ['boundary', 'adjusted', 'open'] },
    { name: 'meridian', takes: ['plan', 'true'] },
  ],
  make({ points: [start], form }) {
    const { i18n } = form;
    const { t } = i18n;
    const { calls, ties } = readCalls(form);
    const walk = (courses: readonly Course[]): Traverse =>
      traverse(
        start,
        courses.map(({ azimuth, length }) => ({ azimuth: azimuth + form.north, length })),
        {
          north: form.is('meridian', 'true') ? 'true' : 'plan',
        },
      );
    const { points, closing, length, adjusted } = walk(calls.flatMap(chordsOf));
    const facts: Made['facts'] = ties ? [[t('construct.fact.ties'), i18n.number(ties)]] : [];
    if (form.is('kind', 'open') || points.length < 4)
      return { shapes: [{ type: 'length', rings: [points] }], facts };
    const misclosure = i18n.roughLength(closing.length);
    const azimuth = `${i18n.number(Math.round(compass(closing.azimuth - form.north)) % 360)}°`;
    const isClosed = closing.length < 5e-4;
    facts.push([
      t('construct.fact.closing'),
      isClosed ? form.exact(0) : t('construct.fact.closingValue', { length: misclosure, azimuth }),
    ]);
    const hasGap = closing.length > MISSING_SIDE * length;
    if (!isClosed && !hasGap)
      facts.push([
        t('construct.fact.precision'),
        `1:${i18n.number(Number((length / closing.length).toPrecision(2)))}`,
      ]);
    const isAdjusted = form.is('kind', 'adjusted');
    const ring = isAdjusted ? adjusted : hasGap ? points : points.slice(0, -1);
    const caution = isAdjusted ? 'construct.caution.spreadGap' : 'construct.caution.gap';
    return {
      shapes: [{ type: 'area', rings: [ring] }],
      guides: [points.slice(-2)],
      facts,
      warning: hasGap ? t(caution, { length: misclosure }) : undefined,
      // A curve's many points would average their errors away, so each gets a larger sigma.
      doubt:
        (closing.length / 2) *
        Math.max(1, leverageOf(walk(calls).points.slice(0, -1)) / leverageOf(points.slice(0, -1))),
    };
  },
};
