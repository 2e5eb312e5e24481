import { CodedError } from '../coded-error.js';
import { describeOverlap } from '../formats/describe-overlap.js';
import {
  describeDetails,
  describeQuantities,
  figureOf,
  finishedOf,
  OBSTACLES,
  printReading,
} from '../formats/summary.js';
import { isComplete } from '../measure/shape.js';
import { surveyOf } from '../project/survey.js';
import { groupsOf } from '../project/totals.js';
import type { Measurement, Sheet } from '../project/types.js';
import { formatCoordinates } from '../units/coordinates.js';
import { formatLength } from '../units/format.js';
import type { Units } from '../units/units.js';
import { UsageError, type Invocation } from './flags.js';
import type { Answer, Work } from './work.js';

const printAll = (sheet: Sheet, shape: Measurement, units: Units): string =>
  [printReading(sheet, shape, { units }), ...describeQuantities(sheet, shape, { units })].join('; ');

function whyUnscaled(sheet: Sheet, { points }: Measurement): CodedError {
  const survey = surveyOf(sheet);
  const detail = points[0] && survey.detailAt(points[0]);
  const error = survey.depth?.error ?? survey.attempt(detail).error;
  if (error) return error;
  if (detail && !detail.factor)
    return new CodedError('detail-unscaled', 'A detail has no scale. Give it a known distance or a factor.');
  return (
    survey.error ??
    new CodedError(
      'uncalibrated',
      'The picture has no scale. Give its sidecar, or --distance, --rectangle, --pin or --scale.',
    )
  );
}

/** Each reason, once, why stored measurements of a sheet have no scale. */
function scaleErrorsOf(sheet: Sheet): { sheet: string; code: string; message: string }[] {
  const errors = finishedOf(sheet)
    .filter((shape) =>
      ['uncalibrated', 'detail-unscaled'].includes(surveyOf(sheet).read(shape).obstacle ?? ''),
    )
    .map((shape) => whyUnscaled(sheet, shape));
  return [
    ...new Map(errors.map(({ code, message }) => [message, { sheet: sheet.name, code, message }])).values(),
  ];
}

function answerAsked({ sheet, units }: Work, shape: Measurement): [object, string] {
  const survey = surveyOf(sheet);
  const { calibration, depth } = survey;
  const { obstacle } = survey.read(shape);
  if (depth?.error) throw depth.error;
  if (depth && shape.type === 'count') {
    const inSpace = depth.calibration!.point(shape.points[0]);
    const [right, down, ahead] = inSpace.map((meters) => formatLength(meters, { units }));
    return [
      { type: 'point', pixel: shape.points[0], inSpace },
      `${shape.name}: ${right} right, ${down} down, ${ahead} ahead`,
    ];
  }
  if (!survey.scaled && (obstacle ?? shape.type === 'count')) {
    throw whyUnscaled(sheet, shape);
  }
  // Only a room that was not found has too few points.
  if (obstacle === 'unfinished') return [figureOf(sheet, shape), `${shape.name}: no room was found there`];
  if (obstacle) throw new CodedError(obstacle, `${shape.name} cannot be measured: ${OBSTACLES[obstacle]}.`);
  if (shape.type !== 'count')
    return [figureOf(sheet, shape), `${shape.name}: ${printAll(sheet, shape, units)}`];
  const [pixel] = shape.points;
  const [lngLat, margin] = [calibration!.toLngLat(pixel), calibration!.positionMargin(pixel)];
  const within = formatLength(Number(margin.toPrecision(2)), { units });
  return [
    { type: 'point', pixel, lngLat, margin },
    `${shape.name}: latitude, longitude ${formatCoordinates(lngLat)} ± ${within}`,
  ];
}

/** What was found on the drawing comes with its points. */
function answerFound(work: Work, shape: Measurement, isRoom: boolean, isSnapped: boolean): [object, string] {
  const [data, line] = answerAsked(work, shape);
  const points = isComplete(shape) ? shape.points : [];
  const room = isRoom && { points, holes: shape.holes, doubtful: !!shape.doubtful, obstacle: undefined };
  return [{ ...data, ...(room || (isSnapped && { points })) }, shape.doubtful ? `${line}, unsure` : line];
}

export function measure(work: Work, { flags, shapes }: Invocation): Answer {
  const { project, sheet, asked, units } = work;
  const sheets = asked.length ? [sheet] : project.sheets.filter((one) => finishedOf(one).length);
  const stored = (one: Sheet): [object, string][] =>
    finishedOf(one).map((shape) => [
      { sheet: one.name, ...figureOf(one, shape) },
      `${shape.name || shape.type}: ${printAll(one, shape, units)}${shape.doubtful ? ', unsure' : ''}`,
    ]);
  const answers = asked.length
    ? asked.map((shape, i) => answerFound(work, shape, shapes[i].name === 'room', !!flags.snap))
    : sheets.flatMap(stored);
  if (!answers.length)
    throw new UsageError('There is nothing to measure. Give --point, --line, --area or --room.');
  const warnings = sheets.flatMap(
    (one) => (surveyOf(one).depth ?? surveyOf(one)).calibration?.warnings ?? [],
  );
  const { width = Infinity, height = Infinity } = sheet.image ?? {};
  const outside = asked.filter(({ points }) =>
    points.some(([x, y]) => x < 0 || y < 0 || x > width || y > height),
  );
  work.notes.push(...outside.map(({ name }) => `${name} reaches outside the picture.`));
  for (const one of sheets)
    for (const group of groupsOf(asked.length ? asked : finishedOf(one)).values())
      work.notes.push(...describeOverlap(surveyOf(one), group, { units }));
  const errors = asked.length ? [] : sheets.flatMap(scaleErrorsOf);
  return {
    json: { measurements: answers.map(([data]) => data), warnings, errors },
    errors: errors.map((error) => (error.sheet ? `${error.sheet}: ${error.message}` : error.message)),
    lines: [
      ...answers.map(([, line]) => line),
      ...asked.flatMap((shape) => describeDetails(sheet, shape, { units })),
    ],
    warnings: warnings.map(({ message }) => message),
  };
}
