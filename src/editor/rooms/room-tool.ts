import type { Room, RoomDoubt, RoomReadings } from '../../drawing/rooms/types.js';
import type { Point } from '../../geometry/point.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { Progress } from '../../pacer.js';
import type { Measurement } from '../../project/types.js';
import type { Spot } from '../spot.js';
import type { ToolAction, ToolInput } from '../tools/controls.js';
import type { ToolDescriptor, ToolDisplay, ToolHost } from '../tools/tool.js';
import { searchSheet } from './find-rooms.js';
import { FindingTool } from './finding-tool.js';
import { KnownRoom } from './known-room.js';
import { Review } from './review.js';

/** Finds rooms by their walls, one at a time or all at once. On a plan without a scale, the first room gives it one. */
export class RoomTool extends FindingTool {
  protected readonly texts = { title: 'tool.room', searching: 'room.searching', next: 'room.next' } as const;
  /** Why each found outline is doubted. The project keeps only that it is. */
  private readonly doubts = new WeakMap<Point[], RoomDoubt | undefined>();
  private readonly review = new Review(this.changes, this.host);
  private readonly known = new KnownRoom(this.changes, this.host, (question, fallback, then) =>
    this.search(
      'room.searching',
      async (progress) => this.host.drawing?.roomOfSize(question, progress),
      (found) => then(this.shapeOf(found?.room ?? fallback), !!found),
    ),
  );

  /** `others` are the tools that it points to. */
  constructor(
    host: ToolHost,
    private readonly others: Record<'scale' | 'color', ToolDescriptor>,
  ) {
    super(host);
  }

  override get input(): ToolInput | undefined {
    return this.needsKnownRoom ? this.known.input : undefined;
  }

  override get display(): ToolDisplay {
    const display = super.display;
    return this.input ? { ...display, marker: this.known.point } : display;
  }

  override get previews(): readonly Measurement[] {
    return [...this.review.previews, ...super.previews];
  }

  override get hasOwnPoints(): boolean {
    return super.hasOwnPoints || !!this.input;
  }

  override get busy(): boolean {
    return super.busy || this.review.isActive || !!this.known.pending;
  }

  override hover(spot?: Spot): void {
    super.hover(this.isReviewing ? undefined : spot);
  }

  override finish(): void {
    if (this.hasOwnPoints) return;
    if (this.review.isActive) this.review.finish();
    else this.known.confirm();
  }

  /** Drops one thing at a time, the latest first. */
  override cancel(): void {
    if (this.hasOwnPoints) this.abort();
    else if (this.known.pending) this.host.clearToolState();
    else this.review.cancel();
  }

  /** The view and the selection stay as they are for the next tool. */
  override leave(): void {}

  override abort(): void {
    this.known.point = undefined;
    super.abort();
  }

  override metersPerPixelAt(point: Point): number | undefined {
    return this.known.pending?.scale.metersPerPixel ?? super.metersPerPixelAt(point);
  }

  protected get idlePrompt(): string {
    const { host, corrections, review } = this;
    const { t } = host.i18n;
    if (this.needsKnownRoom) return this.known.prompt;
    if (!host.survey.scaled) return t('room.unscaled');
    if (this.isReviewing) return review.prompt((shape) => this.describe(shape));
    if (review.isCorrecting) return t('room.check.correcting');
    if (corrections.area) return this.describe(corrections.area);
    if (review.doubted.length) return t('room.check.offer', { count: review.doubted.length });
    return t(this.isPhoto ? 'room.prompt.photo' : 'room.prompt');
  }

  protected get idleActions(): ToolAction[] {
    const { host, review, known, others } = this;
    const { t } = host.i18n;
    const corrections = this.corrections.actions;
    if (this.input) return [this.cancelAction];
    if (known.pending) return [...known.actions, ...corrections];
    if (this.needsKnownRoom) return [...corrections, this.switchAction(others.scale, 'knownRoom.useLength')];
    if (!host.survey.scaled) return [this.nextStepAction(others.scale, 'action.setScale')];
    if (review.isActive) return [...(review.isCorrecting ? corrections : []), ...review.actions];
    const all = { label: t('room.all'), run: () => this.findAll() };
    const check = { label: t('room.check'), run: () => review.check() };
    if (corrections.length) return [...this.corrections.acceptance, ...corrections, all];
    if (review.doubted.length) return [{ ...check, primary: true }, all];
    return this.isPhoto ? [this.nextStepAction(others.color), all] : [all];
  }

  protected async find(point: Point, progress: Progress): Promise<RoomReadings | undefined> {
    const metersPerPixel = this.metersPerPixelAt(point);
    if (!metersPerPixel) return undefined;
    const found = await this.host.drawing?.roomAt({ point, metersPerPixel }, progress);
    this.keepDoubts(found?.readings ?? []);
    return found;
  }

  protected override doubtText({ points }: Measurement): MessageKey {
    return `room.doubt.${this.doubts.get(points) ?? 'ambiguous'}`;
  }

  protected override take(point: Point): void {
    if (this.needsKnownRoom) this.known.point = this.corrections.lastClick = point;
    else if (this.isReviewing) this.review.toggle(point);
    else if (this.host.survey.scaled) super.take(point);
  }

  protected tellNothingFound(): void {
    this.offerOtherWays('room.none', ['room.none.color', this.others.color]);
  }

  private get isPhoto(): boolean {
    return this.host.sheet.image?.kind === 'photo';
  }

  /** A photo needs more than one room, since its scale differs from place to place. */
  private get needsKnownRoom(): boolean {
    const { survey, sheet, mayCalibrate } = this.host;
    return !survey.scaled && sheet.image?.kind === 'plan' && mayCalibrate;
  }

  private get isReviewing(): boolean {
    return this.review.isActive && !this.review.isCorrecting;
  }

  private keepDoubts(rooms: readonly Room[]): void {
    for (const { outline, doubt } of rooms) this.doubts.set(outline, doubt);
  }

  private findAll(): void {
    const { host, review } = this;
    this.search(
      'room.all.searching',
      (progress) => searchSheet(host, progress),
      (rooms) => {
        this.keepDoubts(rooms);
        review.propose(rooms);
        if (review.isActive) return;
        review.cancel();
        host.notices.show({ topic: 'tool', text: host.i18n.t('room.all.none'), mild: true });
      },
    );
  }
}
