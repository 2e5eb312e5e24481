import { changed, newId, withItem } from '../../project/edits.js';
import { isLoose, withExact } from '../../project/loose-distances.js';
import { isDrawn } from '../../project/paper.js';
import type { Picked } from '../../project/points.js';
import type { SheetDistance } from '../../project/types.js';
import type { LengthUnit } from '../../units/units.js';
import { LengthEntry } from './length-entry.js';
import { SketchTool } from './sketch-tool.js';
import type { ToolInput, ToolAction } from './tool.js';

/** Two clicks and a typed length make a known distance. */
export class DistanceTool extends SketchTool {
  protected readonly least = 2;
  protected readonly closed = false;
  private readonly entry = new LengthEntry<SheetDistance>(this.changes, this.host, {
    line: () => [this.points[0].point, this.points[1].point],
    read: (text, unit) => {
      const line = this.lineOf(text, unit);
      return { value: line, sides: [line.meters] };
    },
    take: (line) => this.take(line),
  });

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.translate('prompt.noPicture');
    if (this.complete) return this.entry.echo ?? i18n.translate('prompt.distance.length');
    if (this.count) return i18n.translate('prompt.distance.next');
    if (this.loose) return i18n.looseDistance(this.loose);
    return i18n.translate(sheet.distances.length ? 'prompt.distance.more' : 'prompt.distance');
  }

  override get input(): ToolInput | undefined {
    if (!this.complete) return undefined;
    const { translate } = this.host.i18n;
    const { unit, input } = this.entry;
    const placeholder = translate(unit === 'ft' ? 'length.exampleFeet' : 'length.example', { unit });
    return { name: 'length', label: translate('distance.length'), placeholder, ...input };
  }

  override get actions(): ToolAction[] {
    const { host, loose } = this;
    if (this.count) return [this.cancelAction];
    const label = host.i18n.translate('distance.makeExact');
    return loose ? [{ label, run: () => host.edit(withExact(host.sheet, loose)) }] : [];
  }

  /** The latest known distance, if it was typed roundly. */
  protected get loose(): SheetDistance | undefined {
    return this.host.sheet.distances.slice(-1).find(isLoose);
  }

  /** A third click moves the second point. */
  protected override add(picked: Picked): void {
    this.setPoints([...this.points.slice(0, 1), picked]);
  }

  protected override setPoints(points: Picked[]): void {
    if (points.length < this.least) this.entry.reset();
    super.setPoints(points);
  }

  protected take(line: SheetDistance): void {
    if (this.host.edit(withItem(this.host.sheet, 'distances', line))) this.cancel();
  }

  private lineOf(text: string, bareUnit: LengthUnit): SheetDistance {
    const { i18n, sheet } = this.host;
    const { meters, accuracy, unit } = i18n.readTypedLength(text, {
      unit: bareUnit,
      exact: isDrawn(sheet.image!),
    });
    const [from, to] = this.points;
    return changed<SheetDistance>(
      { id: newId(), from: from.point, to: to.point, meters, pixelAccuracy: this.sigma, enabled: true },
      { accuracy, unit },
    );
  }
}
