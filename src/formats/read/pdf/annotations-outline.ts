import type { PDFDict } from '@cantoo/pdf-lib';
import { sum } from '../../../geometry/numbers.js';
import { distance, distanceToSegment, toPoints, type Point } from '../../../geometry/point.js';
import { planarArea, planarLength } from '../../../geometry/polygon.js';
import { entry, listOf, numberOf, pairsOf, textOf } from './objects.js';

/** A control point of a curve, and the corner at which its side starts. */
type Handle = [side: number, at: Point];

/** Curves that can change a figure by no more than this share are taken as straight. */
const NEGLIGIBLE = 0.001;

/** An upper bound on the area between a straight side and a curve that one handle pulls away from it. */
function bulgeOf(corners: readonly Point[], [side, at]: Handle): number {
  const [from, to] = [corners.at(side), corners[(side + 1) % corners.length]];
  if (!from || !to || !at) return NaN;
  const off = distanceToSegment(at, from, to);
  return (off * Math.max(distance(from, to), off)) / 2;
}

/** Bluebeam's `Curves` has five numbers for each curved corner: its index, and its handles before and after it. */
function handlesIn(numbers: readonly number[]): Handle[] {
  return Array.from({ length: Math.ceil(numbers.length / 5) }, (_, i): Handle[] => {
    const [corner, ...rest] = numbers.slice(5 * i, 5 * i + 5);
    const [before, after] = toPoints(rest);
    return [
      [corner - 1, before],
      [corner, after],
    ];
  }).flat();
}

/** The corners of a line or a polygon on its page, and whether its sides bend enough to matter. */
export function outlineOf(annotation: PDFDict): { corners: Point[]; isCurved: boolean } {
  // Each step of a path is a corner, or two handles and a corner.
  const steps = listOf(entry(annotation, 'Path')).map((step) => pairsOf(step));
  const corners = steps.length
    ? steps.flatMap((step) => step.slice(-1))
    : pairsOf(entry(annotation, 'L') ?? entry(annotation, 'Vertices'));
  const handles = [
    ...steps.flatMap((step, i) => step.slice(0, -1).map((at): Handle => [i - 1, at])),
    ...handlesIn(listOf(entry(annotation, 'Curves')).map(numberOf)),
  ];
  if (!handles.length) return { corners, isCurved: false };
  const size =
    textOf(entry(annotation, 'Subtype')) === 'Polygon' ? planarArea(corners) : planarLength(corners) ** 2;
  return { corners, isCurved: !(sum(handles.map((one) => bulgeOf(corners, one))) <= NEGLIGIBLE * size) };
}
