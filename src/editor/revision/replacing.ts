// What the tool and `replacePicture` share: reading the new file, finding the drawing in it, and the edit.

import type { Pixel } from '../../calibration/types.js';
import { CodedError } from '../../coded-error.js';
import type { Question } from '../../formats/format-error.js';
import { boxCenter } from '../../geometry/box.js';
import { matchSources, sourceOf } from '../../image/matching.js';
import { resized, type Picture } from '../../image/picture.js';
import { loadModule } from '../../load-module.js';
import type { Near } from '../../matching/candidates.js';
import { project } from '../../matching/homography.js';
import { revisionMessage } from '../../messages/en/revision.js';
import type { Progress } from '../../pacer.js';
import { changed, hasWorkOnImage, withSheet } from '../../project/edits.js';
import { isSameFile } from '../../project/files.js';
import { fitsIntoProject } from '../../project/check-edit.js';
import type { Project, Sheet, SheetImage } from '../../project/types.js';
import { growthAt, type Alignment } from '../../revision/alignment.js';
import { carriedSheet } from '../../revision/carry.js';
import { findChanges, withChangesMarked } from '../../revision/changes.js';
import { findRevision, likelyPages, type Matching, type Revision } from '../../revision/search.js';
import { PAGES } from '../../revision/tuning.js';
import { inputFileOf } from '../input-file.js';
import { shownBox } from '../matching/targets.js';
import type { ToolHost } from '../tools/tool.js';

type Host = Pick<ToolHost, 'pictures'>;

/** How `replacePicture` reads the new file, and lines it up. */
export interface ReplaceOptions extends Progress {
  /** The page of a PDF or TIFF, from 1. Default: the one that is most like the old drawing. */
  page?: number;
  /** Of a locked PDF. */
  password?: string;
  /** Two or more spots far apart, each `from` a pixel of the old picture `to` one of the new. No search is made. */
  points?: readonly { from: Pixel; to: Pixel }[];
}

/** The pages of a file that may show a sheet's drawing, the likeliest first, and how many pages it has. */
export interface Candidates {
  pages: Sheet[];
  count: number;
}

export function checkReplaceable({ pictures }: Host, { image }: Sheet): void {
  if (!image || !pictures.isAvailable(image))
    throw new CodedError('no-picture', revisionMessage('revision.noPicture'));
}

export async function readCandidates(
  blob: Blob,
  sheet: Sheet,
  { page, password, signal }: ReplaceOptions,
): Promise<Candidates> {
  const [{ readIntoNew }, file] = await Promise.all([
    loadModule(() => import('../../formats/read/read.js')),
    inputFileOf(blob),
  ]);
  const read = async (pages: string): Promise<Sheet[]> => {
    const opened = await readIntoNew([file], { pages, password, signal, unit: 'none' });
    const pictures = opened.project.sheets.filter(({ image }) => image?.file);
    if (pictures.length && !opened.hadProject) return likelyPages(sheet, pictures);
    throw new CodedError('unsupported-file', revisionMessage('revision.notPicture', { name: file.name }));
  };
  try {
    return { pages: await read(page === undefined ? 'ask' : String(page)), count: 1 };
  } catch (error) {
    const { question } = error as { question?: Question };
    if (question?.option !== 'pages' || page !== undefined) throw error;
    const own = Math.min(sheet.image!.page ?? 1, question.count);
    const [first, last] = [Math.max(1, own - PAGES.most), Math.min(question.count, own + PAGES.most)];
    return { pages: await read(`${first}-${last}`), count: question.count };
  }
}

/** A picture at the size that its sheet gives it. The caller closes it. */
export const decoded = async ({ pictures }: Host, image: SheetImage, name: string): Promise<Picture> =>
  resized(await pictures.decode(image, name), image.width, image.height);

function matchingFor(host: Host, sheet: Sheet, near?: Near): Matching {
  return {
    async using(one, work) {
      const picture = await decoded(host, one.image!, one.name);
      return work(sourceOf(picture)).finally(() => picture.close());
    },
    match: (old, revised, progress) =>
      matchSources({ ...old, box: shownBox(sheet) }, revised, { ...progress, near, kind: sheet.image!.kind }),
  };
}

/** @param rough About how the two lie, which tells the matcher where to look. */
export function search(
  host: Host,
  sheet: Sheet,
  pages: readonly Sheet[],
  progress: Progress,
  rough?: Alignment,
): Promise<Revision | undefined> {
  const middle = boxCenter(shownBox(sheet));
  const near = rough && { center: project(rough.homography, middle), scale: growthAt(rough, middle) };
  return findRevision(sheet, pages, matchingFor(host, sheet, near), progress);
}

/** The revision for an alignment that someone has given. */
export async function revisionBy(
  host: Host,
  sheet: Sheet,
  page: Sheet,
  alignment: Alignment,
  { signal }: Progress,
): Promise<Revision> {
  const { using } = matchingFor(host, sheet);
  const changes = await using(sheet, (old) =>
    using(page, (revised) => findChanges(sheet, [old, revised], alignment, { signal })),
  );
  return { page, alignment, changes };
}

/** A sheet as it is now, which may have been edited since the search began. */
function presentState({ sheets }: Project, { id, image }: Sheet): Sheet {
  const sheet = sheets.find((one) => one.id === id);
  if (sheet && isSameFile(sheet.image, image) && sheet.image!.page === image!.page) return sheet;
  throw new CodedError('sheet-changed', revisionMessage('revision.sheetChanged'));
}

/** The project with a sheet's drawing replaced. The old one is kept for comparison, if the project has room. */
export function withRevision(
  project: Project,
  searched: Sheet,
  { page, alignment, changes }: Revision,
): Project {
  const old = presentState(project, searched);
  const sheet = withChangesMarked(carriedSheet(old, page, alignment), old, changes);
  // A page that was opened as a sheet of its own has served its purpose.
  const rest = { ...project, sheets: project.sheets.filter(({ id }) => id !== page.id) };
  const withOld = withSheet(rest, sheet);
  return fitsIntoProject(withOld) ? withOld : withSheet(rest, changed(sheet, { previous: undefined }));
}

/** Where nothing is tied to the old picture, the new one just takes its place. Nothing otherwise. */
export function withBareReplaced(project: Project, searched: Sheet, page: Sheet): Project | undefined {
  const old = presentState(project, searched);
  if (hasWorkOnImage(old) || old.rough) return undefined;
  const { id, name, data, places, measurements } = old;
  return withSheet(
    project,
    changed(page, { id, name, data, places, measurements: [...measurements, ...page.measurements] }),
  );
}

export const changedShapesOf = ({ measurements }: Sheet): Sheet['measurements'] =>
  measurements.filter(({ drawingChanged }) => drawingChanged);
