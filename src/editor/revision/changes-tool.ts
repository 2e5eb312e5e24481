import { padBox, longSideOf } from '../../geometry/box.js';
import type { Picture } from '../../image/picture.js';
import { revisionMessage } from '../../messages/en/revision.js';
import { changed } from '../../project/edits.js';
import type { Measurement, PreviousImage } from '../../project/types.js';
import { extentOf } from '../../revision/changes.js';
import { observed } from '../changes.js';
import { changeShapes, editableOf } from '../shape-edits.js';
import type { ToolAction } from '../tools/controls.js';
import { Tool, type PointerMode, type ToolDisplay, type ToolHost } from '../tools/tool.js';
import { changedShapesOf, decoded } from './replacing.js';
import { inTwoColors } from './two-colors.js';

/** A shape is shown with this share of its size around it, and with at least this share of the picture. */
const SURROUNDINGS = { ofShape: 0.35, ofPicture: 0.06 };

/** Shows the old drawing and the new one in two colours, and steps through the shapes under which they differ. */
export class ChangesTool extends Tool {
  @observed private comparison?: { previous: PreviousImage; picture: Picture };
  private decoded: Picture[] = [];

  constructor(host: ToolHost) {
    super(host);
    queueMicrotask(() => this.start());
  }

  override get pointerMode(): PointerMode {
    return 'select';
  }

  get prompt(): string {
    const { i18n, sheet } = this.host;
    const { waiting, current } = this;
    const count = waiting.length;
    if (!sheet.previous && !count) return i18n.t(revisionMessage('revision.nothingToCompare'));
    if (!current)
      return i18n.t(
        count ? revisionMessage('revision.waiting', { count }) : revisionMessage('revision.legend'),
      );
    const number = waiting.indexOf(current) + 1;
    return i18n.t(revisionMessage('revision.check', { name: i18n.name(current), number, count }));
  }

  override get actions(): ToolAction[] {
    const { host, waiting, current } = this;
    const { t } = host.i18n;
    const done = { label: t('action.done'), run: (): void => host.putToolDown() };
    if (!waiting.length) {
      const forget = (): unknown =>
        host.edit(changed(host.sheet, { previous: undefined })) && host.putToolDown();
      const isWithheld = !host.mayCalibrate || !host.sheet.previous;
      return [
        { ...done, primary: true },
        { label: t(revisionMessage('revision.forget')), isWithheld, run: forget },
      ];
    }
    if (!current)
      return [
        { label: t(revisionMessage('revision.start')), primary: true, run: () => this.showNext() },
        { label: t(revisionMessage('revision.allRight')), run: () => this.dismiss(waiting) },
        done,
      ];
    const next = { label: t(revisionMessage('revision.next')), run: (): void => this.showNext() };
    return [
      { label: t('room.accept'), primary: true, run: () => this.dismiss([current]) },
      ...(waiting.length > 1 ? [next] : []),
      done,
    ];
  }

  override get display(): ToolDisplay {
    const { comparison, host } = this;
    const picture = comparison?.previous === host.sheet.previous ? comparison?.picture : undefined;
    return { picture, pointsOutChanges: true };
  }

  /** Undo and redo abort the work, and may bring back another pair of drawings. */
  override abort(): void {
    super.abort();
    queueMicrotask(() => this.follow());
  }

  private get waiting(): Measurement[] {
    return editableOf(this.host, changedShapesOf(this.host.sheet));
  }

  private get current(): Measurement | undefined {
    const { selectedShape } = this.host;
    return this.waiting.find((shape) => shape === selectedShape);
  }

  private start(): void {
    if (this.host.tool === this) this.host.select();
    this.follow();
  }

  /** Holds the two pictures for as long as the tool is in hand and the sheet has them. */
  private follow(): void {
    const { host, comparison } = this;
    const previous = host.tool === this ? host.sheet.previous : undefined;
    if (previous && previous === comparison?.previous) return;
    this.comparison = undefined;
    for (const picture of this.decoded.splice(0)) picture.close();
    if (host.tool === this && comparison && !previous) host.putToolDown();
    if (previous && host.pictures.isAvailable(previous))
      this.compare(previous).catch((error: unknown) =>
        host.notices.failWithRetry('tool', error, () => this.follow()),
      );
  }

  private async compare(previous: PreviousImage): Promise<void> {
    const { host, signal } = this;
    const { image, name } = host.sheet;
    const pictures: Picture[] = [];
    try {
      for (const one of [image!, previous]) pictures.push(await decoded(host, one, name));
      if (signal.aborted || this.comparison) return;
      this.comparison = {
        previous,
        picture: inTwoColors(pictures[0], pictures[1], previous.homography, 'new'),
      };
      this.decoded = pictures.splice(0);
    } finally {
      for (const picture of pictures) picture.close();
    }
  }

  private dismiss(shapes: readonly Measurement[]): void {
    changeShapes(this.host, shapes, { drawingChanged: undefined });
    this.showNext();
  }

  /** Goes on from the selected shape, in the order of the list. */
  private showNext(): void {
    const { host, waiting } = this;
    const { measurements, image } = host.sheet;
    const place = measurements.findIndex((shape) => shape === host.selectedShape);
    const next = waiting.find((shape) => measurements.indexOf(shape) > place) ?? waiting.at(0);
    host.select(next && { list: 'measurements', id: next.id });
    if (!next) return host.showBox([0, 0, image!.width, image!.height]);
    const box = extentOf(next);
    const least = SURROUNDINGS.ofPicture * Math.max(image!.width, image!.height);
    host.showBox(padBox(box, Math.max(least, SURROUNDINGS.ofShape * longSideOf(box))));
  }
}
