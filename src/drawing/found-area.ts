import { tryCalibration } from '../calibration/errors.js';
import type { Point } from '../geometry/point.js';
import { changed } from '../project/edits.js';
import type { Survey } from '../project/survey.js';
import type { Measurement } from '../project/types.js';
import type { Room } from './rooms/types.js';

/** The size of a pixel at a point, in metres. */
export function pixelSizeAt(survey: Survey, [x, y]: Point): number | undefined {
  const points: Point[] = [
    [x, y],
    [x + 1, y],
  ];
  const surface = survey.depth ? 'needs-plane' : survey.surfaceOf({ space: 'image', points });
  return typeof surface === 'string' ? undefined : tryCalibration(() => surface.length(points, 0).value);
}

/** A room as an ordinary area. The given name is for a room without one of its own. */
export function areaOfRoom(
  { outline, holes, sigma, name, printedArea, doubt }: Room,
  { id, name: usualName, color, group }: Pick<Measurement, 'id' | 'name' | 'color' | 'group'>,
): Measurement {
  return changed<Measurement>(
    { id, type: 'area', name: name ?? usualName, color, group, space: 'image', points: outline },
    {
      holes: holes.length ? holes : undefined,
      accuracies: [outline, ...holes].flat().map(() => Number(sigma.toPrecision(3))),
      printedArea,
      doubtful: doubt && true,
    },
  );
}
