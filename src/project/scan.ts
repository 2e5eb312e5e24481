import { scanMessage } from '../messages/en/scans.js';
import { UnitError } from '../units/errors.js';
import { changed } from './edits.js';
import { isScalable } from './kind.js';
import { hasPaperSize, statedScale } from './paper.js';
import type { Sheet } from './types.js';

const DPI = { min: 10, max: 20_000 };

/** Gives a scan the resolution that the user knows, such as `300` or `200x100`. Its stated scale follows. */
export function withDpi(sheet: Sheet, stated: number | string): Sheet {
  if (!sheet.image || isScalable(sheet.image)) return sheet;
  const text = String(stated).slice(0, 40);
  const values = text
    .replace(/dpi|ppi/gi, '')
    .replaceAll(',', '.')
    .split(/[x×]/i)
    .map(Number);
  if (values.length > 2 || !values.every((value) => value >= DPI.min && value <= DPI.max))
    throw new UnitError('unreadable', scanMessage('scan.notDpi', { text }));
  const [dpi, down = dpi] = values;
  const image = changed(sheet.image, { dpi, pixelAspect: dpi === down ? undefined : dpi / down });
  return changed(sheet, { image, scale: sheet.scale && statedScale(image, sheet.scale.text) });
}

/** Gives a sheet a scale such as `1:100`. */
export function withStatedScale(sheet: Sheet, text: string): Sheet {
  const { image } = sheet;
  if (image && hasPaperSize(image)) return { ...sheet, scale: statedScale(image, text) };
  const isScan = image?.kind === 'plan' && !isScalable(image);
  throw new UnitError('unreadable', scanMessage(isScan ? 'scan.needsDpi' : 'scan.needsPaper'));
}
