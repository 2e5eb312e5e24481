import { ringsOf, type Picked } from '../../project/points.js';
import type { Spot } from '../spot.js';
import type { ToolAction } from './controls.js';
import { Tool } from './tool.js';

/** In CSS pixels: a click this near the last point is on it. */
export const SAME_SPOT = 4;
/** A click this near the first point closes an outline. */
export const CLOSING_REACH = 10;

/** A tool that collects points. */
export abstract class PathTool extends Tool {
  protected abstract readonly minPoints: number;

  protected get count(): number {
    const { draft } = this;
    return draft ? (ringsOf(draft.shape)[draft.ring]?.length ?? 0) : 0;
  }

  protected get complete(): boolean {
    return this.count >= this.minPoints;
  }

  override get actions(): ToolAction[] {
    if (!this.draft) return [];
    const done = {
      label: this.host.i18n.t('action.finish'),
      primary: true,
      run: () => this.finish(),
    };
    return [...(this.complete ? [done] : []), this.cancelAction];
  }

  override tap(spot: Spot): void {
    const { draft, host } = this;
    if (!draft && spot.repeated) return;
    const picked = spot[draft?.shape.space ?? this.spaceFor(spot)];
    if (!picked) return host.notices.show({ topic: 'tool', text: host.i18n.t('tool.offPicture') });
    host.notices.clear('tool');
    const points = draft ? (ringsOf(draft.shape)[draft.ring] ?? []) : [];
    if (points.length && spot.distanceTo(picked.space, points[points.length - 1]) < SAME_SPOT) {
      // A finger taps twice by accident; a mouse does it on purpose.
      if (!spot.touch && this.complete) this.finish();
    } else if (
      draft?.shape.type === 'area' &&
      points.length > 2 &&
      spot.distanceTo(picked.space, points[0]) < CLOSING_REACH
    ) {
      this.finish();
    } else {
      this.add(picked);
    }
  }

  protected abstract spaceFor(spot: Spot): Picked['space'];
  protected abstract add(picked: Picked): void;
}
