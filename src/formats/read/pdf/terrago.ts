import { PDFDict, type PDFObject } from '@cantoo/pdf-lib';
import { boundsOf, rectangle } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { apply, type Transform } from '../../../geometry/transform.js';
import type { Sheet } from '../../../project/types.js';
import type { ReadContext } from '../context.js';
import { pointAt, withControlPoints, withTiePoints } from '../control-points.js';
import { askingCrs } from '../positions.js';
import { entry, listOf, numericOf, pairsOf, textOf } from './objects.js';
import { terraGoCrs } from './terrago-crs.js';
import type { MapFrame, PageSpace } from './viewport.js';

// The map frames of TerraGo's GeoPDF, in a page's LGIDict: OGC 08-139.

/** Points of the page's own space with their coordinates, from the frame's matrix or else its registration. */
function tiesOf(frame: PDFObject | undefined, corners: readonly Point[]): [Point, Point][] {
  const matrix = listOf(entry(frame, 'CTM')).map(numericOf);
  if (matrix.length === 6)
    return corners.map((corner) => [corner, apply(matrix as unknown as Transform, ...corner)]);
  return listOf(entry(frame, 'Registration'))
    .map((tie) => pairsOf(tie, numericOf))
    .filter((tie): tie is [Point, Point] => tie.length === 2);
}

export function terraGoFrames(frames: PDFObject, space: PageSpace, context: ReadContext): MapFrame[] {
  return (frames instanceof PDFDict ? [frames] : listOf(frames)).map((frame) => {
    const neatline = pairsOf(entry(frame, 'Neatline'), numericOf).filter((corner) =>
      corner.every(Number.isFinite),
    );
    const page = rectangle(0, 0, space.width, space.height);
    const corners = neatline.length > 1 ? rectangle(...boundsOf(neatline)) : undefined;
    const ties = tiesOf(frame, corners ?? page);
    const place = async (sheet: Sheet): Promise<Sheet> => {
      if (ties.length < 2 || !ties.flat(2).every(Number.isFinite)) {
        context.note('read.frameIncomplete');
        return sheet;
      }
      const crs = context.options.crs ?? (await askingCrs(() => terraGoCrs(entry(frame, 'Projection'))));
      const points = ties.map(([point, target], i) => ({
        where: pointAt(i),
        source: space.toPixel(point),
        target,
        enabled: true,
      }));
      return (points.length > 2 ? withTiePoints : withControlPoints)(sheet, points, crs, context);
    };
    const outline = (neatline.length > 2 ? neatline : corners)?.map(space.toPixel) ?? page;
    return { name: textOf(entry(frame, 'Description')), outline, place };
  });
}
