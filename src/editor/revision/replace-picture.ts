// The ways to a replacement that do not start at its tool: a page's call, and the offer after opening a file.

import { CodedError } from '../../coded-error.js';
import { revisionMessage } from '../../messages/en/revision.js';
import { USUAL_SIGMA } from '../../project/points.js';
import type { Project, Sheet } from '../../project/types.js';
import { alignmentByPoints } from '../../revision/alignment.js';
import type { Revision } from '../../revision/search.js';
import type { ProjectLoading, TaskQueue } from '../interfaces.js';
import type { NoticeAction } from '../notices.js';
import { changesTool, replaceTool } from '../tools/revision-tools.js';
import type { ToolHost } from '../tools/tool.js';
import { ReplaceTool } from './replace-tool.js';
import {
  changedShapesOf,
  checkReplaceable,
  readCandidates,
  revisionBy,
  search,
  withBareReplaced,
  withRevision,
  type ReplaceOptions,
} from './replacing.js';

export type ReplaceHost = ToolHost & ProjectLoading;

/** What `replacePicture` has done. */
export interface Replacement {
  /** The ids of the measurements that are marked `drawingChanged`, and need a look. */
  changed: string[];
  /** The page of the file that was taken, from 1. */
  page: number;
}

/** Picks up the tool on a sheet, with the pages of the new file. */
export function startReplacing(
  host: ReplaceHost,
  sheetId: string,
  pages: readonly Sheet[],
  isSearched = false,
): void {
  host.showSheet(sheetId);
  const tool = new ReplaceTool(host, changesTool);
  const fresh = [tool];
  host.setTool({ ...replaceTool, create: () => fresh.pop() ?? new ReplaceTool(host, changesTool) });
  if (host.tool === tool) tool.takePages(pages, isSearched);
}

const isPixel = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

function revisionByPoints(
  host: ReplaceHost,
  sheet: Sheet,
  page: Sheet,
  options: ReplaceOptions,
): Promise<Revision> {
  const { points } = options;
  if (
    !Array.isArray(points) ||
    points.length < 2 ||
    !points.every((one) => isPixel(one?.from) && isPixel(one.to))
  )
    throw new CodedError('invalid-points', revisionMessage('revision.badPoints'));
  const alignment = alignmentByPoints(
    points,
    [USUAL_SIGMA.image, USUAL_SIGMA.image],
    [sheet.image!, page.image!],
  );
  if (!alignment) throw new CodedError('invalid-points', revisionMessage('revision.tooClose'));
  return revisionBy(host, sheet, page, alignment, options);
}

function tellOfChanges(host: ReplaceHost, { id, previous }: Sheet, count: number): void {
  const review = { label: changesTool.label, run: (): void => host.setTool(changesTool) };
  host.notices.show({
    topic: 'revision',
    text: host.i18n.t(revisionMessage('revision.someChanged', { count })),
    mild: true,
    actions: host.offers(changesTool) ? [review] : [],
    holds: () =>
      host.sheet.id === id &&
      host.sheet.previous === previous &&
      !host.tool.display.pointsOutChanges &&
      changedShapesOf(host.sheet).length > 0,
  });
}

function offerPoints(host: ReplaceHost, { id, image }: Sheet, pages: readonly Sheet[]): void {
  const run = (): void => {
    host.notices.clear('file');
    startReplacing(host, id, pages, true);
  };
  const actions: NoticeAction[] = [{ label: revisionMessage('revision.byHand'), run }];
  const text = host.i18n.t(revisionMessage('revision.noMatch'));
  if (host.offers(replaceTool))
    host.notices.show({ topic: 'file', text, actions, holds: () => host.sheet.image === image });
}

/** Replaces the shown sheet's picture as one step, once all that is being opened is open. */
export async function replacePicture(
  host: ReplaceHost,
  sources: TaskQueue,
  file: Blob,
  options: ReplaceOptions,
): Promise<Replacement> {
  let declined: [sheet: Sheet, pages: Sheet[]] | undefined;
  const commit = (project: Project, { id }: Sheet): Replacement => {
    host.apply(project);
    const sheet = host.project.sheets.find((one) => one.id === id)!;
    const changed = changedShapesOf(sheet).map((shape) => shape.id);
    if (changed.length) tellOfChanges(host, sheet, changed.length);
    return { changed, page: sheet.image!.page ?? 1 };
  };
  const work = sources.run('empty.loading', async (task) => {
    const signal = AbortSignal.any([task.signal!, options.signal ?? []].flat());
    const onProgress = (share: number): void => [task, options].forEach((one) => one.onProgress?.(share));
    const { sheet } = host;
    checkReplaceable(host, sheet);
    const { pages } = await readCandidates(file, sheet, { ...options, signal });
    signal.throwIfAborted();
    host.endDraft();
    const bare = withBareReplaced(host.project, sheet, pages[0]);
    if (bare) return commit(bare, sheet);
    const revision = await (options.points
      ? revisionByPoints(host, sheet, pages[0], { ...options, signal })
      : search(host, sheet, pages, { signal, onProgress }));
    signal.throwIfAborted();
    if (!revision) {
      declined = [sheet, pages];
      throw new CodedError('no-match', revisionMessage('revision.noMatch'));
    }
    host.endDraft();
    return commit(withRevision(host.project, sheet, revision), sheet);
  });
  return work.finally(() => declined && offerPoints(host, ...declined));
}
