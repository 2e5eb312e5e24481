import { BadgeCheck, X } from 'lucide';
import { CHECK_POINT } from '../../calibration/tuning.js';
import { changed } from '../../project/edits.js';
import { typedMargin } from '../../project/loose-distances.js';
import type { Picked } from '../../project/points.js';
import type { SheetDistance } from '../../project/types.js';
import { observed } from '../changes.js';
import { isRoughlyMarked } from '../reports.js';
import { DistanceTool } from './distance-tool.js';
import type { ToolAction, ToolInput } from './controls.js';
import { defineTool } from './tool.js';

/** Grades a known length against the calibration, and offers to add it. */
class CheckTool extends DistanceTool {
  override readonly editedList = undefined;
  @observed private line?: SheetDistance;

  override get prompt(): string {
    const { i18n, survey } = this.host;
    if (!this.count) return i18n.t(survey.scaled ? 'prompt.check' : 'prompt.check.unscaled');
    if (!this.line) return super.prompt;
    const { figure, obstacle } = survey.read(this.draft!.shape);
    if (!figure) return i18n.t(`obstacle.${obstacle!}`);
    const miss = Math.abs(figure.value - this.line.meters);
    const margin = Math.hypot(figure.margin, typedMargin(this.line));
    const grade =
      miss <= margin ? 'agrees' : miss <= CHECK_POINT.tolerance * margin ? 'borderline' : 'disagrees';
    const doubt = isRoughlyMarked(survey, this.draft!.shape) ? 'rough' : this.isTooRound && 'round';
    return i18n.t(`check.${(grade !== 'disagrees' && doubt) || grade}`, {
      measured: i18n.figure('length', figure, 'with-margin'),
      given: i18n.givenLength(this.line.meters, this.line),
      share: i18n.percent(Number((miss / this.line.meters).toFixed(4))),
    });
  }

  override get input(): ToolInput | undefined {
    return this.line ? undefined : super.input;
  }

  override get actions(): ToolAction[] {
    const { line } = this;
    if (!line) return super.actions;
    const { t } = this.host.i18n;
    const makeExact = (): void => this.take(changed(line, { accuracy: undefined }));
    return [
      { label: t('check.add'), primary: true, run: () => super.take(line) },
      ...(this.isTooRound ? [{ label: t('distance.makeExact'), run: makeExact }] : []),
      { label: t('check.discard'), icon: X, run: () => this.cancel() },
    ];
  }

  protected override get loose(): undefined {
    return undefined;
  }

  /** The typed length has too few digits to show an error that would matter. */
  private get isTooRound(): boolean {
    const { line, draft, host } = this;
    const margin = host.survey.read(draft!.shape).figure?.margin ?? 0;
    return typedMargin(line!) > Math.max(margin, CHECK_POINT.enoughShare * line!.meters);
  }

  protected override add(picked: Picked): void {
    if (this.line) this.cancel();
    super.add(picked);
  }

  protected override setPoints(points: Picked[]): void {
    this.line = undefined;
    super.setPoints(points);
  }

  protected override take(line: SheetDistance): void {
    this.line = line;
  }
}

export const checkTool = defineTool({
  name: 'check',
  label: 'tool.check',
  icon: BadgeCheck,
  offeredIn: ['more.calibrate', 'panel.references'],
  calibrates: true,
  needs: 'picture',
  create: (host) => new CheckTool(host),
});
