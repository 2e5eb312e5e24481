import { tryCalibration } from '../../calibration/errors.js';
import { NORTH_ARROW } from '../../calibration/tuning.js';
import type { NorthArrow } from '../../calibration/types.js';
import { CodedError } from '../../coded-error.js';
import { bearingOf } from '../../measure/figures.js';
import { imageSurface } from '../../measure/surface.js';
import { siteMessage } from '../../messages/en/site.js';
import { changed } from '../../project/edits.js';
import type { Picked } from '../../project/points.js';
import { observed } from '../changes.js';
import type { ToolAction, ToolInput } from '../tools/controls.js';
import { SketchTool } from '../tools/sketch-tool.js';

/** Degrees, perhaps minutes, and the side. A bare number is refused, since its sign is so easily mistaken. */
const DECLINATION = /^(\d{1,2}(?:[.,]\d+)?)\s*°?\s*(?:(?<=[°\s])([0-5]?\d)\s*['′’]?)?\s*(e|east|w|west)$/i;

/** In degrees east. */
function readDeclination(text: string): number {
  const [, degrees, minutes = 0, side] = DECLINATION.exec(text.trim()) ?? [];
  if (!side) throw new CodedError('not-declination', siteMessage('north.notDeclination'));
  return (/^w/i.test(side) ? -1 : 1) * (Number(degrees.replace(',', '.')) + Number(minutes) / 60);
}

const isMagnetic = ({ azimuth }: NorthArrow): boolean => azimuth !== undefined;

/** Takes the tail and the tip of the sheet's north arrow, and then asks which north that is. */
export class NorthTool extends SketchTool {
  protected readonly minPoints = 2;
  protected readonly closed = false;
  @observed private isMarkingAgain = false;

  get prompt(): string {
    const { i18n, sheet, survey } = this.host;
    const { t } = i18n;
    const { arrow } = this;
    if (!sheet.image) return t('prompt.noPicture');
    if (!arrow) return t(siteMessage(this.count ? 'north.tip' : 'north.tail'));
    const { calibration } = survey;
    if (!calibration?.georeferenced) return t(siteMessage('north.needsPin'));
    if (calibration.north !== 'used')
      return t(siteMessage(calibration.north === 'outlier' ? 'north.contradicted' : 'north.unneeded'));
    const line = { type: 'bearing' as const, points: [arrow.from, arrow.to], accuracies: [0, 0] };
    const degrees = tryCalibration(() => bearingOf(line, imageSurface(calibration), [0, 1]).margin) ?? 180;
    const margin = `${i18n.number(Math.ceil(degrees))}°`;
    if (!isMagnetic(arrow)) return t(siteMessage('north.turned', { margin }));
    return t(siteMessage(arrow.accuracy ? 'north.turnedMagnetic' : 'north.turnedDeclined', { margin }));
  }

  override get input(): ToolInput | undefined {
    const { arrow } = this;
    if (!arrow?.accuracy || !isMagnetic(arrow)) return undefined;
    const { t } = this.host.i18n;
    return {
      name: 'declination',
      label: t(siteMessage('north.declination')),
      placeholder: t(siteMessage('north.declinationExample')),
      answer: (text) => this.change({ azimuth: readDeclination(text), accuracy: undefined }),
    };
  }

  override get actions(): ToolAction[] {
    const { arrow, host } = this;
    if (!arrow) return super.actions;
    const { t } = host.i18n;
    const [pinTool] = host.toolsIn('toolbar.calibrate').filter(({ name }) => name === 'pin');
    const next: ToolAction =
      pinTool && !host.sheet.pins.length && !host.survey.calibration?.georeferenced
        ? { label: t(siteMessage('north.addPin')), primary: true, run: () => host.setTool(pinTool) }
        : { label: t('action.done'), primary: true, run: () => host.putToolDown() };
    const flip = isMagnetic(arrow)
      ? { azimuth: undefined, accuracy: undefined }
      : { azimuth: 0, accuracy: NORTH_ARROW.magneticAccuracy };
    return [
      next,
      {
        label: t(siteMessage(isMagnetic(arrow) ? 'north.notMagnetic' : 'north.magnetic')),
        run: () => this.change(flip),
      },
      ...(this.input
        ? []
        : [{ label: t(siteMessage('north.markAgain')), run: () => (this.isMarkingAgain = true) }]),
    ];
  }

  /** An arrow's head has corners beside its tip, which would pull a click off the axis. */
  override snapsOn(): 'nothing' {
    return 'nothing';
  }

  protected override add(picked: Picked): void {
    super.add(picked);
    if (!this.complete) return;
    const [from, to] = this.points.map(({ point }) => point);
    this.change({ from, to, pixelAccuracy: this.sigma });
    this.isMarkingAgain = false;
    this.cancel();
  }

  /** The sheet's arrow, unless a new one is being marked. */
  private get arrow(): NorthArrow | undefined {
    return this.count || this.isMarkingAgain ? undefined : this.host.sheet.north;
  }

  private change(changes: Partial<NorthArrow>): void {
    const { sheet } = this.host;
    this.host.edit({ ...sheet, north: changed(sheet.north ?? ({} as NorthArrow), changes) });
  }
}
