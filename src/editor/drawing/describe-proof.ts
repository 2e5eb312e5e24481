import type { ScaleReading, View } from '../../drawing/dimensions/types.js';
import { agreeingCount, checkNote } from '../../drawing/proved-scale.js';
import type { Sheet } from '../../project/types.js';
import type { I18n } from '../../i18n/i18n.js';
import { POINT_METERS } from '../../project/paper.js';

/** The scale of a part of a PDF page. Other pictures have no size on paper. */
export const viewScaleText = (i18n: I18n, { image }: Sheet, { metersPerPixel }: View): string =>
  image?.paper ? i18n.scale(metersPerPixel / POINT_METERS) : '';

/** "1:105.6, from 46 dimensions. The note says 1:48, so this sheet was shrunk." */
export function describeProof(sheet: Sheet, reading: ScaleReading, i18n: I18n): string {
  const { t } = i18n;
  const [main, ...others] = reading.views;
  const check = checkNote(sheet, reading);
  const note = check ? i18n.scale(check.ratio) : '';
  const scale = check?.verdict === 'confirmed' ? note : viewScaleText(i18n, sheet, main);
  const scales = others.map((view) => viewScaleText(i18n, sheet, view)).filter(Boolean);
  return [
    t(scale ? 'dimensions.proved' : 'dimensions.provedUnscaled', {
      scale,
      count: agreeingCount(main),
    }),
    ...(check ? [t(`dimensions.note.${check.verdict}`, { note })] : []),
    ...(scales.length ? [t('dimensions.otherViews', { scales: i18n.list([...new Set(scales)]) })] : []),
  ].join(' ');
}

/** A warning where the sheet names a scale that no dimensions bear out, unless the user has marked such a part. */
export function describeUnmatched(sheet: Sheet, reading: ScaleReading, i18n: I18n): string | undefined {
  const notes = checkNote(sheet, reading)?.unmatched ?? [];
  if (!notes.length || sheet.details.length >= reading.views.length - 1 + notes.length) return undefined;
  return i18n.t('dimensions.unmatched', { notes: i18n.list(notes) });
}
