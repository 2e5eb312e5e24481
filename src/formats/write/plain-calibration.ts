import type { Calibration } from '../../calibration/types.js';
import { cameraOf } from '../../project/camera.js';
import { surveyOf } from '../../project/survey.js';
import type { Detail, Sheet } from '../../project/types.js';
import { counted, describeCalibration, describeChecks, finishedOf } from '../summary.js';

export const MARGINS =
  'The true value lies within the ± margin 19 times in 20. The margin covers the scale and the placing of each point. ' +
  'It does not cover what lies above or below the surface shown, an error that all references share, ' +
  'or a drawing that differs from what was built.';

const CORRECTIONS: Partial<Record<Calibration['model'], string>> = {
  similarity: '',
  affine: 'The picture is corrected for being stretched.',
  homography: 'The picture is corrected for being taken at an angle.',
};

function sourceOf(sheet: Sheet, { scaleSource, pins, distances }: Calibration): string {
  if (scaleSource === 'georeference') return 'the map position that is stored in the file';
  const survey = surveyOf(sheet);
  const lengths = sheet.distances.filter(
    (line, i) => line.enabled && !distances[i].outlier && !survey.detailOf(line),
  );
  const printed = lengths.filter((line) => line.printed).length;
  const placed = sheet.pins.filter(
    ({ enabled, pixel }, i) => enabled && !pins[i].outlier && !survey.detailAt(pixel),
  );
  return new Intl.ListFormat('en-GB').format([
    ...(scaleSource === 'stated-scale' ? [`the stated scale of ${sheet.scale!.text}`] : []),
    ...(sheet.pose?.enabled && cameraOf(sheet) ? ['the drone’s record of its height and direction'] : []),
    ...counted(printed, 'dimension').map((some) => `${some} printed on the drawing`),
    ...counted(lengths.length - printed, 'known distance'),
    ...counted(sheet.rectangles.filter(({ enabled }) => enabled).length, 'rectangle'),
    ...counted(placed.length, 'point').map((some) => `${some} pinned to the map`),
  ]);
}

const detailName = ({ name }: Detail): string => (name ? `The detail “${name}”` : 'A detail');

/** The warnings that bear on a sheet's figures, its details' included. */
export function warningsOf(sheet: Sheet): string[] {
  const survey = surveyOf(sheet);
  return [
    ...((survey.depth ?? survey).calibration?.warnings.map(({ message }) => message) ?? []),
    ...sheet.details.flatMap((detail) =>
      (survey.attempt(detail).calibration?.warnings ?? []).map(
        ({ message }) => `${detailName(detail)}: ${message}`,
      ),
    ),
  ];
}

/** What a sheet's figures rest on, for a reader who has never used the tool. Warnings come apart. */
export function explainCalibration(sheet: Sheet): string[] {
  const { calibration, depth } = surveyOf(sheet);
  if (depth?.calibration) return ['Lengths are straight lines in space, worked out from the photo’s depth.'];
  const details = sheet.details.map((detail) => `${detailName(detail)} has a scale of its own.`);
  const hasWorld = finishedOf(sheet).some(({ space }) => space === 'world');
  const onMap = hasWorld
    ? [
        'Shapes on the map are measured from their positions, as if the ground were level.',
        'Where a figure has no margin, those positions were taken as exact.',
      ]
    : [];
  if (!calibration || depth)
    return [...(sheet.image || !hasWorld ? describeCalibration(sheet) : []), ...details, ...onMap];
  return [
    `The scale comes from ${sourceOf(sheet, calibration)}.`,
    CORRECTIONS[calibration.model] ?? 'The picture is bent to fit those points.',
    calibration.lens === 'none' ? '' : 'The bending of the camera’s lens is corrected.',
    ...(calibration.checked ? describeChecks(calibration) : ['The scale has not been fully checked.']),
    ...details,
    ...onMap,
  ].filter(Boolean);
}
