import { cached } from '../../cached.js';
import type { Match } from '../../matching/match.js';
import { matchingMessage } from '../../messages/en/matching.js';
import type { Message } from '../../messages/message.js';
import { shownOutline } from '../../project/extent.js';
import { placeInWorld } from '../../project/placement.js';
import { surveyOf } from '../../project/survey.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { observed } from '../changes.js';
import type { ToolAction } from '../tools/controls.js';
import {
  Tool,
  type PointerMode,
  type ToolDescriptor,
  type ToolDisplay,
  type ToolHost,
} from '../tools/tool.js';
import { layBeneath, otherPlacedSheets } from '../underlays.js';
import { firstMatch } from './first-match.js';
import { guessesOnMap, guessesOnSheet } from './guesses.js';
import { matchedPins, withMatchedPins } from './matched-sheet.js';
import { mapTarget, ownSource, sheetBeneath, sheetTarget, type Target } from './targets.js';

/** What lies beneath has to show through the picture that is proposed. */
const MAX_OPACITY = 0.65;
/** So many other sheets get a button. Any other can be chosen by laying it beneath the picture. */
const OFFERED_SHEETS = 2;

interface Proposal {
  /** The picture that was matched. */
  image: SheetImage;
  count: number;
  applyTo(sheet: Sheet): Sheet;
}

/** Matches the picture to the map or to another sheet, and proposes pins. Nothing changes until they are accepted. */
export class FindPinsTool extends Tool {
  /** What is going on, or why the last search came to nothing. */
  @observed private status: Message = matchingMessage('match.idle');
  @observed private progress?: { share?: number };
  @observed private proposal?: Proposal;

  constructor(
    host: ToolHost,
    private readonly byHand: ToolDescriptor,
  ) {
    super(host);
    // It starts by itself, once it is in hand.
    queueMicrotask(() => host.tool === this && host.sheet.image && this.start(sheetBeneath(host)));
  }

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    return i18n.t(
      this.proposed ? matchingMessage('match.found', { count: this.proposal!.count }) : this.status,
    );
  }

  override get actions(): ToolAction[] {
    const { host, byHand } = this;
    const { t } = host.i18n;
    if (!host.sheet.image) return [];
    if (this.progress) return [this.cancelAction];
    if (this.proposed)
      return [
        { label: t(matchingMessage('match.accept')), primary: true, run: () => this.finish() },
        { label: t(matchingMessage('match.discard')), run: () => host.cancelTool() },
      ];
    const sheets = [...new Set([sheetBeneath(host) ?? [], otherPlacedSheets(host)].flat())];
    return [
      { label: t(matchingMessage('match.searchMap')), primary: true, run: () => this.start() },
      ...sheets.slice(0, OFFERED_SHEETS).map((sheet) => ({
        label: t(matchingMessage('match.searchSheet', { name: this.nameOf(sheet) })),
        run: () => this.start(sheet),
      })),
      ...(host.offers(byHand)
        ? [{ label: t(matchingMessage('match.byHand')), run: () => host.setTool(byHand) }]
        : []),
    ];
  }

  override get pointerMode(): PointerMode {
    return 'drag';
  }

  override get display(): ToolDisplay {
    return { progress: this.progress, proposedSheet: this.proposed, maxOpacity: MAX_OPACITY };
  }

  override get hasOwnPoints(): boolean {
    return !!(this.progress ?? this.proposed);
  }

  override snapsOn(): false {
    return false;
  }

  override finish(): void {
    const { host, proposed, proposal } = this;
    if (!proposed || !host.edit(proposed)) return;
    host.putToolDown();
    host.announce(host.i18n.t(matchingMessage('match.accepted', { count: proposal!.count })));
  }

  override abort(): void {
    if (this.proposal) this.host.notices.clear('tool');
    this.progress = this.proposal = undefined;
    this.status = matchingMessage('match.idle');
    super.abort();
  }

  private get proposed(): Sheet | undefined {
    const { sheet } = this.host;
    return this.proposal?.image === sheet.image ? this.proposal.applyTo(sheet) : undefined;
  }

  private nameOf({ name }: Sheet): string {
    return name || this.host.i18n.t('sheet.picture');
  }

  /** Searches another sheet, or without one the map. */
  private start(other?: Sheet): void {
    this.abort();
    const { host, signal } = this;
    host.notices.clear('tool');
    this.progress = {};
    this.status = other
      ? matchingMessage('match.searchingSheet', { name: this.nameOf(other) })
      : matchingMessage('match.searchingMap');
    this.search(signal, other).then(
      (status) => {
        if (signal.aborted) return;
        this.progress = undefined;
        this.status = status ?? matchingMessage('match.idle');
      },
      (error: unknown) => {
        if (signal.aborted) return;
        this.abort();
        host.notices.failWithRetry('tool', error, () => this.start(other));
      },
    );
  }

  /** Returns what to tell the user if it proposes nothing. */
  private async search(signal: AbortSignal, other?: Sheet): Promise<Message | undefined> {
    const { host } = this;
    const view = await host.mapView();
    const picture = await ownSource(host);
    const { sheet } = host;
    if (!view || !picture) return undefined;
    if (!other && !view.tileSets.length)
      return matchingMessage(otherPlacedSheets(host).length ? 'match.chooseSheet' : 'match.noAerial');
    const target = other ? await sheetTarget(host, other) : mapTarget(view, signal);
    const guesses = other
      ? guessesOnSheet(sheet, target)
      : guessesOnMap(sheet, target, view.corners, host.recent.foundPlace);
    const onProgress = (share: number): unknown => signal.aborted || (this.progress = { share });
    const options = { kind: sheet.image!.kind, signal, onProgress };
    const match = await firstMatch(picture, target.source, guesses, options).finally(target.close);
    signal.throwIfAborted();
    if (match) return void (await this.propose(sheet.image!, match, target, other));
    if (other) return matchingMessage('match.noneOnSheet', { name: this.nameOf(other) });
    return matchingMessage(guesses.length ? 'match.noneOnMap' : 'match.tooFar');
  }

  private async propose(image: SheetImage, match: Match, target: Target, other?: Sheet): Promise<void> {
    const { host } = this;
    const pins = matchedPins(match, target);
    const applyTo = cached((sheet: Sheet) => withMatchedPins(sheet, pins, match.contents[0] === 'scene'));
    this.proposal = { image, count: pins.length, applyTo };
    if (other && other !== sheetBeneath(host)) layBeneath(host, other.id);
    const proposed = applyTo(host.sheet);
    const roofs = surveyOf(proposed).calibration?.warnings.find(({ code }) => code === 'maybe-roofs');
    if (roofs) host.notices.show({ topic: 'tool', text: host.i18n.explain('warning', roofs), mild: true });
    // The map takes the whole stage first.
    const view = await host.mapView();
    const corners = shownOutline(proposed).map((pixel) => placeInWorld(proposed)?.toLngLat(pixel));
    view?.show(corners.every((corner) => !!corner) ? corners : pins.map(({ lngLat }) => lngLat));
  }
}
