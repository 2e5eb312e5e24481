import type { Document, Element } from '@xmldom/xmldom';
import { parseXml } from '../../formats/read/xml.js';
import { svgSize } from '../../formats/svg-size.js';
import type { Point } from '../../geometry/point.js';
import { LIMITS } from '../../project/limits.js';
import type { Drawing } from '../types.js';
import { DrawingBuilder, FAINTEST, faded, type Paint } from './builder.js';
import type { Clip } from './clip.js';
import { apply, IDENTITY, multiply, scaleOf, translation, type Transform } from '../../geometry/transform.js';
import { Path } from './path.js';
import { lengthIn, matrixOf, pathOf, viewportOf } from './svg-geometry.js';
import { colorOf, stylerOf, type Style } from './svg-style.js';

/** In font sizes. Fonts are not loaded, and digits are about this wide in most. */
const GLYPH_WIDTH = 0.55;
const ANCHORS: Record<string, number | undefined> = { middle: 0.5, end: 1 };

interface State {
  matrix: Transform;
  clip: Clip;
  style: Style;
  opacity: number;
  viewport: Point;
  /** The elements that it is drawn within, through `use` too. */
  ancestors: readonly Element[];
}

const childrenOf = (element: Element): Element[] =>
  Array.from(element.childNodes).filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);

function paintOf({ style, matrix, opacity }: State): Paint {
  const seen = (name: 'fill' | 'stroke'): number | undefined => {
    const color = colorOf(style[name]);
    const alpha = opacity * parseFloat(style[`${name}-opacity`] ?? '1');
    return color === undefined || alpha < FAINTEST ? undefined : faded(color, Math.min(1, alpha));
  };
  const [fill, stroke] = [seen('fill'), seen('stroke')];
  const zoom = style['vector-effect'] === 'non-scaling-stroke' ? 1 : scaleOf(matrix);
  const width = zoom * lengthIn(style['stroke-width']);
  const isDashed = /[1-9]/.test(style['stroke-dasharray'] ?? '');
  const [isPattern, isEvenOdd] = [!!style.fill?.startsWith('url'), style['fill-rule'] === 'evenodd'];
  return {
    stroke: stroke === undefined || !(width > 0) ? undefined : { width, color: stroke, isDashed },
    fill: fill === undefined ? undefined : { color: fill, isPattern, isEvenOdd },
  };
}

/** Follows an SVG's elements as a browser would paint them. Markers, masks and patterns are left out. */
class SvgPainter {
  private readonly styleOf: ReturnType<typeof stylerOf>;
  private readonly byId: Map<string | null, Element>;
  private visited = 0;

  constructor(
    svg: Document,
    private readonly builder: DrawingBuilder,
  ) {
    this.styleOf = stylerOf(svg);
    this.byId = new Map(Array.from(svg.getElementsByTagName('*'), (one) => [one.getAttribute('id'), one]));
  }

  /** Elements count too, since a few `use` elements can call each other a billion times. */
  get isOverfull(): boolean {
    return this.builder.isOverfull || this.visited > LIMITS.segments;
  }

  /** `size` overrides the element's viewport. A `use` element or the file's own size gives it. */
  paint(element: Element, outer: State, size?: Point): void {
    this.visited++;
    const state = !this.isOverfull && this.enter(element, outer);
    if (!state) return;
    const name = element.localName!;
    if (name === 'svg' || (name === 'symbol' && size)) return this.paintViewport(element, state, size);
    if (name === 'use') return this.paintUse(element, state);
    if (name === 'g' || name === 'a' || name === 'switch')
      return childrenOf(element).forEach((child) => this.paint(child, state));
    if (state.style.visibility !== 'visible') return;
    if (name === 'text' || name === 'tspan') return this.paintText(element, state);
    const path = pathOf(element, state.matrix, state.viewport);
    if (path && name === 'image') this.builder.addImage(path.box, state.clip);
    else if (path) this.builder.addPath(path, paintOf(state), state.clip);
  }

  private enter(element: Element, outer: State): State | undefined {
    const style = this.styleOf(element, outer.style);
    const { ancestors } = outer;
    if (style.display === 'none' || ancestors.includes(element) || ancestors.length > LIMITS.nesting)
      return undefined;
    const state = {
      ...outer,
      style,
      matrix: multiply(outer.matrix, matrixOf(style.transform)),
      opacity: outer.opacity * parseFloat(style.opacity ?? '1'),
      ancestors: [...ancestors, element],
    };
    const clipPath = this.targetOf(style['clip-path']);
    const isInUserSpace = clipPath?.getAttribute('clipPathUnits') !== 'objectBoundingBox';
    return clipPath && isInUserSpace ? { ...state, clip: this.clippedBy(clipPath, state) } : state;
  }

  private targetOf(link?: string | null): Element | undefined {
    return this.byId.get(/#([^'")]+)/.exec(link ?? '')?.[1] ?? '');
  }

  private linkedFrom(use: Element): Element | undefined {
    return this.targetOf(use.getAttribute('href') ?? use.getAttribute('xlink:href'));
  }

  private clippedBy(clipPath: Element, { matrix, clip, viewport }: State): Clip {
    const placed = (outer: Transform, element: Element): Transform =>
      multiply(outer, matrixOf(element.getAttribute('transform') ?? undefined));
    const children = childrenOf(clipPath);
    const outline = new Path(IDENTITY);
    for (const child of children) {
      const [linked, within] = [this.linkedFrom(child), placed(placed(matrix, clipPath), child)];
      const path = linked
        ? pathOf(linked, placed(within, linked), viewport)
        : pathOf(child, within, viewport);
      for (const subpath of path?.subpaths ?? []) outline.subpaths.push(subpath);
    }
    return clip.within(
      outline,
      children.some((child) => this.styleOf(child, {})['clip-rule'] === 'evenodd'),
    );
  }

  private moved(element: Element, state: State): State {
    const [x, y] = ['x', 'y'].map((name, axis) => lengthIn(element.getAttribute(name), state.viewport[axis]));
    return { ...state, matrix: multiply(state.matrix, translation(x, y)) };
  }

  private sizeOf(element: Element, { viewport }: State): Point {
    const [width, height] = ['width', 'height'].map(
      (name, axis) => lengthIn(element.getAttribute(name), viewport[axis]) || viewport[axis],
    );
    return [width, height];
  }

  private paintUse(use: Element, state: State): void {
    const target = this.linkedFrom(use);
    const size = target?.localName === 'symbol' ? this.sizeOf(use, state) : undefined;
    if (target) this.paint(target, this.moved(use, state), size);
  }

  private paintViewport(element: Element, outer: State, given?: Point): void {
    const state = given ? outer : this.moved(element, outer);
    const size = given ?? this.sizeOf(element, state);
    const overflows = state.style.overflow === 'visible';
    const clip = overflows ? state.clip : state.clip.within(Path.rectangle(state.matrix, [0, 0, ...size]));
    const { matrix, size: viewport } = viewportOf(element, state.matrix, size);
    for (const child of childrenOf(element)) this.paint(child, { ...state, matrix, viewport, clip });
  }

  /** A `tspan` with a place of its own is a line of its own. Others run on with the text around them. */
  private paintText(element: Element, state: State): void {
    const lines = childrenOf(element).filter((child) => child.hasAttribute('x') && child.hasAttribute('y'));
    for (const line of lines) this.paint(line, state);
    const rest = Array.from(element.childNodes).filter((node) => !lines.includes(node as Element));
    const text = rest
      .map(({ textContent }) => textContent)
      .join('')
      .replace(/\s+/g, ' ')
      .trim();
    const { matrix, style, clip } = this.moved(element, state);
    const size = lengthIn(style['font-size']);
    const [length, stretch] = [GLYPH_WIDTH * size * text.length, Math.hypot(matrix[0], matrix[1])];
    const origin = apply(matrix, -length * (ANCHORS[style['text-anchor'] ?? ''] ?? 0), 0);
    const direction: Point = [matrix[0] / stretch, matrix[1] / stretch];
    this.builder.addText(
      { text, origin, direction, length: length * stretch, size: size * scaleOf(matrix) },
      clip,
    );
  }
}

/** The vectors and the text of an SVG. Nothing past the limit on segments or on text. */
export function readSvgDrawing(bytes: Uint8Array): Drawing | undefined {
  if (bytes.length > LIMITS.textBytes) return undefined;
  const svg = parseXml(bytes);
  const root = svg.documentElement!;
  const size = svgSize((name) => root.getAttribute(name));
  const builder = new DrawingBuilder(...size);
  const style = { fill: 'black', 'stroke-width': '1', 'font-size': '16', visibility: 'visible' };
  const state = { matrix: IDENTITY, clip: builder.page, style, opacity: 1, viewport: size, ancestors: [] };
  const painter = new SvgPainter(svg, builder);
  painter.paint(root, state, size);
  return painter.isOverfull ? undefined : builder.build();
}
