import { netMessage } from '../../messages/en/net.js';
import { newId } from '../../project/edits.js';
import { cornersIn } from '../../project/fixed-size.js';
import { planeAt } from '../../project/local-plane.js';
import { nextName } from '../../project/naming.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Spot } from '../spot.js';
import type { ToolAction, ToolInput } from '../tools/controls.js';
import { Tool, type ToolDescriptor, type ToolHost } from '../tools/tool.js';
import { tell } from './area-steps.js';
import { readSides, sizeExample } from './typed-sides.js';

/** A thing that stands on the plan is told from what was measured on it by its grey. */
const LOOK = { color: '#475569', fillOpacity: 0.35 };

/** Puts down a rectangle of a typed size, such as a sofa. It starts outside the totals. */
export class SizedTool extends Tool {
  @observed private size?: [number, number];
  @observed private hovered?: Measurement;

  constructor(
    host: ToolHost,
    private readonly scaleTool: ToolDescriptor,
  ) {
    super(host);
  }

  get prompt(): string {
    return this.host.i18n.t(
      netMessage(this.lacksScale ? 'size.unscaled' : this.size ? 'size.place' : 'size.prompt'),
    );
  }

  override get input(): ToolInput | undefined {
    const { i18n } = this.host;
    if (this.size || this.lacksScale) return undefined;
    return {
      name: 'size',
      label: i18n.t(netMessage('size.label')),
      placeholder: sizeExample(i18n, 'sofa'),
      answer: (text) => void (this.size = readSides(i18n, text)),
    };
  }

  override get actions(): ToolAction[] {
    if (this.lacksScale) return [this.nextStepAction(this.scaleTool, 'action.setScale')];
    return this.size
      ? [{ label: this.host.i18n.t(netMessage('size.change')), run: () => this.cancel() }]
      : [];
  }

  override get previews(): readonly Measurement[] {
    return this.hovered ? [this.hovered] : [];
  }

  override get hasOwnPoints(): boolean {
    return !!this.size;
  }

  override snapsOn(): false {
    return false;
  }

  override hover(spot?: Spot): void {
    this.hovered = spot && this.shapeAt(spot, 'preview');
  }

  override tap(spot: Spot): void {
    const { host } = this;
    const shape = this.shapeAt(spot, newId());
    if (shape) host.putShapes([shape], { putsToolDown: true });
    else if (this.size) tell(host, 'tool.offPicture');
  }

  override back(): void {
    this.cancel();
  }

  override cancel(): void {
    this.size = this.hovered = undefined;
  }

  private get lacksScale(): boolean {
    const { sheet, survey } = this.host;
    return !!sheet.image && !survey.scaled;
  }

  private shapeAt(spot: Spot, id: string): Measurement | undefined {
    const { host, size } = this;
    const picked = spot[spot.onPicture || spot.pane === 'image' ? 'image' : 'world'];
    const points = size && picked && cornersIn(planeAt(host.survey, picked.space, picked.point), size);
    const name = nextName(host.sheet, host.i18n.t('tool.box'));
    return points && { id, type: 'area', name, space: picked.space, points, size, excluded: true, ...LOOK };
  }
}
