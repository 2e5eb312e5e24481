import { tryCalibration } from '../../calibration/errors.js';
import { RADIUS_95 } from '../../geometry/statistics.js';
import { CodedError } from '../../coded-error.js';
import type { Point } from '../../geometry/point.js';
import { isComplete, type ShapeType } from '../../measure/shape.js';
import { LIMITS } from '../../project/limits.js';
import type { Picked } from '../../project/points.js';
import { offsetsOf } from '../../project/typed-size.js';
import type { Measurement } from '../../project/types.js';
import { formatCoordinates } from '../../units/coordinates.js';
import type { Feedback, ProjectView } from '../interfaces.js';
import { sigmasOf } from './doubt.js';
import { Ground } from './ground.js';
import { constructI18nOf, Form, type FieldName, type Made, type Outline, type Recipe } from './recipe.js';

/** What the user has given a recipe. All points are in one space. */
export interface Given {
  base?: { type: ShapeType; rings: Picked[][] };
  points: Picked[];
  texts: Partial<Record<FieldName, string>>;
}

type ConstructHost = Pick<ProjectView & Feedback, 'sheet' | 'survey' | 'i18n'>;

export type Draft = Pick<Measurement, 'type' | 'space' | 'points' | 'holes' | 'accuracies' | 'offsets'>;

export interface Constructed extends Pick<Made, 'facts' | 'warning'> {
  shapes: Draft[];
  guides: Draft[];
}

const clicksOf = ({ base, points }: Omit<Given, 'texts'>): Picked[] => [
  ...(base?.rings.flat() ?? []),
  ...points,
];

function groundFor({ survey, i18n }: ConstructHost, clicks: readonly Picked[]): Ground {
  const [{ space, point }] = clicks;
  const surface =
    space === 'image' && survey.depth
      ? 'needs-plane'
      : survey.surfaceOf({ space, points: clicks.map((click) => click.point) });
  if (typeof surface === 'string') throw new CodedError(surface, i18n.t(`obstacle.${surface}`));
  return new Ground(space, surface, point);
}

/** A shape stays with its picture, unless that is on the map and the shape reaches far beyond it. */
function draftOf(
  { sheet }: ConstructHost,
  ground: Ground,
  { type, rings }: Outline,
  meters: number,
): Draft | undefined {
  const { width, height } = sheet.image ?? { width: 0, height: 0 };
  const isNear = (point?: Point): boolean =>
    !!point && Math.abs(point[0] / width - 0.5) < 1.5 && Math.abs(point[1] / height - 0.5) < 1.5;
  const own = rings.map((ring) => ring.map(ground.toPoint));
  const leaves = ground.space === 'image' && ground.surface.georeferenced && !own.flat().every(isNear);
  if (!leaves && !own.flat().every(Boolean)) return undefined;
  const [points, ...holes] = leaves ? rings : (own as Point[][]);
  const sigmaAt = (point: Point): number =>
    leaves ? meters : meters / (tryCalibration(() => ground.metersAt(point)) ?? Infinity);
  const accuracies = [points, ...holes]
    .flat()
    .map((point) => Number((meters && sigmaAt(point)).toPrecision(3)));
  return { type, space: leaves ? 'world' : ground.space, points, ...(holes.length && { holes }), accuracies };
}

/** Where a single constructed point is, and how well. */
function positionFacts(
  host: ConstructHost,
  ground: Ground,
  form: Form,
  anchor: Point,
  { type, rings }: Outline,
  sigma: number,
): Made['facts'] {
  if (type !== 'count' || rings[0].length > 1) return [];
  const { georeferenced } = ground.surface;
  const placing =
    georeferenced && ground.space === 'image' ? host.survey.calibration!.positionMargin(anchor) : 0;
  const margin = host.i18n.roughLength(Math.hypot(placing, RADIUS_95 * sigma));
  const within: [string, string] = [
    form.i18n.t('construct.fact.within'),
    host.i18n.t('calibration.within', { margin }),
  ];
  return georeferenced
    ? [[form.i18n.t('construct.fact.position'), formatCoordinates(rings[0][0])], within]
    : [within];
}

/**
 * Runs a recipe on the ground, and brings its shapes back to the sheet.
 * @throws CodedError that says what is missing or impossible.
 */
export function construct(host: ConstructHost, recipe: Recipe, given: Given): Constructed {
  const clicks = clicksOf(given);
  const ground = groundFor(host, clicks);
  const form = new Form(
    given.texts,
    constructI18nOf(host),
    host.survey.knowsNorth(ground, ground.surface) ? undefined : ground.top,
  );
  const make = (off?: Picked, direction = 0): Made => {
    const place = (click: Picked): Point =>
      ground.toPosition(click === off ? ground.nudged(click.point, click.sigma, direction) : click.point);
    const base = {
      type: given.base?.type ?? 'count',
      rings: given.base?.rings.map((ring) => ring.map(place)) ?? [],
    };
    return recipe.make({ base, points: given.points.map(place), form });
  };
  const made = make();
  if (made.shapes.some(({ rings }) => rings.some(({ length }) => length > LIMITS.vertices)))
    form.fail('tooMany', { count: LIMITS.vertices });
  const unsure = clicks.filter(({ sigma }) => sigma);
  const sigmas = sigmasOf(made, unsure.length, (click, direction) => make(unsure[click], direction));
  const anchor = clicks[0].point;
  const shapes = made.shapes.map((shape, i): Draft => {
    const draft = draftOf(host, ground, shape, sigmas[i]) ?? form.fail('offPlane');
    const keepsSize = recipe.keepsSize && draft.space === 'image';
    return keepsSize ? { ...draft, offsets: offsetsOf(draft.points, ground.surface) } : draft;
  });
  return {
    shapes: shapes.filter(isComplete),
    guides: (made.guides ?? []).flatMap(
      (line) => draftOf(host, ground, { type: 'length', rings: [line] }, 0) ?? [],
    ),
    facts: [...(made.facts ?? []), ...positionFacts(host, ground, form, anchor, made.shapes[0], sigmas[0])!],
    warning: made.warning,
  };
}
