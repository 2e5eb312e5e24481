import type { I18n } from '../../i18n/i18n.js';
import { EXPORTS } from '../../messages/en/exports.js';
import { REPORT } from '../../messages/en/report.js';

const EXPORT_TEXTS = { ...EXPORTS, ...REPORT };

export type ExportKey = keyof typeof EXPORT_TEXTS;

/** Knows the texts of exports, which load with the writers. */
export type ExportI18n = I18n<ExportKey>;

export const withExportTexts = (i18n: I18n): ExportI18n => i18n.withTexts(EXPORT_TEXTS);
