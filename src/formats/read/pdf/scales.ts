import type { PDFDict } from '@cantoo/pdf-lib';
import { containsPoint } from '../../../geometry/polygon.js';
import { boundsOf, boxesOverlap } from '../../../geometry/box.js';
import { readingMessage } from '../../../messages/en/reading.js';
import { newId } from '../../../project/edits.js';
import { middleOf } from '../../../geometry/point.js';
import { paperScale, POINT_METERS } from '../../../project/paper.js';
import type { Sheet } from '../../../project/types.js';
import { parseLength } from '../../../units/parse-length.js';
import { unlessThrown } from '../../../unless-thrown.js';
import { errorsOf } from '../../errors.js';
import type { ReadContext } from '../context.js';
import { entry, listOf, numberOf, textOf } from './objects.js';
import { areaOf, type PageSpace, type Viewport } from './viewport.js';

// Rectilinear measure dictionaries: ISO 32000-2, 12.9.

const ASKED_UNITS = ['mm', 'cm', 'm', 'in', 'ft'];
/** The least share of a page that a plotter's margins leave. */
const PRINTABLE_SHARE = 0.8;

const metersIn = (unit: string): number | undefined =>
  unlessThrown(() => parseLength(`1 ${unit.replace(/\.$/, '')}`));

const covers = ({ outline }: Viewport, other: Viewport): boolean =>
  String(boundsOf([...outline, ...other.outline])) === String(boundsOf(outline));

/** CAD programs add a full-size viewport for the paper itself. Unlike a full-size detail, it lies under all the others. */
function isPaper(viewport: Viewport, others: readonly Viewport[], { width, height }: PageSpace): boolean {
  const isUnder = (other: Viewport): boolean =>
    areaOf(viewport) >= areaOf(other) && containsPoint(viewport.outline, middleOf(other.outline));
  return areaOf(viewport) > PRINTABLE_SHARE * width * height || others.every(isUnder);
}

/**
 * The size of one unit of the page, the metres in the unit of that size if it is named, and whether x and y have
 * the same scale.
 */
export function factorOf(measure: PDFDict): { factor: number; meters?: number; isEven: boolean } {
  const [[across], [up], [distance]] = ['X', 'Y', 'D'].map((axis) => listOf(entry(measure, axis)));
  const factor = numberOf(entry(across, 'C'));
  // Viewers show distances in the unit of D, which counts from that of X.
  const shown = numberOf(entry(distance, 'C')) * (metersIn(textOf(entry(distance, 'U'))) ?? NaN);
  const upward = numberOf(entry(up, 'C')) * (numberOf(entry(measure, 'CYX')) || 1);
  return {
    factor,
    meters: shown > 0 ? shown : metersIn(textOf(entry(across, 'U'))),
    isEven: !up || Math.abs(upward / factor - 1) < 1e-4,
  };
}

/**
 * The largest viewport gives the sheet's scale, and those at another scale become details. Where they overlap,
 * the last counts.
 */
export function withScales(
  sheet: Sheet,
  viewports: readonly Viewport[],
  space: PageSpace,
  context: ReadContext,
): Sheet {
  const stated = viewports.flatMap((viewport) => {
    const { factor, meters, isEven } = factorOf(viewport.measure);
    const ratioIn = (size: number): number => (factor * size) / space.unit / POINT_METERS;
    const isFullSize = (meters ? [meters] : [0.001, 0.0254]).some(
      (size) => Math.abs(ratioIn(size) - 1) < 0.01,
    );
    return factor > 0 ? [{ viewport, meters, ratioIn, isEven, isFullSize }] : [];
  });
  const reduced = stated.filter(({ isFullSize }) => !isFullSize).map(({ viewport }) => viewport);
  const scaled = stated
    .filter(({ viewport, isFullSize }) => !(isFullSize && isPaper(viewport, reduced, space)))
    .filter(({ viewport }, i, all) => !all.slice(i + 1).some((later) => covers(later.viewport, viewport)));
  if (scaled.some(({ isEven }) => !isEven)) context.note('read.unevenViewport');
  const { unit } = context.options;
  const blank = scaled.find(({ meters, isEven }) => !meters && isEven);
  const answer = unit ? metersIn(unit) : undefined;
  if (blank && !answer && unit !== 'none') {
    const choices = ASKED_UNITS.map((name) => ({
      unit: name,
      scale: `1:${Number(blank.ratioIn(metersIn(name)!).toPrecision(4))}`,
    }));
    throw errorsOf('unit-needed', { option: 'unit', choices })('read.blankUnit', {
      choices: choices.map((choice) => readingMessage('read.unitChoice', choice)),
    });
  }
  const rated = scaled.map(({ viewport, meters = answer, ratioIn, isEven }) => ({
    viewport,
    ratio: meters && isEven ? ratioIn(meters) : NaN,
  }));
  const [main] = rated.filter(({ ratio }) => ratio).sort((a, b) => areaOf(b.viewport) - areaOf(a.viewport));
  if (!main) return sheet;
  const differs = ({ ratio }: typeof main): boolean => !(Math.abs(ratio / main.ratio - 1) < 1e-4);
  const details = rated
    .filter(
      (one, i) =>
        differs(one) ||
        rated
          .slice(0, i)
          .some(
            (below) =>
              differs(below) &&
              boxesOverlap(boundsOf(below.viewport.outline), boundsOf(one.viewport.outline)),
          ),
    )
    .map(({ viewport: { name, outline }, ratio }) => ({
      id: newId(),
      name: `${name} ${ratio ? paperScale(sheet.image!, ratio).text : ''}`.trim(),
      outline,
      // A detail without a factor gives no figures until the user sets its scale.
      ...(ratio > 0 && { factor: ratio / main.ratio }),
    }));
  return { ...sheet, scale: paperScale(sheet.image!, main.ratio), details };
}
