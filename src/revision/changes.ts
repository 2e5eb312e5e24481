import Flatbush from 'flatbush';
import { tryCalibration } from '../calibration/errors.js';
import { boundsOf, boxContainsPoint, longSideOf, padBox, rectangle, type Box } from '../geometry/box.js';
import { distance, distanceToSegment, type Point } from '../geometry/point.js';
import { closed, windingsOf } from '../geometry/polygon.js';
import { project } from '../matching/homography.js';
import { readPart, type Source } from '../matching/sources.js';
import { isDots } from '../measure/shape.js';
import { pacer, type Progress } from '../pacer.js';
import { ringsOf } from '../project/points.js';
import { surveyOf } from '../project/survey.js';
import type { Measurement, Sheet } from '../project/types.js';
import { Gray } from '../raster/gray.js';
import { growthAt, sigmaAt, type Alignment } from './alignment.js';
import { changedEdges } from './changed-edges.js';
import { CHANGES } from './tuning.js';
import { warpedOnto } from './warp.js';

/** Where a revision differs from the old drawing, in the new picture's pixels. */
export class DrawingChanges {
  /** The share of the edges that only one of the two has. */
  readonly share: number;
  private readonly index?: Flatbush;

  /** @param cell The pixels along a cell, of which each spot is the middle. */
  constructor(
    private readonly spots: readonly Point[],
    readonly edgeCount: number,
    private readonly cell: number,
  ) {
    this.share = edgeCount ? spots.length / edgeCount : 1;
    if (!spots.length) return;
    this.index = new Flatbush(spots.length);
    for (const [x, y] of spots) this.index.add(x, y);
    this.index.finish();
  }

  /** Whether the drawing has changed along a shape on the new picture, or inside it. */
  touches(shape: Measurement): boolean {
    const reach = this.cell * (isDots(shape.type) ? CHANGES.dotReach : CHANGES.lineReach);
    const found = new Set<number>();
    const collect = (box: Box, holds: (spot: Point) => boolean): void => {
      for (const at of this.index?.search(...padBox(box, reach)) ?? []) {
        if (found.size >= CHANGES.leastCells) return;
        if (holds(this.spots[at])) found.add(at);
      }
    };
    for (const [from, to] of linesOf(shape))
      collect(boundsOf([from, to]), (spot) => distanceToSegment(spot, from, to) <= reach);
    const [center, rim] = shape.points;
    if (shape.type === 'circle' && rim)
      collect(extentOf(shape), (spot) => distance(spot, center) <= distance(center, rim) + reach);
    if (shape.type === 'area') {
      const windings = windingsOf(ringsOf(shape));
      collect(extentOf(shape), (spot) => windings(spot).every((turns, ring) => !turns === ring > 0));
    }
    return found.size >= CHANGES.leastCells;
  }
}

function linesOf(shape: Measurement): [Point, Point][] {
  const { type, points } = shape;
  if (isDots(type) || type === 'circle') return points.map((point) => [point, point]);
  const paths = type === 'area' ? ringsOf(shape).map(closed) : [points];
  const lines = paths.flatMap((path) => path.slice(1).map((to, i): [Point, Point] => [path[i], to]));
  return type === 'pairs' ? lines.filter((_, i) => i % 2 === 0) : lines;
}

export function extentOf({ type, points }: Measurement): Box {
  const [center, rim] = points;
  return type === 'circle' && rim ? padBox(boundsOf([center]), distance(center, rim)) : boundsOf(points);
}

const isOnPicture = ({ space }: Measurement): boolean => space === 'image';

/** Compares a sheet's picture with its revision around the work, and as finely as both pictures allow. */
export async function findChanges(
  sheet: Sheet,
  [old, revised]: readonly [Source, Source],
  alignment: Alignment,
  progress?: Progress,
): Promise<DrawingChanges> {
  const { homography, center } = alignment;
  const boxes = sheet.measurements.filter(isOnPicture).map(extentOf);
  const corners = (boxes.length ? boxes : [alignment.box]).flatMap((box) => rectangle(...box));
  const onNew = corners.map((corner) => project(homography, corner));
  const side = longSideOf(revised.box);
  const part = padBox(boundsOf(onNew), CHANGES.padding * side);
  const growth = growthAt(alignment, center);
  const metersPerPixel =
    tryCalibration(() => surveyOf(sheet).calibration?.metersPerPixel(center)) ?? Infinity;
  const maxScale = Math.min(
    revised.maxScale,
    old.maxScale / growth,
    CHANGES.pictureCells / side,
    // A small object's drawing has no walls to go by, and gets as many cells as a part.
    Math.max(metersPerPixel / growth / CHANGES.leastCell, CHANGES.partCells / 2 / longSideOf(part)),
  );
  const bitmap = await readPart({ ...revised, maxScale }, part, CHANGES.partCells);
  if (!bitmap) return new DrawingChanges([], 0, 1);
  const { width, scale, origin } = bitmap;
  const doubt = Math.max(...rectangle(...boundsOf(corners)).map((corner) => sigmaAt(alignment, corner)));
  const slack = Math.min(CHANGES.mostSlack, CHANGES.slack + Math.round(2 * doubt * scale));
  const before = await warpedOnto(bitmap, old, homography);
  const { cells, edgeCount } = await changedEdges(before, Gray.of(bitmap), slack, pacer(progress));
  const spots = cells.map((at): Point => [
    origin[0] + ((at % width) + 0.5) / scale,
    origin[1] + (Math.floor(at / width) + 0.5) / scale,
  ]);
  return new DrawingChanges(spots, edgeCount, 1 / scale);
}

/**
 * Marks the carried shapes that need a look: the drawing has changed under them, the new picture ends before they do,
 * or their figure did not survive the carrying.
 */
export function withChangesMarked(carried: Sheet, old: Sheet, changes: DrawingChanges): Sheet {
  const isWithin = ({ image }: Sheet, { points }: Measurement): boolean =>
    points.every((point) => boxContainsPoint(padBox([0, 0, image!.width, image!.height], 1), point));
  const needsLook = (shape: Measurement, before: Measurement): boolean => {
    if (changes.touches(shape) || (isWithin(old, before) && !isWithin(carried, shape))) return true;
    const [was, is] = [surveyOf(old).read(before).figure, surveyOf(carried).read(shape).figure];
    return !!was && !(is && Math.abs(is.value - was.value) <= Math.max(was.margin, 1e-6 * was.value));
  };
  const measurements = carried.measurements.map((shape, i) =>
    isOnPicture(shape) && needsLook(shape, old.measurements[i]) ? { ...shape, drawingChanged: true } : shape,
  );
  return { ...carried, measurements };
}
