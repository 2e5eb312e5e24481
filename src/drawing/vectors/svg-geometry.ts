import type { Element } from '@xmldom/xmldom';
import svgpath from 'svgpath';
import { cssPixels } from '../../formats/svg-size.js';
import type { Point } from '../../geometry/point.js';
import { IDENTITY, multiply, type Transform } from '../../geometry/transform.js';
import { Path } from './path.js';

export const numbersIn = (text?: string | null): number[] =>
  text?.match(/[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi)?.map(Number) ?? [];

/** The first length in a text, in user units. `whole` is what a percentage counts from. */
export function lengthIn(text: string | null | undefined, whole = 0): number {
  const [first] = (text ?? '').trim().split(/[\s,]+/);
  const size = first.endsWith('%') ? (parseFloat(first) * whole) / 100 : cssPixels(first.replace(/^-/, ''));
  return (first.startsWith('-') && !first.endsWith('%') ? -size : size) || 0;
}

/** svgpath reads transforms but does not give out their matrix, so that is found from where three points go. */
export function matrixOf(transform?: string): Transform {
  if (!transform) return IDENTITY;
  const moved: number[] = [];
  svgpath('M0 0L1 0L0 1')
    .transform(transform.replace(/px|deg/g, ''))
    .iterate(([, x, y]) => void moved.push(x!, y!));
  const [e, f, a, b, c, d] = moved;
  return [a - e, b - f, c - e, d - f, e, f];
}

/** The matrix for what a viewport of this size holds, and the size that percentages in it count from. */
export function viewportOf(
  element: Element,
  outer: Transform,
  size: Point,
): { matrix: Transform; size: Point } {
  const [left, top, ...box] = numbersIn(element.getAttribute('viewBox'));
  if (!(box[0] > 0 && box[1] > 0)) return { matrix: outer, size };
  const fit = element.getAttribute('preserveAspectRatio') ?? '';
  const stretch = [size[0] / box[0], size[1] / box[1]];
  const even = (fit.includes('slice') ? Math.max : Math.min)(...stretch);
  const scales = fit.includes('none') ? stretch : [even, even];
  const [x, y] = ['x', 'Y'].map((axis, i) => {
    const share = fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5;
    return share * (size[i] - scales[i] * box[i]) - scales[i] * [left, top][i];
  });
  return { matrix: multiply(outer, [scales[0], 0, 0, scales[1], x, y]), size: [box[0], box[1]] };
}

function pathDataOf(element: Element, [wide, high]: Point): string | undefined {
  const of = (name: string): number =>
    lengthIn(element.getAttribute(name), /y|height/.test(name) ? high : wide);
  const points = (): string => `M${numbersIn(element.getAttribute('points')).join(' ')}`;
  const ellipse = (rx: number, ry: number): string =>
    `M${of('cx') - rx} ${of('cy')}a${rx} ${ry} 0 0 0 ${2 * rx} 0a${rx} ${ry} 0 0 0 ${-2 * rx} 0z`;
  const rectangle = (width: number, height: number): string => {
    const [rx, ry] = [Math.min(of('rx') || of('ry'), width / 2), Math.min(of('ry') || of('rx'), height / 2)];
    const corner = (x: number, y: number): string => (rx > 0 ? `a${rx} ${ry} 0 0 1 ${x * rx} ${y * ry}` : '');
    const [across, down] = [width - 2 * rx, height - 2 * ry];
    return (
      `M${of('x') + rx} ${of('y')}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}` +
      `h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`
    );
  };
  switch (element.localName) {
    case 'path':
      return element.getAttribute('d') ?? '';
    case 'line':
      return `M${of('x1')} ${of('y1')}L${of('x2')} ${of('y2')}`;
    case 'polyline':
      return points();
    case 'polygon':
      return `${points()}z`;
    case 'circle':
      return ellipse(of('r'), of('r'));
    case 'ellipse':
      return ellipse(of('rx'), of('ry'));
    case 'rect':
    case 'image':
      return rectangle(of('width'), of('height'));
    default:
      return undefined;
  }
}

/** The outline of a shape; nothing for other elements. */
export function pathOf(element: Element, matrix: Transform, viewport: Point): Path | undefined {
  const data = pathDataOf(element, viewport);
  if (data === undefined) return undefined;
  const path = new Path(matrix);
  svgpath(data)
    .abs()
    .unshort()
    .unarc()
    .iterate((step, _, x, y) => {
      if (step[0] === 'M') path.moveTo(step[1], step[2]);
      else if (step[0] === 'L') path.lineTo(step[1], step[2]);
      else if (step[0] === 'H') path.lineTo(step[1], y);
      else if (step[0] === 'V') path.lineTo(x, step[1]);
      else if (step[0] === 'C') path.curveTo(step[1], step[2], step[3], step[4], step[5], step[6]);
      else if (step[0] === 'Q') path.quadraticTo(step[1], step[2], step[3], step[4]);
      else path.close();
    });
  return path;
}
