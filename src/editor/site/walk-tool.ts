import * as v from 'valibot';
import { cached } from '../../cached.js';
import { RADIUS_68 } from '../../geometry/statistics.js';
import type { Fix } from '../../gps/fixes.js';
import { keepScreenOn } from '../../gps/wake-lock.js';
import { isTooRough, lineOf, ringOf, withFix, type Walk } from '../../gps/walk.js';
import { isFinal, watchPosition, type GpsFault } from '../../gps/watch.js';
import { isComplete } from '../../measure/shape.js';
import { siteMessage } from '../../messages/en/site.js';
import { changed, newId } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import { recordOf } from '../../project/record.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import type { ToolAction } from '../tools/controls.js';
import { Tool, type ToolDisplay } from '../tools/tool.js';
import { Following } from './following.js';

/** After this long away, the user may have gone home, so the recording waits for them to continue it. */
const MAX_ABSENCE_MS = 10 * 60_000;

const TYPES = ['length', 'area'] as const;

const fixSchema = v.object({
  lngLat: v.strictTuple([v.number(), v.pipe(v.number(), v.minValue(-90), v.maxValue(90))]),
  accuracy: v.pipe(v.number(), v.minValue(0)),
  time: v.number(),
});
const storedSchema = v.object({
  type: v.picklist(TYPES),
  walk: v.object({ kept: v.pipe(v.array(fixSchema), v.nonEmpty()), latest: fixSchema, gaps: v.number() }),
  isPaused: v.boolean(),
});

interface Recording {
  type: (typeof TYPES)[number];
  walk: Walk;
}

/** Records the device's fixes as a length or an area. Whatever stops it only pauses it, so no walk is lost. */
export class WalkTool extends Tool {
  @observed private recording?: Recording;
  @observed private isPaused = false;
  /** The accuracy of the last fix, while that is too rough to be recorded. */
  @observed private roughAccuracy?: number;
  /** The page was hidden or reloaded since the last fix. */
  private wasAway = false;
  private readonly following = new Following(this.host.live);
  private readonly shapeOf = cached(({ type, walk }: Recording): Measurement => {
    const { sheet, i18n, newGroup } = this.host;
    const fixes = type === 'area' ? ringOf(walk) : lineOf(walk);
    const shape: Measurement = {
      id: 'walk',
      type,
      ...nextIdentity(sheet, type, i18n.t(siteMessage('walk.name')), newGroup),
      space: 'world',
      points: fixes.map(({ lngLat }) => lngLat),
      accuracies: fixes.map(({ accuracy }) => Number((accuracy / RADIUS_68).toPrecision(3))),
      track: true,
    };
    return changed(shape, { gaps: walk.gaps || undefined });
  });

  get prompt(): string {
    const { i18n } = this.host;
    const { t } = i18n;
    const { recording, roughAccuracy } = this;
    if (!recording) return t(siteMessage('walk.choose'));
    if (this.isPaused) return t(siteMessage('walk.paused'));
    if (roughAccuracy) return t(siteMessage('walk.weak', { accuracy: i18n.roughLength(roughAccuracy) }));
    const { latest, gaps } = recording.walk;
    if (!latest) return t('gps.waiting');
    return t(gaps ? siteMessage('walk.gaps', { count: gaps }) : siteMessage('walk.recording'));
  }

  override get actions(): ToolAction[] {
    const { t } = this.host.i18n;
    if (!this.recording)
      return TYPES.map((type) => ({ label: t(siteMessage(`walk.${type}`)), run: () => this.begin(type) }));
    return [
      this.shape
        ? { label: t('action.finish'), primary: true, run: () => this.finish() }
        : { label: t('action.cancel'), run: () => this.finish() },
      this.isPaused
        ? { label: t(siteMessage('walk.continue')), run: () => this.listen() }
        : { label: t(siteMessage('walk.pause')), run: () => this.abort() },
    ];
  }

  override get display(): ToolDisplay {
    const { shape, host } = this;
    return shape
      ? { readout: { text: host.i18n.reading(shape, recordOf(host.survey, shape), 'plain') } }
      : {};
  }

  override get previews(): Measurement[] {
    return this.shape ? [this.shape] : [];
  }

  override get busy(): boolean {
    return !!this.recording;
  }

  override get unfinishedInput(): unknown {
    return this.recording?.walk.latest && { ...this.recording, isPaused: this.isPaused };
  }

  override resume(input: unknown): void {
    if (!v.is(storedSchema, input)) return;
    this.recording = { type: input.type, walk: input.walk };
    this.wasAway = !input.isPaused;
    if (input.isPaused) this.abort();
    else this.listen();
  }

  override snapsOn(): false {
    return false;
  }

  override finish(): void {
    const { shape } = this;
    this.abort();
    if (!shape || this.host.putShapes([{ ...shape, id: newId() }])) this.recording = undefined;
    if (shape && !this.recording) this.host.putToolDown();
  }

  override leave(): void {
    const { shape } = this;
    this.recording = undefined;
    if (shape) this.host.putShapes([{ ...shape, id: newId() }]);
  }

  override abort(): void {
    this.isPaused = true;
    this.following.stop();
    super.abort();
  }

  /** What has been walked, once that has a figure. */
  private get shape(): Measurement | undefined {
    const shape = this.recording && this.shapeOf(this.recording);
    return shape && isComplete(shape) ? shape : undefined;
  }

  private begin(type: Recording['type']): void {
    this.recording = { type, walk: { kept: [], gaps: 0 } };
    this.wasAway = false;
    this.host.select();
    this.listen();
  }

  private listen(): void {
    const { signal } = this;
    this.isPaused = false;
    this.roughAccuracy = undefined;
    // The live position tells the user of any fault.
    this.following.start();
    keepScreenOn(signal);
    document.addEventListener('visibilitychange', () => (this.wasAway ||= document.hidden), { signal });
    watchPosition(
      signal,
      (fix) => this.take(fix),
      (fault) => isFinal(fault) && this.pauseForFault(fault),
    );
  }

  private pauseForFault(fault: GpsFault): void {
    this.abort();
    this.host.notices.fault('gps', fault);
  }

  private take({ lngLat, accuracy, time }: Fix): void {
    const { type, walk } = this.recording!;
    const fix = { lngLat, accuracy, time };
    this.roughAccuracy = isTooRough(fix) ? accuracy : undefined;
    if (this.wasAway && walk.latest && time - walk.latest.time > MAX_ABSENCE_MS) {
      this.wasAway = false;
      return this.abort();
    }
    const next = withFix(walk, fix, this.wasAway);
    if (next === walk) return;
    this.wasAway = false;
    this.recording = { type, walk: next };
  }
}
