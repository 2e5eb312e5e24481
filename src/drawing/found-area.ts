import { tryCalibration } from '../calibration/errors.js';
import { distance, type Point } from '../geometry/point.js';
import type { Opening } from '../measure/shape.js';
import { changed } from '../project/edits.js';
import { openingsOn, withOpenings } from '../project/openings.js';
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

/** One sigma of each end of a found opening, as a share of its width. Judged: a frame may count as wall or as door. */
const END_SIGMA = 0.05;

/** Those on a room's outline. Its holes are not part of its perimeter. */
export const foundOpenings = ({ outline, openings = [], sigma }: Room): Opening[] =>
  openingsOn(
    outline,
    openings.map(({ kind, from, to }) => {
      const accuracy = Number(Math.hypot(sigma, END_SIGMA * distance(from, to)).toPrecision(3));
      return { kind, from, to, accuracy, found: true };
    }),
  );

/** A room as an ordinary area. The given name is for a room without one of its own. */
export function areaOfRoom(
  room: Room,
  { id, name: usualName, color, group }: Pick<Measurement, 'id' | 'name' | 'color' | 'group'>,
): Measurement {
  const { outline, holes, sigma, name, printedArea, doubt } = room;
  const area = changed<Measurement>(
    { id, type: 'area', name: name ?? usualName, color, group, space: 'image', points: outline },
    {
      holes: holes.length ? holes : undefined,
      accuracies: [outline, ...holes].flat().map(() => Number(sigma.toPrecision(3))),
      printedArea,
      doubtful: doubt && true,
    },
  );
  return withOpenings(area, foundOpenings(room));
}
