import type { Picture } from '../../image/picture.js';
import { inverse } from '../../matching/homography.js';
import { revisionMessage } from '../../messages/en/revision.js';
import type { Progress } from '../../pacer.js';
import type { Project, Sheet } from '../../project/types.js';
import { likelyPages, pageOf, type Revision } from '../../revision/search.js';
import { UnitError } from '../../units/errors.js';
import { observed } from '../changes.js';
import type { Spot } from '../spot.js';
import type { ToolAction, ToolInput } from '../tools/controls.js';
import {
  Tool,
  type PointerMode,
  type SnapTargets,
  type ToolDescriptor,
  type ToolDisplay,
  type ToolHost,
} from '../tools/tool.js';
import {
  checkReplaceable,
  decoded,
  readCandidates,
  revisionBy,
  search,
  withBareReplaced,
  withRevision,
} from './replacing.js';
import { inTwoColors } from './two-colors.js';
import { TwoPoints } from './two-points.js';

const MARKING = [
  'revision.firstOld',
  'revision.firstNew',
  'revision.secondOld',
  'revision.secondNew',
] as const;

/** A file in which the drawing was not recognised, and whose page the user has to name. */
interface PageQuestion {
  count: number;
  read(page: number, progress: Progress): Promise<Sheet | undefined>;
}

/** Replaces the drawing by a match, or else by two points that the user marks and then sees the result of. */
export class ReplaceTool extends Tool {
  @observed private progress?: { share?: number };
  @observed private question?: PageQuestion;
  @observed private points?: TwoPoints;
  @observed private proposal?: { revision: Revision; picture: Picture };
  /** The new picture while points are marked, and the same as the pane shows it. */
  private revised?: { picture: Picture; fitted: Picture };

  constructor(
    host: ToolHost,
    private readonly review: ToolDescriptor,
  ) {
    super(host);
  }

  get prompt(): string {
    const { t } = this.host.i18n;
    const { points } = this;
    if (this.progress) return t(revisionMessage('revision.searching'));
    if (this.proposal) return t(revisionMessage('revision.preview'));
    if (points && !points.isComplete) return t(revisionMessage(MARKING[points.marks.length]));
    return t(revisionMessage(this.question ? 'revision.whichPage' : 'revision.choose'));
  }

  override get input(): ToolInput | undefined {
    const { question, host } = this;
    if (!question || this.progress) return undefined;
    const label = host.i18n.t(revisionMessage('revision.page'));
    return {
      name: 'page',
      label,
      placeholder: label,
      answer: (text) => this.takePage(question, Number(text)),
    };
  }

  override get actions(): ToolAction[] {
    const { t } = this.host.i18n;
    const cancel = { ...this.cancelAction, run: (): void => this.host.putToolDown() };
    if (this.progress || this.question) return [cancel];
    const back = { label: t(revisionMessage('revision.back')), run: (): void => this.back() };
    const accept = {
      label: t(revisionMessage('revision.accept')),
      primary: true,
      run: (): void => this.finish(),
    };
    if (this.proposal) return [accept, back, cancel];
    if (this.points?.marks.length) return [back, cancel];
    const label = t(revisionMessage(this.points ? 'revision.otherFile' : 'revision.chooseFile'));
    return [{ label, primary: !this.points, accept: '', run: (file) => this.takeFile(file!) }, cancel];
  }

  override get pointerMode(): PointerMode {
    return this.isMarking ? 'mark' : 'drag';
  }

  override get display(): ToolDisplay {
    const { progress, points, proposal, isMarking } = this;
    return {
      progress,
      picture: proposal?.picture ?? (points?.isOnNew ? this.revised!.fitted : undefined),
      marker: isMarking ? points!.marker : undefined,
      hidesWork: !!points,
      ignoresCrop: !!points,
    };
  }

  override get hasOwnPoints(): boolean {
    return !!this.progress || !!this.points?.marks.length;
  }

  /** What is known of the drawing's lines belongs to the old one. */
  override snapsOn(): SnapTargets {
    return this.isMarking && (this.points!.isOnNew ? 'nothing' : 'drawing');
  }

  override tap({ image: picked, repeated }: Spot): void {
    const { points, host } = this;
    if (!this.isMarking || !picked || repeated) return;
    const marked = points!.withMarks([...points!.marks, picked]);
    if (marked.isComplete && !marked.alignment) {
      this.points = marked.withMarks(marked.marks.slice(0, 2));
      return host.notices.show({ topic: 'tool', text: host.i18n.t(revisionMessage('revision.tooClose')) });
    }
    host.notices.clear('tool');
    this.points = marked;
    const { width, height } = host.sheet.image!;
    host.showBox([0, 0, width, height]);
    if (marked.isComplete) this.run((progress) => this.propose(marked, progress));
  }

  override back(): void {
    this.abort();
    this.proposal = undefined;
    this.points = this.points?.withMarks(this.points.marks.slice(0, -1));
  }

  override finish(): void {
    const { host, proposal } = this;
    if (proposal) this.commit(withRevision(host.project, host.sheet, proposal.revision));
  }

  override cancel(): void {
    this.question = this.points = this.proposal = undefined;
    this.revised?.picture.close();
    this.revised = undefined;
  }

  override abort(): void {
    this.progress = undefined;
    super.abort();
    // Undo may be about to bring another picture back, on which the marks would mean nothing.
    queueMicrotask(() => this.points && this.points.old !== this.host.sheet.image && this.cancel());
  }

  takeFile(file: Blob): void {
    const { host } = this;
    this.cancel();
    this.run(async (progress) => {
      const { sheet } = host;
      const { signal } = progress;
      checkReplaceable(host, sheet);
      const { pages, count } = await readCandidates(file, sheet, { signal });
      signal!.throwIfAborted();
      const bare = count === 1 && withBareReplaced(host.project, sheet, pages[0]);
      if (bare) return this.commit(bare);
      const read = async (page: number, more: Progress): Promise<Sheet> =>
        (await readCandidates(file, sheet, { page, signal: more.signal })).pages[0];
      await this.find(pages, progress, count > 1 ? { count, read } : undefined);
    });
  }

  /** Takes sheets that were read from the new file already. With `isSearched`, the matcher has declined them. */
  takePages(pages: readonly Sheet[], isSearched = false): void {
    const read = async (page: number): Promise<Sheet | undefined> =>
      pages.find((one) => pageOf(one) === page);
    const question = pages.length > 1 ? { count: Math.max(...pages.map(pageOf)), read } : undefined;
    const likely = likelyPages(this.host.sheet, pages);
    this.run((progress) =>
      isSearched ? this.askUser(likely, progress, question) : this.find(likely, progress, question),
    );
  }

  private get isMarking(): boolean {
    return !!this.points && !this.points.isComplete && !this.progress;
  }

  private takePage({ count, read }: PageQuestion, page: number): void {
    const notPage = new UnitError('unreadable', revisionMessage('revision.notPage', { count }));
    if (!Number.isInteger(page) || page < 1 || page > count) throw notPage;
    this.run(async (progress) => {
      const sheet = await read(page, progress);
      if (!sheet) throw notPage;
      await this.find([sheet], progress);
    });
  }

  private run(work: (progress: Progress) => Promise<void>): void {
    this.abort();
    const { host, signal } = this;
    const onProgress = (share: number): unknown => signal.aborted || (this.progress = { share });
    this.progress = {};
    work({ signal, onProgress }).then(
      () => signal.aborted || (this.progress = undefined),
      (error: unknown) => {
        if (signal.aborted) return;
        if (this.points?.isComplete) this.back();
        this.progress = undefined;
        host.notices.failWithRetry('tool', error, () => this.run(work));
      },
    );
  }

  private async find(pages: readonly Sheet[], progress: Progress, question?: PageQuestion): Promise<void> {
    const { host } = this;
    const { sheet } = host;
    const revision = await search(host, sheet, pages, progress);
    progress.signal!.throwIfAborted();
    if (!revision) return this.askUser(pages, progress, question);
    this.commit(withRevision(host.project, sheet, revision));
    const { page } = revision.page.image!;
    if (!question || !page || host.tool === this) return;
    const text = host.i18n.t(revisionMessage('revision.replacedByPage', { page }));
    host.notices.show({ topic: 'tool', text, mild: true });
  }

  private async askUser(
    [page]: readonly Sheet[],
    { signal }: Progress,
    question?: PageQuestion,
  ): Promise<void> {
    this.question = question;
    if (question) return;
    const picture = await decoded(this.host, page.image!, page.name);
    if (signal!.aborted) return picture.close();
    const points = new TwoPoints(this.host.sheet.image!, page);
    this.revised = { picture, fitted: points.fitted(picture) };
    this.points = points;
    this.host.select();
  }

  /** Told where to look, the matcher often succeeds after all, and it is far more exact than two clicks. */
  private async propose(points: TwoPoints, progress: Progress): Promise<void> {
    const { host } = this;
    const { sheet } = host;
    const [page, marked] = [points.page, points.alignment!];
    const found = await search(host, sheet, [page], progress, marked);
    const revision =
      found && points.agreesWith(found.alignment)
        ? found
        : await revisionBy(host, sheet, page, marked, progress);
    progress.signal!.throwIfAborted();
    const toOld = inverse(revision.alignment.homography);
    this.proposal = {
      revision,
      picture: inTwoColors(host.pictures.current!, this.revised!.picture, toOld, 'old'),
    };
  }

  private commit(project: Project): void {
    const { host, review } = this;
    if (!host.editProject(project)) return;
    if (host.sheet.previous && host.offers(review)) host.setTool(review);
    else host.putToolDown();
    host.announce(host.i18n.t(revisionMessage('revision.replaced')));
  }
}
