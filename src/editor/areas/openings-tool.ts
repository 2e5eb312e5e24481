import { tryCalibration } from '../../calibration/errors.js';
import { CodedError } from '../../coded-error.js';
import { clamp } from '../../geometry/numbers.js';
import {
  distance,
  distanceToSegment,
  footOnSegment,
  lerp,
  midpoint,
  type Point,
} from '../../geometry/point.js';
import { sidesOf } from '../../geometry/polygon-with-holes.js';
import { assumedHeight } from '../../i18n/describe-openings.js';
import { openingsOf, widthOf } from '../../measure/openings.js';
import { OPENING_KINDS, type Opening, type OpeningKind } from '../../measure/shape.js';
import { netMessage } from '../../messages/en/net.js';
import { changed, withItem } from '../../project/edits.js';
import { liesOn, shownOpenings, withOpenings, withOpeningsChecked } from '../../project/openings.js';
import type { Picked } from '../../project/points.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import { editableOf, mapShapes } from '../shape-edits.js';
import { reachOf, type Spot } from '../spot.js';
import type { ToolAction, ToolInput } from '../tools/controls.js';
import type { SnapTargets, ToolDisplay } from '../tools/tool.js';
import { tell } from './area-steps.js';
import { AreaTool, marksFrom } from './area-tool.js';
import { readSides, sizeExample } from './typed-sides.js';

/** A click may lie on the far face of the wall, which is at most this many times as far off. */
const WALL_REACH = 3;
/** In CSS pixels. Two marks that are nearer are one spot. */
const MIN_WIDTH = 3;

/** The side that two points lie nearest to together, so that an end in a corner does not decide it. */
function sideNear({ points }: Measurement, ends: readonly Point[]): [Point, Point] {
  const offset = (side: [Point, Point]): number =>
    Math.max(...ends.map((end) => distanceToSegment(end, ...side)));
  return sidesOf(points).reduce((best, side) => (offset(side) < offset(best) ? side : best));
}

/** Adds, changes and removes the doors and windows of one area after another. */
export class OpeningsTool extends AreaTool {
  /** The kind that is being added, with its first end once that is marked. */
  @observed private adding?: { kind: OpeningKind; first?: Picked };
  @observed private pointer?: Point;
  @observed private picked?: Opening;
  @observed private isTyping = false;

  override get prompt(): string {
    return this.area ? super.prompt : this.host.i18n.t(netMessage('opening.noArea'));
  }

  override get actions(): ToolAction[] {
    const { area, chosen, host } = this;
    const { t } = host.i18n;
    const done = { label: t('action.done'), primary: true, run: () => this.finish() };
    if (!area) return [done];
    if (this.adding || this.input) return [this.cancelAction];
    if (!chosen) {
      const add = (kind: OpeningKind): ToolAction => ({
        label: t(netMessage(`opening.add.${kind}`)),
        run: () => (this.adding = { kind }),
      });
      return [...OPENING_KINDS.map(add), done];
    }
    const kind = chosen.kind === 'door' ? 'window' : 'door';
    const resize = { label: t(netMessage('opening.size')), run: () => (this.isTyping = true) };
    return [
      { label: t(netMessage('opening.remove')), run: () => this.replace(area, chosen) },
      {
        label: t(netMessage(`opening.make.${kind}`)),
        run: () => this.replace(area, chosen, changed(chosen, { kind, height: undefined, found: undefined })),
      },
      ...(this.widthOf(area, chosen) ? [resize] : []),
      done,
    ];
  }

  override get input(): ToolInput | undefined {
    const { area, chosen, host } = this;
    if (!this.isTyping || !area || !chosen) return undefined;
    return {
      name: 'size',
      label: host.i18n.t(netMessage('opening.sizeLabel')),
      placeholder: sizeExample(host.i18n, 'door'),
      answer: (text) => this.resize(area, chosen, text),
    };
  }

  override get display(): ToolDisplay {
    return { showsAllOpenings: true, chosenOpening: this.chosen };
  }

  override get previews(): readonly Measurement[] {
    return marksFrom(this.adding?.first, this.pointer);
  }

  override get hasOwnPoints(): boolean {
    return !!this.adding || !!this.input;
  }

  override get busy(): boolean {
    return super.busy || !!this.chosen;
  }

  override snapsOn(): SnapTargets {
    return !!this.adding && 'all';
  }

  override hover(spot?: Spot): void {
    const first = this.adding?.first;
    this.pointer = first && spot?.[first.space]?.point;
  }

  /** Leaves the chosen opening. Otherwise the area's openings count as checked, and the tool is put down. */
  override finish(): void {
    if (this.busy) return this.cancel();
    const { area, host } = this;
    if (area) mapShapes(host, [area], withOpeningsChecked);
    host.putToolDown();
  }

  override back(): void {
    const { area, chosen } = this;
    if (area && chosen && !this.hasOwnPoints) this.replace(area, chosen);
    else this.cancel();
  }

  override cancel(): void {
    this.adding = this.pointer = this.picked = undefined;
    this.isTyping = false;
  }

  protected promptFor(area: Measurement): string {
    const { adding, chosen, host } = this;
    const { i18n } = host;
    const { t } = i18n;
    if (adding) return t(netMessage(adding.first ? 'opening.second' : `opening.first.${adding.kind}`));
    if (this.input) return t(netMessage('opening.sizePrompt'));
    if (chosen) return this.describe(area, chosen);
    return t(
      openingsOf(area).length
        ? netMessage('opening.prompt')
        : netMessage('opening.none', { name: i18n.name(area) }),
    );
  }

  protected tapWith(area: Measurement, spot: Spot): void {
    const { adding } = this;
    const picked = spot[area.space];
    if (!picked) return;
    if (adding?.first?.space === area.space) return this.add(area, adding.kind, [adding.first, picked], spot);
    if (adding) return void (this.adding = { ...adding, first: picked });
    this.cancel();
    if (!this.pickAt(spot, [area])) this.selectAt(spot);
  }

  /** The openings of all areas show, so a click on one of them takes its area too. */
  protected override selectAt(spot: Spot): void {
    const { host } = this;
    const areas = host.sheet.measurements.filter(({ openings }) => openings);
    if (!this.pickAt(spot, editableOf(host, areas))) super.selectAt(spot);
  }

  /** Chooses the nearest opening of some areas. Returns whether one was within reach. */
  private pickAt(spot: Spot, areas: readonly Measurement[]): boolean {
    const offsetOf = ({ space }: Measurement, ends: [Point, Point]): number =>
      spot[space] ? spot.distanceTo(space, footOnSegment(spot[space].point, ...ends)) : Infinity;
    const [nearest] = areas
      .flatMap((area) =>
        openingsOf(area).map(({ opening, ends }) => ({ area, opening, offset: offsetOf(area, ends) })),
      )
      .filter(({ offset }) => offset <= reachOf(spot))
      .sort((a, b) => a.offset - b.offset);
    if (!nearest) return false;
    this.host.select({ list: 'measurements', id: nearest.area.id });
    this.picked = nearest.opening;
    return true;
  }

  /** The opening that was clicked. It lapses once undo or another edit has changed it. */
  private get chosen(): Opening | undefined {
    const { picked } = this;
    return picked && this.area?.openings?.includes(picked) ? picked : undefined;
  }

  private widthOf(area: Measurement, opening: Opening): ReturnType<typeof widthOf> | undefined {
    const { surface } = this.host.survey.read(area);
    return surface && tryCalibration(() => widthOf(opening, surface));
  }

  private describe(area: Measurement, opening: Opening): string {
    const { i18n } = this.host;
    const { t } = i18n;
    const [kind, figure] = [t(`opening.${opening.kind}`), this.widthOf(area, opening)];
    if (!figure) return t(netMessage('opening.unscaled', { kind }));
    const width = i18n.figure('length', figure, 'plain');
    const height = opening.height
      ? i18n.givenLength(opening.height.value, opening.height)
      : assumedHeight(i18n, opening.kind);
    return t(netMessage(opening.height ? 'opening.given' : 'opening.assumed', { kind, width, height }));
  }

  private add(area: Measurement, kind: OpeningKind, marks: Picked[], spot: Spot): void {
    const { host } = this;
    const side = sideNear(
      area,
      marks.map(({ point }) => point),
    );
    const [from, to] = marks.map(({ point }) => footOnSegment(point, ...side));
    // The view may have moved since the first mark, so both are judged by the size of a CSS pixel now.
    const step = distance(...side) / this.lengthOnScreen(area, side, spot);
    const isOff = [from, to].some(
      (end, i) => distance(end, marks[i].point) > WALL_REACH * reachOf(spot) * step,
    );
    this.adding = { kind };
    this.pointer = undefined;
    if (isOff || distance(from, to) < MIN_WIDTH * step)
      return tell(host, netMessage('opening.offSide', { name: host.i18n.name(area) }));
    // Most doors of a room are equally high, so a height that was typed for the others holds for this one too.
    const height = area.openings?.findLast((other) => other.kind === kind)?.height;
    const accuracy = Math.max(...marks.map(({ sigma }) => sigma));
    const opening = changed<Opening>({ kind, from, to, accuracy }, { height });
    if (liesOn(opening, shownOpenings(area))) return tell(host, netMessage('opening.taken'));
    this.cancel();
    if (this.put(area, [...(area.openings ?? []), opening])) this.picked = opening;
  }

  /** In CSS pixels, were the side to start at a spot. */
  private lengthOnScreen({ space }: Measurement, side: [Point, Point], spot: Spot): number {
    const { point } = spot[space]!;
    return spot.distanceTo(space, [point[0] + side[1][0] - side[0][0], point[1] + side[1][1] - side[0][1]]);
  }

  /** It keeps its middle, as far as its wall allows. */
  private resize(area: Measurement, opening: Opening, text: string): void {
    const { host } = this;
    const [width, height] = /[x×*]/i.test(text) ? readSides(host.i18n, text) : [host.i18n.readLength(text)];
    const { ends } = openingsOf(area).find((one) => one.opening === opening)!;
    const side = sideNear(area, ends);
    const share = width / this.widthOf(area, { ...opening, from: side[0], to: side[1] })!.value;
    if (share > 1) throw new CodedError('out-of-range', netMessage('opening.tooWide'));
    const middle = distance(side[0], midpoint(...ends)) / distance(...side);
    const start = clamp(middle - share / 2, 0, 1 - share);
    const [from, to] = [start, start + share].map((along) => lerp(...side, along));
    const stated = height ? { value: height } : opening.height;
    this.replace(
      area,
      opening,
      changed(opening, { from, to, accuracy: 0, height: stated, found: undefined }),
    );
  }

  private replace(area: Measurement, opening: Opening, by?: Opening): void {
    this.cancel();
    const openings = area.openings!.flatMap((one) => (one === opening ? (by ?? []) : one));
    if (this.put(area, openings)) this.picked = by;
  }

  private put(area: Measurement, openings: Opening[]): boolean {
    return this.host.edit(withItem(this.host.sheet, 'measurements', withOpenings(area, openings)));
  }
}
