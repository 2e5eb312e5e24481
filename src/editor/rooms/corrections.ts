import { areaOfRoom } from '../../drawing/found-area.js';
import type { RoomReadings } from '../../drawing/rooms/types.js';
import { distance, distanceToSegment, type Point } from '../../geometry/point.js';
import { innerPoint, moveSide } from '../../geometry/polygon-edits.js';
import { polygonArea, polygonContains, sidesOf } from '../../geometry/polygon-with-holes.js';
import { merged, polygonOf } from '../../project/area-edits.js';
import { changed, withItem } from '../../project/edits.js';
import { ringsOf, spliceRing, type Picked } from '../../project/points.js';
import type { Measurement, Sheet } from '../../project/types.js';
import { editableArea, splitArea, tell, tellOfParts, thickestWall } from '../areas/area-steps.js';
import { observed, type Changes } from '../changes.js';
import { REFERENCE_COLOR } from '../colors.js';
import type { Spot } from '../spot.js';
import type { ToolAction } from '../tools/controls.js';
import type { ToolDrag, ToolHost } from '../tools/tool.js';
import { areaAt, areasNear, isAreaOnPicture, isCoveredBy, sigmaOf, withOutline } from './measured-areas.js';

/** An outline whose area differs by less than this share is neither larger nor smaller. */
const SAME_AREA = 0.02;
/** In CSS pixels: how near a press has to be to take a side, and how far from a corner, which has its own handle. */
const REACH = { mouse: { side: 7, corner: 10 }, touch: { side: 16, corner: 22 } };

/** What corrections need of the tool that finds the areas. */
export interface Finder {
  metersPerPixelAt(point: Point): number | undefined;
  /** Calls back with the outlines around a point, unless the search is cancelled. */
  findAt(point: Point, then: (found?: RoomReadings) => void): void;
}

interface Side {
  ring: number;
  index: number;
  ends: [Point, Point];
}

/** What the next click does, with what the first of two clicks has marked. */
type Step = { name: 'join' } | { name: 'divide'; from?: Picked } | { name: 'side'; side?: Side };

const guide = (points: Point[], more?: Partial<Measurement>): Measurement => {
  return { id: '', type: 'length', name: '', space: 'image', color: REFERENCE_COLOR, points, ...more };
};

function nearestSide(shape: Measurement, point: Point): Side {
  return ringsOf(shape)
    .flatMap((points, ring) => sidesOf(points).map((ends, index) => ({ ring, index, ends })))
    .filter(({ ends }) => distance(...ends) > 0)
    .reduce((best, side) =>
      distanceToSegment(point, ...side.ends) < distanceToSegment(point, ...best.ends) ? side : best,
    );
}

/** The vertices that stay keep their accuracy. */
function withSideMoved(shape: Measurement, { ring, index }: Side, to: Picked): Measurement | undefined {
  const rings = ringsOf(shape);
  const all = rings.flat();
  const moved = moveSide(rings[ring], index, to.point)?.map((point) => ({
    ...to,
    point,
    sigma: shape.accuracies?.[all.indexOf(point)] ?? Math.max(to.sigma, sigmaOf(shape)),
  }));
  return moved && spliceRing(shape, ring, 0, rings[ring].length, ...moved);
}

/** Changes the outline of the selected area. Each correction is one edit, and needs nothing but the area itself. */
export class Corrections {
  @observed private step?: Step;
  @observed private hovered?: Measurement;
  /** The outline that `step` was started on. */
  private startedOn?: Point[];
  private isDragging = false;
  /** Where the user last pointed to a room, which tells the part that they mean. */
  lastClick?: Point;

  constructor(
    readonly changes: Changes,
    private readonly host: ToolHost,
    private readonly finder: Finder,
  ) {}

  get area(): Measurement | undefined {
    const area = editableArea(this.host);
    return area && isAreaOnPicture(area) ? area : undefined;
  }

  /** The step under way. It lapses once another area is selected, or this one is changed. */
  private get current(): Step | undefined {
    return this.area?.points === this.startedOn ? this.step : undefined;
  }

  get isActive(): boolean {
    return !!this.current;
  }

  get snaps(): boolean {
    return this.isDragging || (this.isActive && this.step!.name !== 'join');
  }

  get prompt(): string | undefined {
    const { current: step } = this;
    const { t } = this.host.i18n;
    if (step?.name === 'join') return t('room.join.prompt', { name: this.host.i18n.name(this.area!) });
    if (step?.name === 'divide') return t(step.from ? 'room.divide.next' : 'room.divide.prompt');
    return step && t(step.side ? 'room.side.next' : 'room.side.prompt');
  }

  get actions(): ToolAction[] {
    const { area } = this;
    if (!area) return [];
    const { t } = this.host.i18n;
    return [
      { label: t('room.smaller'), run: () => this.resize(area, -1) },
      { label: t('room.larger'), run: () => this.resize(area, 1) },
      { label: t('room.join'), run: () => this.start({ name: 'join' }) },
      { label: t('room.divide'), run: () => this.start({ name: 'divide' }) },
      { label: t('room.side'), run: () => this.start({ name: 'side' }) },
    ];
  }

  /** For a doubted area, the button that says that it needs no correction. */
  get acceptance(): ToolAction[] {
    const { area } = this;
    const accept = (): boolean => this.put(changed(area!, { doubtful: undefined }));
    return area?.doubtful ? [{ label: this.host.i18n.t('room.accept'), run: accept }] : [];
  }

  get previews(): Measurement[] {
    return this.hovered && this.area ? [this.hovered] : [];
  }

  /** The first end of a cut. */
  get marker(): Point | undefined {
    const { current: step } = this;
    return step?.name === 'divide' ? step.from?.point : undefined;
  }

  hover(spot?: Spot): void {
    const hovered = this.guideFor(spot);
    if (String(hovered?.points) !== String(this.hovered?.points)) this.hovered = hovered;
  }

  /** Takes a click while `isActive`. */
  tap(picked: Picked): void {
    const [step, area, { point }] = [this.step!, this.area!, picked];
    if (step.name === 'divide' && !step.from) return this.start({ ...step, from: picked });
    if (step.name === 'side' && !step.side) {
      this.start({ ...step, side: nearestSide(area, point) });
      return this.hover();
    }
    this.cancel();
    if (step.name === 'join') this.join(area, point);
    else if (step.name === 'divide') this.divide(area, step.from!, picked);
    else this.put(withSideMoved(area, step.side!, picked));
  }

  grab(spot: Spot): ToolDrag | undefined {
    const { area, current: step } = this;
    const side = (!step || step.name === 'side') && this.sideAt(spot);
    if (!area || !side) return undefined;
    let latest = area;
    return {
      move: ({ image }, sheet): Sheet | undefined => {
        this.cancel();
        this.isDragging = true;
        latest = (image && withSideMoved(area, side, image)) ?? latest;
        return this.host.shape(area.id) && withItem(sheet, 'measurements', latest);
      },
      end: () => this.cancel(),
    };
  }

  cancel(): void {
    this.step = this.hovered = undefined;
    this.isDragging = false;
  }

  private start(step: Step): void {
    this.startedOn = this.area?.points;
    this.step = step;
  }

  private guideFor(spot?: Spot): Measurement | undefined {
    const { area, current: step } = this;
    const picked = spot?.image;
    if (!area || step?.name === 'join') return undefined;
    if (step?.name === 'divide') return step.from && picked && guide([step.from.point, picked.point]);
    const moved = step?.side && picked && withSideMoved(area, step.side, picked);
    if (moved) return guide(moved.points, { type: 'area', holes: moved.holes });
    const side = step?.side ?? (picked && (step ? nearestSide(area, picked.point) : this.sideAt(spot)));
    return side && guide(side.ends, { color: area.color, lineWidth: 7 });
  }

  private sideAt({ image, touch, pixelStep }: Spot): Side | undefined {
    const { area } = this;
    if (!area || !image) return undefined;
    const reach = REACH[touch ? 'touch' : 'mouse'];
    const side = nearestSide(area, image.point);
    const isOnCorner = side.ends.some((end) => distance(end, image.point) <= reach.corner * pixelStep);
    return !isOnCorner && distanceToSegment(image.point, ...side.ends) <= reach.side * pixelStep
      ? side
      : undefined;
  }

  private pointIn(area: Measurement): Point {
    const { lastClick } = this;
    return lastClick && polygonContains(polygonOf(area), lastClick) ? lastClick : innerPoint(polygonOf(area));
  }

  /** The area may be renamed during a search. If its outline is changed or deleted meanwhile, the answer is dropped. */
  private findFor(
    area: Measurement,
    point: Point,
    then: (now: Measurement, found?: RoomReadings) => void,
  ): void {
    this.finder.findAt(point, (found) => {
      const now = this.host.shape(area.id);
      if (now?.points === area.points) then(now, found);
    });
  }

  private resize(area: Measurement, sign: 1 | -1): void {
    const size = polygonArea(polygonOf(area));
    this.findFor(area, (this.lastClick = this.pointIn(area)), (now, found) => {
      const others = found?.readings.filter((room) => sign * (polygonArea(room) / size - 1) > SAME_AREA);
      const next = others?.at(sign > 0 ? 0 : -1);
      if (next) this.replace(now, withOutline(now, next));
      else tell(this.host, sign > 0 ? 'room.larger.none' : 'room.smaller.none');
    });
  }

  private join(area: Measurement, point: Point): void {
    const { host, finder } = this;
    const joinWith = (now: Measurement, other?: Measurement): void => {
      const joined =
        other && merged(host.survey, now, other, thickestWall(now, finder.metersPerPixelAt(point)));
      if (joined) this.replace(now, joined);
      else tell(host, other ? 'room.join.apart' : 'room.none');
    };
    const measured = areaAt(host.sheet, point);
    if (!measured)
      return this.findFor(area, point, (now, found) =>
        joinWith(now, found && areaOfRoom(found.readings[found.best], now)),
      );
    if (measured === area) return this.start({ name: 'join' });
    if (!host.mayEdit({ list: 'measurements', id: measured.id })) return tell(host, 'room.join.locked');
    joinWith(area, measured);
  }

  /** The part that the user had pointed to stays the area. */
  private divide(area: Measurement, from: Picked, to: Picked): void {
    const { host, lastClick } = this;
    tellOfParts(host, splitArea(host, area, [from, to], { title: 'tool.room', kept: lastClick }));
  }

  /** An area that the new outline takes in is removed, so that it is not counted twice. */
  private replace(before: Measurement, after: Measurement): void {
    const { host } = this;
    const isIn = (shape: Measurement, other: Measurement): boolean =>
      isCoveredBy(polygonOf(shape), [polygonOf(other)]);
    const absorbed = areasNear(host.sheet, polygonOf(after)).filter(
      (shape) =>
        host.mayEdit({ list: 'measurements', id: shape.id }) && isIn(shape, after) && !isIn(shape, before),
    );
    const others = absorbed.filter(({ id }) => id !== after.id);
    const measurements = host.sheet.measurements.filter((shape) => !others.includes(shape));
    if (!this.put(after, { ...host.sheet, measurements }) || !others.length) return;
    const [name, ...names] = [after, ...others].map((shape) => host.i18n.name(shape));
    host.notices.show({
      topic: 'tool',
      text: host.i18n.t('room.absorbed', { name, names }),
      mild: true,
      holds: () => !others.some(({ id }) => host.shape(id)),
    });
  }

  private put(shape?: Measurement, sheet = this.host.sheet): boolean {
    return !!shape && this.host.edit(withItem(sheet, 'measurements', shape));
  }
}
