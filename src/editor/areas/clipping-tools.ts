import type { Point } from '../../geometry/point.js';
import { netMessage } from '../../messages/en/net.js';
import { asArea, merged, subtracted } from '../../project/area-edits.js';
import { withItem, withoutItem } from '../../project/edits.js';
import type { Picked } from '../../project/points.js';
import { recordOf } from '../../project/record.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Spot } from '../spot.js';
import { gapToBridge, shapeUnder, splitArea, tell, tellOfParts, withParts } from './area-steps.js';
import { AreaTool, marksFrom } from './area-tool.js';

/** Combines the selected area with the area or circle that is clicked next. */
abstract class PairTool extends AreaTool {
  override snapsOn(): false {
    return false;
  }

  protected tapWith(area: Measurement, spot: Spot): void {
    const { host } = this;
    const other = shapeUnder(
      host,
      spot,
      host.sheet.measurements.filter((shape) => shape !== area),
    );
    if (!other || this.refusesCrossed(area, other)) return;
    if (other.space === area.space) this.combine(area, other, asArea(host.survey, other)!);
    else tell(host, netMessage('areas.twoSpaces'));
  }

  /** `outlined` is the other shape as an area. */
  protected abstract combine(area: Measurement, other: Measurement, outlined: Measurement): void;
}

export class MergeTool extends PairTool {
  protected promptFor(area: Measurement): string {
    const { i18n } = this.host;
    return i18n.t(netMessage('areas.merge.prompt', { name: i18n.name(area) }));
  }

  protected combine(area: Measurement, other: Measurement, outlined: Measurement): void {
    const { host } = this;
    const { survey, i18n } = host;
    if (!host.mayEdit({ list: 'measurements', id: other.id })) return tell(host, 'room.join.locked');
    if (recordOf(survey, area).sign !== recordOf(survey, other).sign)
      return tell(host, netMessage('areas.merge.counting'));
    const touching = merged(survey, area, outlined);
    const whole = touching ?? merged(survey, area, outlined, gapToBridge(host, area));
    if (!whole) return tell(host, 'room.join.apart');
    if (!host.edit(withItem(withoutItem(host.sheet, 'measurements', other.id), 'measurements', whole)))
      return;
    host.putToolDown();
    if (!touching)
      tell(host, netMessage('areas.merge.wall', { name: i18n.name(area), other: i18n.name(other) }));
  }
}

export class SubtractTool extends PairTool {
  protected promptFor(area: Measurement): string {
    const { i18n } = this.host;
    return i18n.t(netMessage('areas.subtract.prompt', { name: i18n.name(area) }));
  }

  protected combine(area: Measurement, other: Measurement, outlined: Measurement): void {
    const { host } = this;
    const { survey, i18n } = host;
    const parts = subtracted(survey, area, outlined);
    if (!parts) return tell(host, netMessage('areas.subtract.apart'));
    if (!parts.length) return tell(host, netMessage('areas.subtract.all', { name: i18n.name(area) }));
    const isSpent = recordOf(survey, area).sign > 0 && recordOf(survey, other).sign < 0;
    if (isSpent && !host.mayEdit({ list: 'measurements', id: other.id }))
      return tell(host, 'room.join.locked');
    const sheet = withParts(host.sheet, area, parts, i18n.t('type.area'));
    const added = sheet.measurements.slice(host.sheet.measurements.length);
    if (!host.edit(isSpent ? withItem(sheet, 'measurements', { ...other, excluded: true }) : sheet)) return;
    host.putToolDown();
    if (isSpent) tell(host, netMessage('areas.subtract.excluded', { name: i18n.name(other) }));
    else tellOfParts(host, added);
  }
}

export class SplitTool extends AreaTool {
  @observed private from?: Picked;
  @observed private pointer?: Point;

  override get hasOwnPoints(): boolean {
    return !!this.from;
  }

  override get previews(): readonly Measurement[] {
    return marksFrom(this.from, this.pointer);
  }

  override hover(spot?: Spot): void {
    this.pointer = this.from && spot?.[this.from.space]?.point;
  }

  override back(): void {
    this.cancel();
  }

  override cancel(): void {
    this.from = this.pointer = undefined;
  }

  protected promptFor(): string {
    return this.host.i18n.t(this.from ? 'room.divide.next' : 'room.divide.prompt');
  }

  protected tapWith(area: Measurement, spot: Spot): void {
    const { host, from } = this;
    const picked = spot[area.space];
    if (!picked || this.refusesCrossed(area)) return;
    if (from?.space !== area.space) return void (this.from = picked);
    this.cancel();
    const added = splitArea(host, area, [from, picked], { title: 'type.area' });
    if (added.length) host.putToolDown();
    tellOfParts(host, added);
  }
}
