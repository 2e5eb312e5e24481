import { areaOfRoom, pixelSizeAt } from '../../drawing/found-area.js';
import type { Room, RoomReadings } from '../../drawing/rooms/types.js';
import type { Point } from '../../geometry/point.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { Progress } from '../../pacer.js';
import { newId } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import { recordOf } from '../../project/record.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Spot } from '../spot.js';
import type { ToolAction } from '../tools/controls.js';
import {
  Tool,
  type SnapTargets,
  type ToolDescriptor,
  type ToolDisplay,
  type ToolDrag,
} from '../tools/tool.js';
import { Corrections, type Finder } from './corrections.js';
import { areaAt, unmeasuredPart } from './measured-areas.js';

/** A click makes an area of what is found around it, or selects the area that is there, which can then be corrected. */
export abstract class FindingTool extends Tool implements Finder {
  protected readonly corrections: Corrections = new Corrections(this.changes, this.host, this);
  @observed private hovered?: Measurement;
  /** What is being searched for, a text for each search. The first on a large sheet takes seconds. */
  @observed private searches: readonly { text: MessageKey }[] = [];
  @observed private share?: number;
  private pointer?: Point;
  private isPreviewing = false;

  /** The title of new areas, and the texts for a search and for the next click. */
  protected abstract readonly texts: Record<'title' | 'searching' | 'next', MessageKey>;

  get prompt(): string {
    const { i18n, sheet, drawing } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    if (this.isSearching) return i18n.t(this.searches[0].text);
    if (!drawing || drawing.isReading) return i18n.t('dimensions.reading');
    return this.corrections.prompt ?? this.idlePrompt;
  }

  override get actions(): ToolAction[] {
    if (this.isSearching || this.corrections.isActive) return [this.cancelAction];
    return this.host.drawing?.isReading === false ? this.idleActions : [];
  }

  override get display(): ToolDisplay {
    return {
      marker: this.corrections.marker,
      progress: this.isSearching ? { share: this.share } : undefined,
    };
  }

  override get previews(): readonly Measurement[] {
    return [...(this.hovered ? [this.hovered] : []), ...this.corrections.previews];
  }

  override get hasOwnPoints(): boolean {
    return this.isSearching || this.corrections.isActive;
  }

  override snapsOn(): SnapTargets {
    return this.corrections.snaps && 'drawing';
  }

  override hover(spot?: Spot): void {
    const { corrections, host } = this;
    corrections.hover(spot);
    const isFree = spot?.onPicture && !corrections.snaps && !corrections.previews.length;
    const point = isFree ? spot.image?.point : undefined;
    this.pointer = point && !areaAt(host.sheet, point) ? point : undefined;
    if (!this.pointer) this.hovered = undefined;
    // A failed preview is silent. A click fails in the same way, and reports it.
    else if (!this.isPreviewing) this.preview().catch(() => undefined);
  }

  override tap({ image, repeated, onPicture }: Spot): void {
    if (!image || repeated) return;
    this.host.notices.clear('tool');
    this.hover();
    if (this.corrections.isActive) this.corrections.tap(image);
    else if (onPicture) this.take(image.point);
    else this.host.select();
  }

  override grab(spot: Spot): ToolDrag | undefined {
    return this.corrections.grab(spot);
  }

  override back(): void {
    this.cancel();
  }

  override cancel(): void {
    this.abort();
  }

  override abort(): void {
    this.corrections.cancel();
    this.hover();
    if (this.isSearching) this.searches = [];
    super.abort();
  }

  metersPerPixelAt(point: Point): number | undefined {
    return pixelSizeAt(this.host.survey, point);
  }

  findAt(point: Point, then: (found?: RoomReadings) => void): void {
    this.search(this.texts.searching, (progress) => this.find(point, progress), then);
  }

  protected abstract find(point: Point, progress: Progress): Promise<RoomReadings | undefined>;

  protected abstract tellNothingFound(): void;

  /** The prompt while neither a search nor a correction is under way. */
  protected abstract get idlePrompt(): string;

  protected abstract get idleActions(): ToolAction[];

  protected get isSearching(): boolean {
    return this.searches.length > 0;
  }

  /** An area's figure, and why it is doubted or else what to do next. */
  protected describe(shape: Measurement): string {
    const { i18n, survey } = this.host;
    const { t } = i18n;
    return [
      t('room.found', {
        name: i18n.name(shape),
        figure: i18n.reading(shape, recordOf(survey, shape), 'plain'),
      }),
      shape.printedArea && t('room.printed', { printed: i18n.givenArea(shape.printedArea) }),
      t(shape.doubtful ? this.doubtText(shape) : this.texts.next),
    ]
      .filter(Boolean)
      .join(' ');
  }

  /** A mild notice, with a button for each of some other tools and for tracing by hand, as far as they are on offer. */
  protected offerOtherWays(text: MessageKey, ...others: [label: MessageKey, tool: ToolDescriptor][]): void {
    const { host } = this;
    const tracing = host.toolsIn('prompt.trace').map((tool) => ['room.none.trace', tool] as const);
    const actions = [...others, ...tracing]
      .filter(([, tool]) => host.offers(tool))
      .map(([label, tool]) => ({ label, run: () => host.setTool(tool) }));
    host.notices.show({ topic: 'tool', text: host.i18n.t(text), mild: true, actions });
  }

  protected doubtText(_shape: Measurement): MessageKey {
    return 'room.doubt.ambiguous';
  }

  /** Shows progress and Cancel while some work runs, and drops its result or its error if it is cancelled. */
  protected search<Result>(
    text: MessageKey,
    work: (progress: Progress) => Promise<Result>,
    then: (result: Result) => void,
  ): void {
    const [{ signal }, search] = [this, { text }];
    this.share = undefined;
    this.searches = [...this.searches, search];
    work({ signal, onProgress: (share) => signal.aborted || (this.share = share) })
      .finally(() => (this.searches = this.searches.filter((one) => one !== search)))
      .then((result) => signal.aborted || then(result))
      .catch((error: unknown) => {
        if (!signal.aborted)
          this.host.notices.failWithRetry('tool', error, () => this.search(text, work, then));
      });
  }

  protected take(point: Point): void {
    const { host } = this;
    const before = host.selectedShape;
    this.corrections.lastClick = point;
    const measured = this.selectAt(point);
    // An area may hold many rooms, as the outline of a whole flat does.
    if (measured && measured === before) this.offerInside(measured, point);
    if (measured) return;
    this.findAt(point, (found) => {
      if (!this.selectAt(point))
        this.add(found && unmeasuredPart(host.sheet, found.readings[found.best], point));
    });
  }

  protected shapeOf(room: Room, id = newId()): Measurement {
    const { sheet, i18n, newGroup } = this.host;
    return areaOfRoom(room, { id, ...nextIdentity(sheet, 'area', i18n.t(this.texts.title), newGroup) });
  }

  private add(room?: Room): void {
    if (room) this.host.putShapes([this.shapeOf(room)]);
    else this.tellNothingFound();
  }

  private selectAt(point: Point): Measurement | undefined {
    const measured = areaAt(this.host.sheet, point);
    if (measured) this.host.select({ list: 'measurements', id: measured.id });
    return measured;
  }

  private offerInside(measured: Measurement, point: Point): void {
    const { notices, i18n } = this.host;
    const { signal } = this;
    const run = (): unknown =>
      signal.aborted || this.findAt(point, (found) => this.add(found?.readings[found.best]));
    const text = i18n.t('room.measured', { name: i18n.name(measured) });
    notices.show({ topic: 'tool', text, mild: true, actions: [{ label: 'room.measured.again', run }] });
  }

  /** Runs one search at a time, each for the pointer's latest position. */
  private async preview(): Promise<void> {
    this.isPreviewing = true;
    try {
      for (let asked: Point | undefined; this.pointer && this.pointer !== asked;) {
        const found = await this.find((asked = this.pointer), { signal: this.signal });
        const room =
          this.pointer && found && unmeasuredPart(this.host.sheet, found.readings[found.best], asked);
        this.hovered = room && this.shapeOf(room, 'preview');
      }
    } finally {
      this.isPreviewing = false;
    }
  }
}
