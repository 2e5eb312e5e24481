import type { Sheet } from '../../../project/types.js';
import type { ExportI18n } from '../texts.js';
import type { ReportedSheet } from './sections.js';

/** What there is to say of the sheets, each text once. It names its sheets, unless it holds for all. */
export function textsBySheet(
  { t }: ExportI18n,
  sheets: readonly ReportedSheet[],
  textsOf: (sheet: Sheet) => string[],
): string[] {
  const names = new Map<string, string[]>();
  for (const { sheet } of sheets)
    for (const text of new Set(textsOf(sheet))) names.set(text, [...(names.get(text) ?? []), sheet.name]);
  return [...names].map(([text, those]) =>
    those.length === sheets.length ? text : t('report.ofSheets', { sheets: those, text }),
  );
}
