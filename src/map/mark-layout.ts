import { cached } from '../cached.js';
import { BoxIndex } from '../geometry/box-index.js';
import { boundsOf, boxAround, boxesOverlap, padBox, type Box } from '../geometry/box.js';
import { distance, type Point } from '../geometry/point.js';
import { LabelPlacer, textOf, type LabelOption, type LabelSurface } from './label-placer.js';
import type { Mark } from './scene/mark.js';
import type { Screen } from './screen.js';

export interface PlacedMark {
  mark: Mark;
  point: Point;
  text: string;
  /** More class names. */
  look?: string;
  /** Radians clockwise from the screen's right. */
  rotation?: number;
}

/** More cannot be told apart on a screen, and would slow every frame. */
const MAX = { labels: 150, triedLabels: 400, points: 600 };
const BORDER = 40;
/** In CSS pixels: about a label's width. */
const CELL_SIZE = 100;
/** In CSS pixels: how far labels keep from each kind of mark, and from the point that is being placed. */
const CLEARANCE = { point: 6, large: 10, pointer: 20 };
/** How far above its point a pin's head is drawn, in CSS pixels. */
export const PIN_HEAD = 17;
/** In CSS pixels from the top. On a phone a field lies there, which the styles move off a pin that is `high`. */
const HIGH = 96;

const isLabel = ({ kind }: Mark): boolean => kind === 'label' || kind === 'note';

const around = (point: Point, reach: number): Box => padBox(boundsOf([point]), reach);

function boxOf({ mark: { kind, states }, point: [x, y] }: PlacedMark): Box {
  if (kind === 'pin') return around([x, y - PIN_HEAD], PIN_HEAD);
  return around([x, y], /counted|target|here/.test(`${kind} ${states}`) ? CLEARANCE.large : CLEARANCE.point);
}

/** Gives the marks that are in view and have room their places on the screen. */
export class MarkLayout {
  /** What is known for as long as the camera stands still. */
  private view?: { labels: LabelPlacer; pointOf(mark: Mark): Point | undefined };
  /** Where each area's label last was, from its anchor, in CSS pixels at zoom 0. */
  private last = new Map<string, { option: LabelOption; offset: Point }>();

  constructor(
    private readonly screen: Screen,
    private readonly surface: LabelSurface,
  ) {}

  /** Call when the camera has moved, or the plan beneath the labels has changed. */
  forgetView(): void {
    this.view = undefined;
  }

  /** @param pointer Where the next point would go. */
  layOut(marks: readonly Mark[], pointer?: Point): PlacedMark[] {
    const { pointOf } = (this.view ??= {
      labels: new LabelPlacer(this.screen, this.surface),
      pointOf: cached((mark: Mark) => this.screenPointOf(mark)),
    });
    const points: PlacedMark[] = [];
    const labels: Mark[] = [];
    let vertices = 0;
    for (const mark of marks) {
      const isVertex = (mark.kind === 'handle' || mark.kind === 'dot') && !mark.states?.includes('selected');
      if (isLabel(mark) ? labels.length >= MAX.triedLabels : isVertex && vertices >= MAX.points) continue;
      const point = pointOf(mark);
      if (!point) continue;
      if (isVertex) vertices++;
      const from = mark.from && this.screen.project(mark.from);
      const rotation = from && Math.atan2(point[1] - from[1], point[0] - from[0]);
      if (isLabel(mark)) labels.push(mark);
      else
        points.push({
          mark,
          point,
          text: textOf(mark),
          rotation,
          look: mark.kind === 'pin' && point[1] < HIGH ? 'high' : '',
        });
    }
    return [...points, ...this.placeLabels(labels, points, pointer && around(pointer, CLEARANCE.pointer))];
  }

  /** Where a mark is, unless it is out of view or what it belongs to is too small. */
  private screenPointOf({ at, span, within }: Mark): Point | undefined {
    const { screen } = this;
    const length = span ? distance(screen.project(span.ends[0]), screen.project(span.ends[1])) : 0;
    if (span && length < span.minLength) return undefined;
    // An area's label moves to the part that is in view.
    return screen.visible(at, within ? length / 2 : BORDER);
  }

  /** First come, first served. No label covers another, or a point. */
  private placeLabels(marks: readonly Mark[], points: readonly PlacedMark[], pointer?: Box): PlacedMark[] {
    const { labels, pointOf } = this.view!;
    const { map } = this.screen;
    const scale = 2 ** map.getZoom();
    const taken = new BoxIndex(CELL_SIZE);
    for (const point of points) taken.add(boxOf(point));
    const areas = marks.filter(({ within }) => within);
    const before = this.last;
    const placed: PlacedMark[] = [];
    this.last = new Map();
    for (const mark of marks) {
      if (placed.length >= MAX.labels) break;
      const [x, y] = pointOf(mark)!;
      // While the camera moves, a label keeps its place on the plan. Otherwise it would hop about.
      const kept = map.isMoving() ? before.get(mark.key) : undefined;
      const options: LabelOption[] = kept
        ? [{ ...kept.option, point: [x + scale * kept.offset[0], y + scale * kept.offset[1]] }]
        : labels.optionsFor(mark);
      const isNested = !kept && mark.within && options.length ? labels.nestedIn(mark, areas) : undefined;
      const isAtPointer = ({ point, size }: LabelOption): boolean =>
        !!pointer && boxesOverlap(pointer, boxAround(point, size));
      const option = options.find(
        (one) =>
          !taken.overlaps(boxAround(one.point, one.size)) &&
          !(one.look && isNested?.(one.point)) &&
          !(mark.isEssential && isAtPointer(one)),
      );
      if (!option) continue;
      const { point, size, text, look } = option;
      taken.add(boxAround(point, size));
      if (look) this.last.set(mark.key, { option, offset: [(point[0] - x) / scale, (point[1] - y) / scale] });
      // The others hide from the pointer, since labels that fled from it would draw the eye.
      if (!isAtPointer(option)) placed.push({ mark, point, text, look });
    }
    return placed;
  }
}
