import type { RoomReadings } from '../../drawing/rooms/types.js';
import type { Point } from '../../geometry/point.js';
import type { ToolAction } from '../tools/controls.js';
import { FindingTool } from './finding-tool.js';

/** Finds patches of one colour, such as a lawn, a pond or a roof. */
export class ColorTool extends FindingTool {
  protected readonly texts = {
    title: 'type.area',
    searching: 'color.searching',
    next: 'color.next',
  } as const;

  protected get idlePrompt(): string {
    const { area } = this.corrections;
    return area ? this.describe(area) : this.host.i18n.t('color.prompt');
  }

  protected get idleActions(): ToolAction[] {
    return [...this.corrections.acceptance, ...this.corrections.actions];
  }

  protected async find(point: Point): Promise<RoomReadings | undefined> {
    return this.host.drawing?.colorAt({ point });
  }

  protected tellNothingFound(): void {
    this.offerOtherWays('color.none');
  }
}
