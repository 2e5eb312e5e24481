import { RulerDimensionLine } from 'lucide';
import type { Point } from '../../geometry/point.js';
import { changed, newId, withItem } from '../../project/edits.js';
import { isLoose, withExact } from '../../project/loose-distances.js';
import { isDrawn } from '../../project/paper.js';
import type { Picked } from '../../project/points.js';
import type { Measurement, SheetDistance } from '../../project/types.js';
import type { LengthUnit } from '../../units/units.js';
import { observed } from '../changes.js';
import { REFERENCE_COLOR } from '../colors.js';
import type { Spot } from '../spot.js';
import { LengthEntry } from './length-entry.js';
import { SketchTool } from './sketch-tool.js';
import type { ToolAction, ToolInput } from './controls.js';
import { defineTool, type Tool } from './tool.js';

/** In CSS pixels: a click takes a whole dimension line if it is this near the line and this far from its ends. */
const DIMENSION = { reach: 3, fromEnd: { mouse: 10, touch: 18 } };

/** Two clicks, or one on a dimension line, and a typed length make a known distance. */
export class DistanceTool extends SketchTool {
  override readonly editedList: Tool['editedList'] = 'distances';
  protected readonly minPoints = 2;
  protected readonly closed = false;
  private readonly entry = new LengthEntry<SheetDistance>(this.changes, this.host, {
    line: () => [this.points[0].point, this.points[1].point],
    read: (text, unit) => {
      const line = this.lineOf(text, unit);
      return { value: line, sides: [line.meters] };
    },
    take: (line) => this.take(line),
  });

  /** The dimension line under the pointer, and whether the points came from one. */
  @observed private hovered?: [Point, Point];
  @observed private isPrinted = false;
  /** The first click was on a plan, and not on a corner or an end, so it may have been meant for a whole dimension. */
  @observed private isMidLine = false;

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    const { t } = i18n;
    if (this.complete)
      return this.entry.echo ?? (this.isPrinted ? t('dimensions.type') : i18n.t('prompt.distance.length'));
    if (this.count) return t(this.isMidLine ? 'dimensions.notRecognised' : 'prompt.distance.next');
    if (this.loose) return i18n.looseDistance(this.loose);
    if (sheet.distances.length) return this.suggestTools('prompt.distance.more');
    return sheet.image.kind === 'plan' ? t('dimensions.click') : i18n.t('prompt.distance');
  }

  override get input(): ToolInput | undefined {
    if (!this.complete) return undefined;
    const { t } = this.host.i18n;
    const { unit, input } = this.entry;
    const placeholder = t(unit === 'ft' ? 'length.exampleFeet' : 'length.example', { unit });
    return { name: 'length', label: t('distance.length'), placeholder, ...input };
  }

  override get actions(): ToolAction[] {
    const { host, loose } = this;
    if (this.count) return [this.cancelAction];
    if (!host.survey.scaled && host.sheet.image?.kind === 'plan')
      return host.toolsIn('prompt.scale').map((tool) => this.switchAction(tool, 'knownRoom.start'));
    const label = host.i18n.t('distance.makeExact');
    return loose ? [{ label, run: () => host.edit(withExact(host.sheet, loose)) }] : [];
  }

  override get previews(): readonly Measurement[] {
    const { hovered: points } = this;
    return points
      ? [{ id: '', type: 'length', name: '', space: 'image', color: REFERENCE_COLOR, lineWidth: 5, points }]
      : [];
  }

  override hover(spot?: Spot): void {
    const line = spot && this.dimensionAt(spot);
    if (String(line) !== String(this.hovered)) this.hovered = line;
  }

  override tap(spot: Spot): void {
    const line = this.dimensionAt(spot);
    if (!line) {
      const isOnPoint = !!spot.snapped && spot.snapped !== 'edge';
      if (!this.count) this.isMidLine = this.host.sheet.image?.kind === 'plan' && !isOnPoint;
      return super.tap(spot);
    }
    this.setPoints(
      line.map((point) => ({ ...spot.image!, point, sigma: this.host.drawing!.sigmaAt(point) })),
    );
    this.isPrinted = true;
  }

  /** The latest known distance, if it was typed with so few digits that its margin is wide. */
  protected get loose(): SheetDistance | undefined {
    return this.host.sheet.distances.slice(-1).find(isLoose);
  }

  /** A third click moves the second point. */
  protected override add(picked: Picked): void {
    this.setPoints([...this.points.slice(0, 1), picked]);
  }

  protected override setPoints(points: Picked[]): void {
    if (points.length < this.minPoints) this.entry.reset();
    this.hovered = undefined;
    this.isPrinted = false;
    super.setPoints(points);
  }

  protected take(line: SheetDistance): void {
    if (this.host.edit(withItem(this.host.sheet, 'distances', line))) this.cancel();
  }

  /** A click on a corner, or near an end of the line, means that point alone. */
  private dimensionAt({ image, snapped, pixelStep, touch, distanceTo }: Spot): [Point, Point] | undefined {
    if (this.count || !image || snapped !== 'edge') return undefined;
    const line = this.host.drawing?.dimensionAt(image.point, DIMENSION.reach * pixelStep);
    return line?.every((end) => distanceTo('image', end) > DIMENSION.fromEnd[touch ? 'touch' : 'mouse'])
      ? line
      : undefined;
  }

  private lineOf(text: string, bareUnit: LengthUnit): SheetDistance {
    const { i18n, sheet } = this.host;
    const { meters, accuracy, unit } = i18n.readTypedLength(text, {
      unit: bareUnit,
      exact: this.isPrinted || isDrawn(sheet.image!),
    });
    const [from, to] = this.points;
    return changed<SheetDistance>(
      { id: newId(), from: from.point, to: to.point, meters, pixelAccuracy: this.sigma, enabled: true },
      { accuracy, unit },
    );
  }
}

export const distanceTool = defineTool({
  name: 'distance',
  plainName: 'scale',
  label: 'tool.distance',
  icon: RulerDimensionLine,
  key: 's',
  offeredIn: ['toolbar.calibrate'],
  calibrates: true,
  needs: 'picture',
  create: (host) => new DistanceTool(host),
});
