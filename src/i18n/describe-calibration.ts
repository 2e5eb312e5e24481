import type { Calibration } from '../calibration/types.js';
import { passedChecks } from '../calibration/verdict/passed.js';
import { cameraOf } from '../project/camera.js';
import { finishedOf } from '../project/record.js';
import { surveyOf } from '../project/survey.js';
import type { Detail, Sheet } from '../project/types.js';
import type { I18n } from './i18n.js';

// The words for what a sheet's figures rest on, in the panel, the exports and the command line.

/** The references that the sheet's own calibration has used, as phrases. Those in a detail belong to that. */
function usedReferences({ t }: I18n, sheet: Sheet, calibration: Calibration, scaleOnly: boolean): string[] {
  const survey = surveyOf(sheet);
  const distances = sheet.distances.filter(
    (line, i) => line.enabled && !calibration.distances[i].outlier && !survey.detailOf(line),
  );
  const pins = sheet.pins.filter(
    ({ enabled, pixel }, i) => enabled && !calibration.pins[i].outlier && !survey.detailAt(pixel),
  );
  const rectangles = sheet.rectangles.filter(({ enabled }) => enabled);
  const counts = [
    ['pose', Number(!!sheet.pose?.enabled && !!cameraOf(sheet))],
    ['rectangles', rectangles.filter(({ width, height }) => !scaleOnly || (width ?? height)).length],
    ['lines', scaleOnly ? 0 : sheet.lines.filter(({ enabled }) => enabled).length],
    ['dimensions', distances.filter(({ printed }) => printed).length],
    ['distances', distances.filter(({ printed }) => !printed).length],
    ['north', Number(!scaleOnly && survey.calibration?.north === 'used')],
    ['pins', scaleOnly && calibration.scaleSource === 'distances' ? 0 : pins.length],
  ] as const;
  return counts.filter(([, count]) => count).map(([kind, count]) => t(`calibration.${kind}`, { count }));
}

/** Where the scale comes from, and what is corrected, in a few plain sentences. */
export function describeOrigin(i18n: I18n, sheet: Sheet, calibration: Calibration): string {
  const { t } = i18n;
  const { scaleSource, model, projection, lens } = calibration;
  const sources = i18n.list(usedReferences(i18n, sheet, calibration, true));
  const values = { sources, scale: sheet.scale?.text ?? '', crs: sheet.crs?.name ?? '' };
  if (scaleSource === 'georeference') return t('calibration.from.georeference', values);
  const sentences = [
    t(scaleSource === 'stated-scale' ? 'calibration.from.stated-scale' : 'calibration.from', values),
    t(`calibration.${model}`),
    projection !== 'local' && t(`calibration.${projection}`, values),
    lens !== 'none' && t(`calibration.lens.${lens}`),
  ];
  return sentences.filter(Boolean).join(' ');
}

/** The faults that the references rule out. Nothing where they rule out none. */
export function describeChecks(i18n: I18n, calibration: Calibration): string[] {
  const passed = passedChecks(calibration);
  if (!passed) return [];
  const faults = i18n.list(passed.faults.map((fault) => i18n.t(`calibration.fault.${fault}`)));
  return [i18n.t('calibration.ruledOut', { faults, share: i18n.percent(passed.unnoticed) })];
}

export const describeDepth = ({ t }: I18n, { distances }: Sheet): string =>
  t(distances.some(({ enabled }) => enabled) ? 'depth.corrected' : 'depth.plain');

function describeUncalibrated(i18n: I18n, sheet: Sheet): string {
  const survey = surveyOf(sheet);
  const { error } = survey.depth ?? survey;
  return error ? i18n.explain('error', error) : i18n.t(sheet.image ? 'basis.noScale' : 'basis.map');
}

const warningTexts = (i18n: I18n, calibration?: Pick<Calibration, 'warnings'>): string[] =>
  calibration?.warnings.map((warning) => i18n.warning(warning)) ?? [];

/** The references, the model and the lens in one line, for a reader who knows the method. */
function summarize(i18n: I18n, sheet: Sheet, calibration: Calibration): string {
  const { t } = i18n;
  const { scaleSource, model, projection, lens, checked } = calibration;
  const crs = sheet.crs?.name ?? '';
  const stated = scaleSource === 'stated-scale' ? [t('basis.statedScale', { scale: sheet.scale!.text })] : [];
  const sources =
    scaleSource === 'georeference'
      ? [t('basis.georeference', { crs })]
      : [...stated, ...usedReferences(i18n, sheet, calibration, false)];
  const plane = projection === 'crs' && sheet.georeference?.enabled ? 'local' : projection;
  const clauses = [
    t(`basis.model.${plane}`, { model, crs }),
    ...(lens === 'none' ? [] : [t(`basis.lens.${lens}`)]),
    t(checked ? 'basis.checked' : 'basis.unchecked'),
  ];
  return t('basis.summary', { sources, clauses: clauses.join('; ') });
}

/** What a sheet's figures rest on, tersely, and then its warnings and checks. */
export function describeCalibration(i18n: I18n, sheet: Sheet): string[] {
  const { calibration, depth } = surveyOf(sheet);
  if (depth?.calibration) {
    const count = sheet.distances.filter(({ enabled }) => enabled).length;
    const kind = i18n.t(sheet.depth!.kind === 'metric' ? 'basis.metricDepth' : 'basis.relativeDepth');
    const distances = i18n.t('calibration.distances', { count });
    const line = i18n.t(count ? 'basis.correctedDepth' : 'basis.depth', { kind, distances });
    return [line, ...warningTexts(i18n, depth.calibration)];
  }
  if (!calibration || depth) return [describeUncalibrated(i18n, sheet)];
  return [
    summarize(i18n, sheet, calibration),
    ...warningTexts(i18n, calibration),
    ...describeChecks(i18n, calibration),
  ];
}

const detailName = ({ t }: I18n, { name }: Detail): string =>
  name ? t('basis.namedDetail', { name }) : t('basis.detail');

/** The warnings that bear on a sheet's figures, including those of its details. */
export function describeWarnings(i18n: I18n, sheet: Sheet): string[] {
  const survey = surveyOf(sheet);
  return [
    ...warningTexts(i18n, (survey.depth ?? survey).calibration),
    ...sheet.details.flatMap((detail) =>
      warningTexts(i18n, survey.attempt(detail).calibration).map((warning) =>
        i18n.t('basis.detailWarning', { detail: detailName(i18n, detail), warning }),
      ),
    ),
  ];
}

/** What a sheet's figures rest on, for a reader who has never used the tool. `describeWarnings` gives the warnings. */
export function explainCalibration(i18n: I18n, sheet: Sheet): string[] {
  const { t } = i18n;
  const { calibration, depth } = surveyOf(sheet);
  if (depth?.calibration) return [describeDepth(i18n, sheet)];
  const hasMapShapes = finishedOf(sheet).some(({ space }) => space === 'world');
  const others = [
    ...sheet.details.map((detail) => t('basis.detailScale', { detail: detailName(i18n, detail) })),
    ...(hasMapShapes ? [t('basis.mapShapes')] : []),
  ];
  if (!calibration || depth)
    return sheet.image || !hasMapShapes ? [describeUncalibrated(i18n, sheet), ...others] : others;
  return [
    describeOrigin(i18n, sheet, calibration),
    ...(calibration.checked ? describeChecks(i18n, calibration) : [t('basis.notFullyChecked')]),
    ...others,
  ];
}
