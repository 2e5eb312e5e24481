import { PDFDict } from '@cantoo/pdf-lib';
import { boundsOf, rectangle } from '../../../geometry/box.js';
import { toPoints } from '../../../geometry/point.js';
import { loadModule } from '../../../load-module.js';
import { newId } from '../../../project/edits.js';
import { LIMITS } from '../../../project/limits.js';
import type { Sheet } from '../../../project/types.js';
import { checkLimit } from '../../errors.js';
import type { ReadContext } from '../context.js';
import { entry, listOf, pairsOf, textOf } from './objects.js';
import { withPosition } from './position.js';
import { withScales } from './scales.js';
import { areaOf, type MapFrame, type PageSpace, type Viewport } from './viewport.js';

/** In the page's units: how far a viewport's box may reach over the edge of its page. */
const OVERHANG = 2;

const isMap = ({ measure }: Viewport): boolean => textOf(entry(measure, 'Subtype')) === 'GEO';

/**
 * Bluebeam counts a viewport from the corner of the page, also where the page's origin is its centre. A box that is
 * on the page only one way counts that way. One that is on it both ways follows the others.
 */
function fromTheirOrigin(viewports: readonly Viewport[], { media, toPixel }: PageSpace): Viewport[] {
  const moved = ({ box }: Viewport): number[] => box.map((value, i) => value + media[i % 2]);
  const isOnPage = (box: number[]): boolean =>
    box.every((value, i) => value >= media[i % 2] - OVERHANG && value <= media[2 + (i % 2)] + OVERHANG);
  const countsFromCorner = viewports.some((one) => !isOnPage(one.box) && isOnPage(moved(one)));
  return viewports.map((one) =>
    countsFromCorner && isOnPage(moved(one))
      ? { ...one, outline: rectangle(...boundsOf(toPoints(moved(one)).map(toPixel))) }
      : one,
  );
}

/** One sheet for each map on the page, or else the page with its scales. */
export async function withViewports(
  sheet: Sheet,
  page: PDFDict,
  space: PageSpace,
  context: ReadContext,
): Promise<Sheet[]> {
  const viewports = listOf(entry(page, 'VP')).flatMap((viewport): Viewport[] => {
    const [corners, measure] = [pairsOf(entry(viewport, 'BBox')), entry(viewport, 'Measure')];
    if (!(measure instanceof PDFDict) || corners.length !== 2 || !corners.flat().every(Number.isFinite))
      return [];
    return [
      {
        name: textOf(entry(viewport, 'Name')),
        box: corners.flat(),
        outline: rectangle(...boundsOf(corners.map(space.toPixel))),
        measure,
      },
    ];
  });
  checkLimit(viewports.length, LIMITS.references, 'limit.pageViewports');
  const frames = viewports
    .filter(isMap)
    .map((map): MapFrame => ({ ...map, place: (one) => withPosition(one, map, space, context) }));
  const older = !frames.length && entry(page, 'LGIDict');
  if (older)
    frames.push(...(await loadModule(() => import('./terrago.js'))).terraGoFrames(older, space, context));
  checkLimit(frames.length, LIMITS.references, 'limit.pageMaps');
  const maps = frames.toSorted((a, b) => areaOf(b) - areaOf(a));
  if (!maps.length || context.options.crs === 'none') {
    return [
      withScales(
        sheet,
        fromTheirOrigin(
          viewports.filter((viewport) => !isMap(viewport)),
          space,
        ),
        space,
        context,
      ),
    ];
  }
  const sheets: Sheet[] = [];
  for (const [i, map] of maps.entries()) {
    const fillsPage = areaOf(map) > 0.98 * space.width * space.height;
    const name = i ? `${sheet.name}, ${map.name || `inset ${i}`}` : sheet.name;
    sheets.push(
      await map.place({ ...sheet, id: newId(), name, pins: [], ...(!fillsPage && { crop: map.outline }) }),
    );
  }
  return sheets;
}
