import { areaOfRoom, pixelSizeAt } from '../../drawing/found-area.js';
import { containsPoint } from '../../geometry/polygon.js';
import { middleOf, type Point } from '../../geometry/point.js';
import { newId } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import type { Measurement } from '../../project/types.js';
import { observed, type Changes } from '../changes.js';
import type { ToolHost } from './tool.js';

/** Proposes every labelled room that is not measured yet. */
export class RoomReview {
  @observed private proposed?: Measurement[];
  @observed private leftOut: readonly Measurement[] = [];

  constructor(
    readonly changes: Changes,
    private readonly host: ToolHost,
    signal: AbortSignal,
  ) {
    this.propose().catch(
      (error: unknown) => signal.aborted || host.notices.failWithRetry('tool', error, () => this.propose()),
    );
  }

  get prompt(): string {
    const { t } = this.host.i18n;
    if (!this.proposed) return t('room.all.searching');
    return this.proposed.length ? t('room.all.prompt', { count: this.previews.length }) : t('room.all.none');
  }

  get previews(): readonly Measurement[] {
    return this.proposed?.filter((shape) => !this.leftOut.includes(shape)) ?? [];
  }

  /** Leaves out the room at a point, or takes it in again. */
  toggle(point: Point): void {
    const { leftOut } = this;
    const shape = this.proposed?.find((one) => containsPoint(one.points, point));
    if (shape)
      this.leftOut = leftOut.includes(shape) ? leftOut.filter((one) => one !== shape) : [...leftOut, shape];
  }

  private async propose(): Promise<void> {
    const { host } = this;
    const { image } = host.sheet;
    const metersPerPixel = image && pixelSizeAt(host.survey, [image.width / 2, image.height / 2]);
    const rooms = (metersPerPixel && (await host.drawing?.labelledRooms(metersPerPixel))) || [];
    const { sheet, i18n } = host;
    const areas = sheet.measurements.filter(({ type, space }) => type === 'area' && space === 'image');
    const isMeasured = (shape: Measurement): boolean =>
      areas.some(
        (area) =>
          containsPoint(area.points, middleOf(shape.points)) &&
          containsPoint(shape.points, middleOf(area.points)),
      );
    this.proposed = rooms.reduce<Measurement[]>((shapes, room) => {
      const soFar = { ...sheet, measurements: [...sheet.measurements, ...shapes] };
      const shape = areaOfRoom(room, {
        id: newId(),
        ...nextIdentity(soFar, 'area', i18n.t('tool.room'), host.newGroup),
      });
      return isMeasured(shape) ? shapes : [...shapes, shape];
    }, []);
  }
}
