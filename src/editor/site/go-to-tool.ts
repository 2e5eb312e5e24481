import { compassPointOf } from '../../gps/compass.js';
import { destination } from '../../geodesy/direct.js';
import { azimuth, distance } from '../../geodesy/inverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { RADIUS_95 } from '../../geometry/statistics.js';
import { sigmaOfFix } from '../../gps/fixes.js';
import { siteMessage } from '../../messages/en/site.js';
import { ringsOf, spliceRing } from '../../project/points.js';
import { positionOfCorner, type Position } from '../../project/position.js';
import { isPlaced } from '../../project/sheet-source.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import { REFERENCE_COLOR } from '../colors.js';
import { reachOf, seenAt, type Spot } from '../spot.js';
import type { ToolAction } from '../tools/controls.js';
import { Tool, type ToolDisplay, type ToolHost } from '../tools/tool.js';
import { Following } from './following.js';

/** One point of a shape, counted through its outline and then its holes. */
interface Target {
  shape: Measurement;
  index: number;
}

interface Way {
  from: LngLat;
  to: LngLat;
  meters: number;
  degrees: number;
  /** The 95 % radius of the fix's error and the target's together. */
  margin: number;
  /** The target may lie on any side of the user. */
  isNear: boolean;
}

const guide = (type: Measurement['type'], points: LngLat[]): Measurement => ({
  id: `go-to ${type}`,
  type,
  name: '',
  color: REFERENCE_COLOR,
  space: 'world',
  points,
});

/** Leads the user to a point, a corner or any spot that they mark. It changes nothing. */
export class GoToTool extends Tool {
  @observed private target?: Target;
  private readonly following: Following;

  constructor(host: ToolHost) {
    super(host);
    this.following = new Following(host.live);
    const { selection, selectedShape: shape } = host;
    if (!shape || (shape.type !== 'point' && selection!.index === undefined)) return;
    const { ring = 0, index = 0 } = selection!;
    const before = ringsOf(shape).slice(0, ring).flat().length;
    this.aimAt({ shape, index: before + index });
  }

  get prompt(): string {
    const { i18n, sheet, live } = this.host;
    const { target, way } = this;
    const isUnplaced = target ? !this.position : sheet.image && !isPlaced(sheet);
    if (isUnplaced) return i18n.t(siteMessage('goTo.unplaced'));
    if (!target) return i18n.t(siteMessage('goTo.choose'));
    if (!way) return i18n.t(live.on ? 'gps.waiting' : siteMessage('goTo.off'));
    const name = this.nameOf(target);
    if (way.isNear) return i18n.t(siteMessage('goTo.near', { name }));
    return i18n.t(siteMessage('goTo.way', { name, margin: i18n.roughLength(way.margin) }));
  }

  override get display(): ToolDisplay {
    const { i18n, live } = this.host;
    const { way } = this;
    if (!way) return {};
    if (way.isNear) {
      const furthest = i18n.roughLength(way.meters + way.margin);
      return { readout: { text: i18n.t(siteMessage('goTo.within', { distance: furthest })) } };
    }
    const message = siteMessage(`goTo.${compassPointOf(way.degrees)}`, {
      distance: i18n.roughLength(way.meters),
    });
    const turn = live.heading === undefined ? undefined : way.degrees - live.heading;
    return { readout: { text: i18n.t(message), turn } };
  }

  /** The way there, and the circle within which the device cannot lead. */
  override get previews(): Measurement[] {
    const { position, way } = this;
    if (!position) return [];
    const radius = way?.margin ?? position.margin;
    return [
      ...(radius ? [guide('circle', [position.lngLat, destination(position.lngLat, 0, radius)])] : []),
      ...(way ? [guide('length', [way.from, way.to])] : []),
    ];
  }

  override get actions(): ToolAction[] {
    const { host } = this;
    const { t } = host.i18n;
    const locate = { label: t('view.locate'), run: () => this.following.start() };
    return [
      ...(this.position && !host.live.on ? [locate] : []),
      { label: t('action.done'), primary: true, run: () => host.putToolDown() },
    ];
  }

  override tap(spot: Spot): void {
    const target = this.cornerAt(spot);
    const picked = seenAt(spot);
    if (target) this.aimAt(target);
    else if (picked) {
      const shape = spliceRing({ ...guide('point', []), space: picked.space }, 0, 0, 0, picked);
      this.aimAt({ shape, index: 0 });
    }
  }

  override leave(): void {
    this.following.stop();
  }

  private get position(): Position | undefined {
    const { target } = this;
    return target && positionOfCorner(this.host.survey, target.shape, target.index);
  }

  private get way(): Way | undefined {
    const { fix } = this.host.live;
    const { position } = this;
    if (!fix || !position) return undefined;
    const [from, to] = [fix.lngLat, position.lngLat];
    const meters = distance(from, to);
    const margin = Math.hypot(RADIUS_95 * sigmaOfFix(fix), position.margin);
    return { from, to, meters, degrees: azimuth(from, to), margin, isNear: meters <= margin };
  }

  private nameOf({ shape, index }: Target): string {
    const { i18n } = this.host;
    if (!this.host.shape(shape.id)) return i18n.t(siteMessage('goTo.spot'));
    const name = i18n.name(shape);
    return shape.type === 'point' ? name : i18n.t(siteMessage('goTo.corner', { number: index + 1, name }));
  }

  private cornerAt(spot: Spot): Target | undefined {
    let [nearest, least]: [Target | undefined, number] = [undefined, reachOf(spot)];
    for (const shape of this.host.sheet.measurements) {
      for (const [index, point] of ringsOf(shape).flat().entries()) {
        const offset = spot.distanceTo(shape.space, point);
        if (offset < least) [nearest, least] = [{ shape, index }, offset];
      }
    }
    return nearest;
  }

  private aimAt(target: Target): void {
    this.target = target;
    this.host.select();
    if (this.position) this.following.start();
  }
}
