import { Square } from 'lucide';
import { tryCalibration } from '../../calibration/errors.js';
import { newId } from '../../project/edits.js';
import { planeAt } from '../../project/local-plane.js';
import { nextIdentity } from '../../project/naming.js';
import type { Picked } from '../../project/points.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Spot } from '../spot.js';
import { rectangleIn } from '../../project/plane-shapes.js';
import { sizedTool } from './area-tools.js';
import { SAME_SPOT } from './path-tool.js';
import type { ToolAction } from './controls.js';
import { defineTool, Tool } from './tool.js';

/** Draws a rectangular area: by two opposite corners, or turned, by one side and its depth. */
class BoxTool extends Tool {
  @observed private isRotated = false;
  @observed private clicks: Picked[] = [];
  @observed private pointer?: Picked;

  get prompt(): string {
    const step = this.isRotated ? (['box.side', 'box.depth'] as const) : (['box.opposite'] as const);
    return this.host.i18n.t(step[this.clicks.length - 1] ?? 'box.prompt');
  }

  override get actions(): ToolAction[] {
    const label = this.host.i18n.t(this.isRotated ? 'box.upright' : 'box.turned');
    const toggle = { label, run: (): unknown => (this.isRotated = !this.isRotated) };
    return [
      ...(this.clicks.length < 2 ? [toggle] : []),
      this.busy ? this.cancelAction : this.switchAction(sizedTool, 'box.typed'),
    ];
  }

  override get previews(): readonly Measurement[] {
    const { clicks, pointer } = this;
    const picks = pointer && clicks.length ? [...clicks, pointer] : clicks;
    const shape = this.shapeOf(picks, 'preview');
    if (shape || !picks.length) return shape ? [shape] : [];
    // Without a pointer to follow, as on a phone, the clicks themselves show.
    const { color } = this.identity;
    const marks = { space: picks[0].space, color, points: picks.map(({ point }) => point) };
    return [
      { id: '', type: 'count', name: ' ', ...marks },
      { id: '', type: 'length', name: '', ...marks },
    ];
  }

  override get hasOwnPoints(): boolean {
    return this.clicks.length > 0;
  }

  override hover(spot?: Spot): void {
    this.pointer = this.clicks.length ? spot?.[this.clicks[0].space] : undefined;
  }

  override tap(spot: Spot): void {
    const { host, clicks } = this;
    const picked = spot[clicks[0]?.space ?? (spot.onPicture || spot.pane === 'image' ? 'image' : 'world')];
    if (
      !picked ||
      spot.repeated ||
      clicks.some(({ space, point }) => spot.distanceTo(space, point) < SAME_SPOT)
    )
      return;
    const shape = this.shapeOf([...clicks, picked], newId());
    if (!shape) return void (this.clicks = [...clicks, picked].slice(0, this.isRotated ? 2 : 1));
    this.cancel();
    host.putShapes([shape]);
  }

  override back(): void {
    this.clicks = this.clicks.slice(0, -1);
  }

  override cancel(): void {
    this.clicks = [];
    this.pointer = undefined;
  }

  private get identity(): ReturnType<typeof nextIdentity> {
    const { sheet, i18n, newGroup } = this.host;
    return nextIdentity(sheet, 'area', i18n.t('type.area'), newGroup);
  }

  private shapeOf(picks: readonly Picked[], id: string): Measurement | undefined {
    const [first, second, third] = picks;
    if (!(this.isRotated ? third : second) || String(first.point) === String(second.point)) return undefined;
    const plane = planeAt(this.host.survey, first.space, first.point);
    const points = tryCalibration(() => rectangleIn(plane, second.point, third?.point));
    // Each click moves a whole side, which doubles the variance that a corner's own error would give.
    const sigma = Math.SQRT2 * Math.max(...picks.map((pick) => pick.sigma));
    return (
      points && {
        id,
        type: 'area',
        ...this.identity,
        space: first.space,
        points,
        accuracies: points.map(() => sigma),
      }
    );
  }
}

export const boxTool = defineTool({
  name: 'box',
  label: 'tool.box',
  icon: Square,
  key: 'b',
  offeredIn: ['more.measure'],
  create: (host) => new BoxTool(host),
});
