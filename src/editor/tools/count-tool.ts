import { Plus, Tally5 } from 'lucide';
import { withItem } from '../../project/edits.js';
import type { Measurement, Sheet } from '../../project/types.js';
import type { ToolAction } from './controls.js';
import { ShapeTool } from './shape-tool.js';
import { defineTool, type SnapTargets, type ToolHost } from './tool.js';

/** Counts things, in a new count or on from a finished one. */
class CountTool extends ShapeTool {
  /** The finished count that the draft goes on from, as it was. */
  private resumed?: Measurement;

  constructor(host: ToolHost) {
    super(host, 'count');
  }

  override get actions(): ToolAction[] {
    return this.draft ? super.actions : addMarksActions(this.host);
  }

  /** A mark stands for a thing, and two marks that snapped to one corner would hide each other. */
  override snapsOn(): SnapTargets {
    return 'nothing';
  }

  override withoutDraft(): Sheet {
    const { resumed, draft, host } = this;
    return resumed && resumed.id === draft?.shape.id
      ? withItem(host.sheet, 'measurements', resumed)
      : super.withoutDraft();
  }

  goOnFrom(count: Measurement): void {
    this.resumed = count;
    this.startDraft(count, 0);
  }
}

export const countTool = defineTool({
  name: 'count',
  label: 'tool.count',
  icon: Tally5,
  offeredIn: ['more.measure'],
  create: (host) => new CountTool(host),
});

/** The button that takes the selected count up again, if one is selected. */
export function addMarksActions(host: ToolHost): ToolAction[] {
  const [count, other] = host.selectedShapes;
  if (count?.type !== 'count' || other || !host.mayEdit(host.selection!) || !host.offers(countTool))
    return [];
  const run = (): void => {
    host.setTool(countTool);
    (host.tool as CountTool).goOnFrom(count);
  };
  return [{ label: host.i18n.t('count.more'), icon: Plus, run }];
}
