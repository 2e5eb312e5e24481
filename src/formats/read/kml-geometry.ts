import type { Element } from '@xmldom/xmldom';
import type { Geometry } from 'geojson';
import { boundsOf } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { containsPoint } from '../../geometry/polygon.js';
import { broken } from '../errors.js';
import { elementsIn, textIn } from './xml.js';

// KML's points have commas within them and white space between them. Google Earth forgives much else, so files have it.

/** Numbers that are grouped wrongly mix their axes. The right grouping spans at least this many times less. */
const TIGHTER = 10;

const isTuple = (values: readonly number[]): boolean =>
  values.length <= 3 && Number.isFinite(values[0] + values[1]);

/** Groups a bare run of numbers by twos or by threes, if only one of those makes sense. */
function grouped(values: readonly number[]): number[][] | undefined {
  // Whole numbers throughout are what decimal commas leave.
  if (values.every(Number.isInteger) || values.some(Number.isNaN)) return undefined;
  const [best, other] = [2, 3]
    .map((size) =>
      Array.from({ length: Math.ceil(values.length / size) }, (_, i) =>
        values.slice(size * i, size * (i + 1)),
      ),
    )
    .map((tuples) => {
      const [left, bottom, right, top] = boundsOf(tuples.filter(isTuple) as Point[]);
      return { tuples, span: Math.hypot(right - left, top - bottom) };
    })
    .sort((a, b) => a.span - b.span);
  // A grouping that leaves a number over still counts against the other, since a number may be missing.
  return best.tuples.every(isTuple) && other.span > TIGHTER * best.span ? best.tuples : undefined;
}

function pointsOf(text: string): Point[] {
  const tuplesOf = (list: string): number[][] =>
    (list.match(/[^\s;]+/g) ?? []).map((tuple) =>
      tuple
        .replace(/,$/, '')
        .split(',')
        .map((value) => Number(value || NaN)),
    );
  const tuples =
    [text, text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',')]
      .map(tuplesOf)
      .find((all) => all.every(isTuple)) ?? grouped((text.match(/[^\s;,]+/g) ?? []).map(Number));
  if (!tuples) throw broken('read.kmlCoordinates', { text: text.replace(/\s+/g, ' ').slice(0, 60) });
  return tuples.map(([lng, lat]) => [lng, lat]);
}

export const coordinatesIn = (element: Element): Point[] => pointsOf(textIn(element, 'coordinates'));

/** Boundaries come in any order. The standard allows one outer ring, but some programs write several. */
function polygonsOf(polygon: Element): Point[][][] {
  const all = elementsIn(polygon, 'LinearRing');
  const isInner = ({ parentNode }: Element): boolean => parentNode!.localName === 'innerBoundaryIs';
  const holes = all.filter(isInner).map(coordinatesIn);
  const outlines = all.filter((ring) => !isInner(ring)).map(coordinatesIn);
  return outlines.map((outline) => [
    outline,
    ...holes.filter(([first]) => first && (outlines.length === 1 || containsPoint(outline, first))),
  ]);
}

function geometriesOf(element: Element): Geometry[] {
  switch (element.localName) {
    case 'MultiGeometry':
    case 'MultiTrack':
      return [geometryIn(element)];
    case 'Point':
      return [{ type: 'MultiPoint', coordinates: coordinatesIn(element) }];
    case 'LineString':
    case 'LinearRing':
      return [{ type: 'LineString', coordinates: coordinatesIn(element) }];
    case 'Polygon':
      return [{ type: 'MultiPolygon', coordinates: polygonsOf(element) }];
    case 'Track': {
      const coordinates = elementsIn(element, 'coord').flatMap(({ textContent }) =>
        pointsOf(textContent!.trim().replace(/[\s,]+/g, ',')),
      );
      return [{ type: coordinates.length > 1 ? 'LineString' : 'MultiPoint', coordinates }];
    }
    default:
      return [];
  }
}

/** All that a placemark draws. A number that cannot be read is an error, since a shape without it would be another. */
export const geometryIn = ({ childNodes }: Element): Geometry => ({
  type: 'GeometryCollection',
  geometries: [...childNodes].flatMap((child) => geometriesOf(child as Element)),
});
