import type { UnitChoice } from '../formats/read/pdf.js';
import { loadModule } from '../load-module.js';
import { changed } from '../project/edits.js';
import { paperScale, POINT_METERS } from '../project/paper.js';
import type { Sheet } from '../project/types.js';
import type { ScaleNote, ScaleReading, View } from './dimensions/types.js';
import { withViews } from './dimensions/with-dimensions.js';

/** Scales that differ by less than this share are the same. A sheet fitted to other paper differs by 1.7 % or more. */
const SAME_SCALE = 0.004;

const isSame = (one: number, other: number): boolean => Math.abs(one / other - 1) < SAME_SCALE;

/** A view of a PDF page as `1:105.6`. Other pictures have no size on paper. */
export const scaleTextOf = ({ image }: Sheet, { metersPerPixel }: Pick<View, 'metersPerPixel'>): string =>
  image?.paper ? paperScale(image, Number((metersPerPixel / POINT_METERS).toPrecision(4))).text : '';

export interface NoteCheck {
  /** The note as a ratio, such as `1:48`. */
  stated: string;
  ratio: number;
  verdict: 'confirmed' | 'shrunk' | 'enlarged';
  /** Other notes, whose views have too few dimensions to be found. */
  unmatched: string[];
}

/** How the printed note that belongs to the main view compares with its dimensions. */
export function checkNote(
  { image }: Sheet,
  { views: [main, ...others], notes }: ScaleReading,
): NoteCheck | undefined {
  if (!main || !image?.paper) return undefined;
  const fits = (view: View, { ratio }: ScaleNote): boolean =>
    isSame(view.metersPerPixel, ratio * POINT_METERS);
  const misfit = ({ ratio }: ScaleNote): number =>
    Math.abs(Math.log(main.metersPerPixel / (ratio * POINT_METERS)));
  const [note] = notes
    .filter((one) => fits(main, one) || !others.some((view) => fits(view, one)))
    .sort((a, b) => misfit(a) - misfit(b));
  if (!note) return undefined;
  const verdict = fits(main, note)
    ? 'confirmed'
    : main.metersPerPixel > note.ratio * POINT_METERS
      ? 'shrunk'
      : 'enlarged';
  const shrinkage = main.metersPerPixel / (note.ratio * POINT_METERS);
  const unmatched = notes
    .filter((one) => ![main, ...others].some((view) => fits(view, { ...one, ratio: one.ratio * shrinkage })))
    .map(({ text }) => text);
  return {
    stated: paperScale(image, note.ratio).text,
    ratio: note.ratio,
    verdict,
    unmatched: [...new Set(unmatched)],
  };
}

/**
 * The sheet with its dimensions as references. A scale that its file states stays only where they agree with it.
 * @param choices What the file's scale may mean, where it leaves its unit blank.
 */
export function withProvedScale(
  sheet: Sheet,
  { views }: ScaleReading,
  choices: readonly UnitChoice[] = [],
): Sheet {
  const stated = [sheet, ...choices].find(
    ({ scale }) => scale && isSame(scale.metersPerPixel, views[0].metersPerPixel),
  );
  const details = stated?.details ?? sheet.details.filter(({ factor }) => !sheet.scale || !factor);
  // The file's own viewports mark the other views better than their dimensions can.
  const used = stated?.details.length ? views.slice(0, 1) : views;
  return withViews(changed(sheet, { scale: stated?.scale, details }), used, (view) =>
    scaleTextOf(sheet, view),
  );
}

/** The meanings of a blank unit in a sheet's PDF, where it has no scale yet. */
export async function blankUnitOf({ image, scale }: Sheet): Promise<UnitChoice[]> {
  if (scale || !image?.paper || !image.file) return [];
  const byPage = await (await loadModule(() => import('../formats/read/pdf.js'))).unitChoicesOf(image.file);
  return byPage[(image.page ?? 1) - 1] ?? [];
}

export const agreeingCount = ({ dimensions }: View): number =>
  dimensions.filter(({ agrees }) => agrees).length;
