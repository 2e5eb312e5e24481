import type { Point } from '../../geometry/point.js';
import { netMessage } from '../../messages/en/net.js';
import type { Picked } from '../../project/points.js';
import { recordOf } from '../../project/record.js';
import type { Measurement } from '../../project/types.js';
import { REFERENCE_COLOR } from '../colors.js';
import type { Spot } from '../spot.js';
import type { ToolAction } from '../tools/controls.js';
import { Tool } from '../tools/tool.js';
import { editableArea, shapeUnder, tell } from './area-steps.js';

/** Previews of a first click and of the line from it to the pointer. On a phone there is only the click. */
export function marksFrom(first?: Picked, pointer?: Point): Measurement[] {
  if (!first) return [];
  const common = { id: '', space: first.space, color: REFERENCE_COLOR };
  const dot: Measurement = { ...common, type: 'count', name: ' ', points: [first.point] };
  return pointer ? [dot, { ...common, type: 'length', name: '', points: [first.point, pointer] }] : [dot];
}

/** Changes the selected area. While there is none, a click selects one. */
export abstract class AreaTool extends Tool {
  get prompt(): string {
    const { area, host } = this;
    return area ? this.promptFor(area) : host.i18n.t(netMessage('areas.none'));
  }

  override get actions(): ToolAction[] {
    return [{ ...this.cancelAction, run: () => this.host.putToolDown() }];
  }

  override tap(spot: Spot): void {
    const { area } = this;
    if (spot.repeated) return;
    this.host.notices.clear('tool');
    if (area) this.tapWith(area, spot);
    else this.selectAt(spot);
  }

  protected abstract promptFor(area: Measurement): string;

  protected abstract tapWith(area: Measurement, spot: Spot): void;

  protected get area(): Measurement | undefined {
    return editableArea(this.host);
  }

  protected selectAt(spot: Spot): void {
    const { host } = this;
    const areas = host.sheet.measurements.filter(({ type, size }) => type === 'area' && !size);
    const found = shapeUnder(host, spot, areas);
    if (found) host.select({ list: 'measurements', id: found.id });
  }

  /** Clipping would take a crossed outline for other ground than its figure does, so that is refused. */
  protected refusesCrossed(...shapes: Measurement[]): boolean {
    const { host } = this;
    const crossed = shapes.find((shape) => recordOf(host.survey, shape).isCrossed);
    if (crossed) tell(host, netMessage('areas.crossed', { name: host.i18n.name(crossed) }));
    return !!crossed;
  }
}
