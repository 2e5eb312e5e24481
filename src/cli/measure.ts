import { CodedError } from '../coded-error.js';
import { groupTotalsOf } from '../editor/group-totals.js';
import { recordJson } from '../formats/record-json.js';
import { describeCaveat, labelOf } from '../i18n/describe-measurement.js';
import { describeDetails, describeQuantities } from '../i18n/describe-details.js';
import { describeOpenings } from '../i18n/describe-openings.js';
import { I18n } from '../i18n/i18n.js';
import { isComplete } from '../measure/shape.js';
import { netMessage } from '../messages/en/net.js';
import { pacer } from '../pacer.js';
import { findOverlap } from '../project/overlap.js';
import { groupsOfSheets } from '../project/overview.js';
import { isNegative } from '../project/totals.js';
import { finishedOf, recordOf, recordsOf, type MeasurementRecord } from '../project/record.js';
import { surveyOf } from '../project/survey.js';
import { groupsOf } from '../project/groups.js';
import type { Measurement, Sheet } from '../project/types.js';
import { formatCoordinates } from '../units/coordinates.js';
import { formatLength } from '../units/format.js';
import { UsageError, type Invocation } from './flags.js';
import type { Answer, Work } from './work.js';

/** What is said of one measurement, with and without --json. */
interface Result {
  json: object;
  line: string;
}

const resultOf = (i18n: I18n, record: MeasurementRecord): Result => ({
  json: recordJson(record),
  line: `${i18n.name(record.shape)}: ${[labelOf(i18n, record), ...describeQuantities(i18n, record)].join('; ')}`,
});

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
  const errors = recordsOf(sheet)
    .filter(({ obstacle }) => obstacle === 'uncalibrated' || obstacle === 'detail-unscaled')
    .map(({ shape }) => whyUnscaled(sheet, shape));
  return [
    ...new Map(errors.map(({ code, message }) => [message, { sheet: sheet.name, code, message }])).values(),
  ];
}

/** Where a --point lies: in space on a photo with depth, and else on the map. */
function locatePoint({ units }: I18n, { survey, shape }: MeasurementRecord): Result {
  const { calibration, depth } = survey;
  const [pixel] = shape.points;
  if (depth) {
    const inSpace = depth.calibration!.point(pixel);
    const [right, down, ahead] = inSpace.map((meters) => formatLength(meters, { units }));
    const line = `${shape.name}: ${right} right, ${down} down, ${ahead} ahead`;
    return { json: { type: 'point', pixel, inSpace }, line };
  }
  const [lngLat, margin] = [calibration!.toLngLat(pixel), calibration!.positionMargin(pixel)];
  const within = formatLength(Number(margin.toPrecision(2)), { units });
  const line = `${shape.name}: latitude, longitude ${formatCoordinates(lngLat)} ± ${within}`;
  return { json: { type: 'point', pixel, lngLat, margin }, line };
}

/** Measures what a flag asks for, and throws where that has no figure. */
function measureAsked(i18n: I18n, sheet: Sheet, record: MeasurementRecord): Result {
  const { survey, shape, obstacle } = record;
  if (survey.depth?.error) throw survey.depth.error;
  if (!survey.scaled && (obstacle ?? shape.type === 'count')) throw whyUnscaled(sheet, shape);
  if (shape.type === 'count') return locatePoint(i18n, record);
  // Only a room that was not found has too few points.
  if (obstacle === 'unfinished')
    return { json: recordJson(record), line: `${shape.name}: no room was found there` };
  if (!obstacle) return resultOf(i18n, record);
  const reason = describeCaveat(i18n, { code: 'no-figure', obstacle });
  throw new CodedError(obstacle, `${shape.name} cannot be measured: ${reason}`);
}

/** What was found on the drawing comes with its points. */
function foundFields(shape: Measurement, isRoom: boolean, isSnapped: boolean): object {
  const points = isComplete(shape) ? shape.points : [];
  if (isRoom) return { points, holes: shape.holes, doubtful: !!shape.doubtful, obstacle: undefined };
  return isSnapped ? { points } : {};
}

/** A note for each group whose areas overlap. */
async function overlapNotes(i18n: I18n, sheet: Sheet, shapes: readonly Measurement[]): Promise<string[]> {
  const notes: string[] = [];
  for (const group of groupsOf(shapes).values()) {
    const overlap = await findOverlap(
      group.map((shape) => recordOf(surveyOf(sheet), shape)),
      pacer(),
    );
    if (overlap) notes.push(describeCaveat(i18n, { code: 'overlap', ...overlap }));
  }
  return notes;
}

/** Each group's totals, for the groups in which something is taken off or left out. */
function netTotalLines(i18n: I18n, sheets: readonly Sheet[]): string[] {
  return groupsOfSheets(sheets)
    .filter(({ shapes }) => shapes.some(({ deduct, excluded }) => deduct || excluded))
    .flatMap(({ name, totals }) =>
      totals.map((total) => {
        const [group, type] = [name || i18n.t('measurements.ungrouped'), i18n.t(`dimension.${total.kind}`)];
        const line = i18n.t(
          netMessage('counting.groupTotal', { group, type, figure: i18n.figure(total.kind, total) }),
        );
        return isNegative(total) ? `${line}. ${describeCaveat(i18n, { code: 'negative' })}` : line;
      }),
    );
}

export async function measure(work: Work, { flags, shapes }: Invocation): Promise<Answer> {
  const { project, sheet, asked, units } = work;
  const i18n = new I18n({ units });
  const sheets = asked.length ? [sheet] : project.sheets.filter((one) => finishedOf(one).length);
  const askedRecords = asked.map((shape) => recordOf(surveyOf(sheet), shape));
  const askedResult = (record: MeasurementRecord, i: number): Result => {
    const { json, line } = measureAsked(i18n, sheet, record);
    return {
      json: {
        ...json,
        ...foundFields(record.shape, ['room', 'patch'].includes(shapes[i].name), !!flags.snap),
      },
      line,
    };
  };
  const storedResults = (one: Sheet): Result[] =>
    recordsOf(one)
      .map((record) => resultOf(i18n, record))
      .map(({ json, line }) => ({ json: { sheet: one.name, ...json }, line }));
  const results = asked.length ? askedRecords.map(askedResult) : sheets.flatMap(storedResults);
  if (!results.length)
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
    work.notes.push(...(await overlapNotes(i18n, one, asked.length ? asked : finishedOf(one))));
  work.notes.push(...describeOpenings(i18n, asked.length ? askedRecords : sheets.flatMap(recordsOf)));
  const measured = asked.length
    ? [{ ...sheet, measurements: asked.filter(({ type }) => type !== 'count') }]
    : sheets;
  const totals = groupTotalsOf({ ...project, sheets: measured });
  const errors = asked.length ? [] : sheets.flatMap(scaleErrorsOf);
  return {
    json: { measurements: results.map(({ json }) => json), totals, warnings, errors },
    errors: errors.map((error) => (error.sheet ? `${error.sheet}: ${error.message}` : error.message)),
    lines: [
      ...results.map(({ line }) => line),
      ...netTotalLines(i18n, measured),
      ...askedRecords.filter(({ figure }) => figure).flatMap((record) => describeDetails(i18n, record)),
    ],
    warnings: warnings.map(({ message }) => message),
  };
}
