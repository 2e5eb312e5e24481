import { cached } from '../cached.js';
import {
  boundsOf,
  boxArea,
  boxAround,
  boxContainsPoint,
  padBox,
  rectangle,
  type Box,
  type Size,
} from '../geometry/box.js';
import { distance, type Point } from '../geometry/point.js';
import { isAlongside, isInside, spotsBeside, spotsInside } from './label-spots.js';
import type { Mark } from './scene/mark.js';
import type { Screen } from './screen.js';

/** What a label needs to know of the page that it is on. */
export interface LabelSurface {
  /** Of one line of a label at its usual size, in CSS pixels. */
  widthOf(line: string): number;
  /** For boxes near a point of the screen: how much of the plan each would hide, from 0 to 1. */
  inkAround(point: Point): ((box: Box) => number) | undefined;
}

/** One way to show a label. */
export interface LabelOption {
  point: Point;
  size: Size;
  text: string;
  /** Class names, which `mark-styles.ts` gives the sizes below. */
  look: string;
}

/** In CSS pixels, as in the styles. A note has the small size. */
const FONT = { usual: 12, small: 10.5 };
const PADDING = { across: 3, down: 2 };
/** In CSS pixels: from a point to a label beside it. The second clears the pointer. */
const GAPS = [11, 24];
/** In CSS pixels: so much of a line has to show at each end of a label that lies on it. */
const LINE_END = 9;
/** Where hiding solid text costs 1: being a shape's diagonal from its middle, and each step to a tighter wording. */
const COSTS = { offCenter: 0.08, tighter: 0.04 };
/** An outline with more points is judged by a sample of about this many. */
const MAX_POINTS = 200;

export const textOf = cached((mark: Mark): string => mark.text?.() ?? '');

/** A margin or a doubt is never dropped to make a label fit. It moves to a second line. */
const wrapped = (text: string): string => text.replace(/\s(?=±)|\s·\s/g, '\n');

/** Finds the ways to show each label, the best first. It holds until the camera moves. */
export class LabelPlacer {
  /** The outline of a label's area, and its holes, on the screen. */
  readonly areaOf = cached(({ within = [] }: Mark): { rings: Point[][]; bounds: Box } => {
    const rings = within.map((ring) =>
      ring
        .filter((_, i) => i % Math.ceil(ring.length / MAX_POINTS) === 0)
        .map((at) => this.screen.project(at)),
    );
    return { rings, bounds: boundsOf(rings[0] ?? []) };
  });

  readonly optionsFor = cached((mark: Mark): LabelOption[] => {
    if (!textOf(mark)) return [];
    if (!mark.within) return this.onOrBeside(mark);
    return [...this.inside(mark), ...(mark.isEssential ? this.onOrBeside(mark) : [])];
  });

  constructor(
    private readonly screen: Screen,
    private readonly surface: LabelSurface,
  ) {}

  /** A test for the smaller areas inside a label's own, in which it would pass for theirs. */
  nestedIn(mark: Mark, others: readonly Mark[]): (point: Point) => boolean {
    const { rings, bounds } = this.areaOf(mark);
    const nested = others.map(this.areaOf).filter((other, i) => {
      if (boxArea(other.bounds) >= boxArea(bounds) || !boxContainsPoint(padBox(bounds, 1), other.rings[0][0]))
        return false;
      return isInside(rings, this.screen.project(others[i].at));
    });
    return (point) => nested.some((other) => isInside(other.rings, point));
  }

  private get view(): Box {
    return [0, 0, ...this.screen.size];
  }

  private sizeOf(text: string, font: number): Size {
    const lines = text.split('\n');
    const widest = Math.max(...lines.map((line) => this.surface.widthOf(line)));
    return {
      width: (widest * font) / FONT.usual + 2 * PADDING.across,
      height: lines.length * font + 2 * PADDING.down,
    };
  }

  private inside(mark: Mark): LabelOption[] {
    const { rings, bounds } = this.areaOf(mark);
    const [text, middle] = [textOf(mark), this.screen.project(mark.at)];
    const diagonal = Math.hypot(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    const wordings = [text, ...new Set([text, wrapped(text)])];
    const options: (LabelOption & { cost: number })[] = [];
    let inkIn: ((box: Box) => number) | undefined;
    for (const [step, wording] of wordings.entries()) {
      if (options.some(({ cost }) => cost < step * COSTS.tighter)) break;
      const size = this.sizeOf(wording, step ? FONT.small : FONT.usual);
      for (const point of spotsInside(rings, size, this.view)) {
        inkIn ??= this.surface.inkAround(point) ?? ((): number => 0);
        const cost =
          inkIn(boxAround(point, size)) +
          (COSTS.offCenter * distance(point, middle)) / diagonal +
          COSTS.tighter * step;
        options.push({ point, size, text: wording, look: step ? 'inside small' : 'inside', cost });
      }
    }
    return options.sort((a, b) => a.cost - b.cost);
  }

  private onOrBeside(mark: Mark): LabelOption[] {
    const { screen, view } = this;
    const [text, anchor] = [textOf(mark), screen.project(mark.at)];
    const size = this.sizeOf(text, mark.kind === 'note' ? FONT.small : FONT.usual);
    const ends = mark.isOnLine ? mark.span!.ends.map((end) => screen.project(end)) : [];
    const covered = padBox(boxAround(anchor, size), LINE_END);
    const liesOnLine = ends.length > 0 && !ends.some((end) => boxContainsPoint(covered, end));
    // A label beside the middle of a small shape would hide the rest of it.
    const shape = mark.within ? this.areaOf(mark).bounds : boundsOf(ends);
    const isSmall = mark.within
      ? Math.max(shape[2] - shape[0], shape[3] - shape[1]) < 2 * size.width
      : ends.length > 0 && !liesOnLine;
    const gaps = GAPS.slice(0, mark.isEssential ? undefined : 1);
    const beside = spotsBeside(isSmall ? shape : boundsOf([anchor]), size, gaps)
      // Off the end of its line, a length would pass for the size of whatever lies there.
      .filter((point) => mark.isEssential || !ends.length || isAlongside(ends, point));
    const isInView = (point: Point): boolean =>
      rectangle(...boxAround(point, size)).every((corner) => boxContainsPoint(view, corner));
    const isSide = mark.kind === 'note' && mark.isOnLine;
    return [...(liesOnLine ? [anchor] : []), ...(isSide ? [] : beside.filter(isInView))].map((point) => ({
      point,
      size,
      text,
      look: '',
    }));
  }
}
