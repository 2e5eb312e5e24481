import { Flag } from 'lucide';
import { loadModule } from '../../load-module.js';
import { newId } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import { spliceRing } from '../../project/points.js';
import { isPlaced } from '../../project/sheet-source.js';
import type { Measurement, Space } from '../../project/types.js';
import { observed } from '../changes.js';
import type { GpsPoint } from '../site/gps-point.js';
import { seenAt, type Spot } from '../spot.js';
import type { ToolAction } from './controls.js';
import { defineTool, Tool } from './tool.js';

/** Marks a spot with each click or at the device's position, and selects it so that it can be named. */
export class PointTool extends Tool {
  @observed private gps?: GpsPoint;

  get prompt(): string {
    const { t } = this.host.i18n;
    const count = this.point?.photos?.length;
    if (this.gps) return this.gps.progress;
    return count ? t('prompt.point.photos', { count }) : t(this.point ? 'prompt.point.next' : 'prompt.point');
  }

  override get actions(): ToolAction[] {
    const { host, gps, point } = this;
    const { t } = host.i18n;
    const done = { label: t('action.done'), primary: true, run: () => this.finish() };
    if (gps) return [...(gps.isPlaced ? [done] : []), this.cancelAction];
    const photo: ToolAction = {
      label: t('point.addPhoto'),
      accept: 'image/*',
      usesCamera: true,
      run: async (file) =>
        (await loadModule(() => import('../site/add-photos.js'))).addPhotos(host, point!.id, [file!]),
    };
    const here = { label: t('point.here'), run: () => this.locate() };
    return [...(point ? [photo] : []), ...(!host.sheet.image || isPlaced(host.sheet) ? [here] : [])];
  }

  override get busy(): boolean {
    return !!this.gps;
  }

  override tap(spot: Spot): void {
    const picked = seenAt(spot);
    if (!picked || spot.repeated) return;
    this.abort();
    this.host.putShapes([spliceRing(this.emptyPoint(picked.space), 0, 0, 0, picked)]);
  }

  override finish(): void {
    this.abort();
  }

  override cancel(): void {
    this.gps?.discard();
  }

  /** A point from the device stays as it is by now. */
  override leave(): void {}

  override abort(): void {
    this.gps = undefined;
    super.abort();
  }

  /** The selected point, if the user may change it. */
  private get point(): Measurement | undefined {
    const { selectedShape: shape, selection } = this.host;
    return shape?.type === 'point' && this.host.mayEdit(selection!) ? shape : undefined;
  }

  protected emptyPoint(space: Space): Measurement {
    const { sheet, i18n, newGroup } = this.host;
    const identity = nextIdentity(sheet, 'point', i18n.t('type.point'), newGroup);
    return { id: newId(), type: 'point', ...identity, space, points: [] };
  }

  private locate(): unknown {
    this.abort();
    return this.unlessAborted(
      loadModule(() => import('../site/gps-point.js')),
      ({ GpsPoint }) => {
        this.gps = new GpsPoint(this.host, this.emptyPoint('world'), () => this.abort());
        this.gps.start(this.signal);
      },
    );
  }
}

export const pointTool = defineTool({
  name: 'point',
  label: 'type.point',
  icon: Flag,
  offeredIn: ['toolbar'],
  create: (host) => new PointTool(host),
});
