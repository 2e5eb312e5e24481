import { LIMITS } from '../../project/limits.js';
import { checkLimit, FormatError } from '../errors.js';
import type { InputFile, ReadContext } from './context.js';

/** The pages to open of a file that has `count`, numbered from 1. */
export function choosePages(count: number, file: InputFile, { options: { pages } }: ReadContext): number[] {
  checkLimit(count, LIMITS.pages, 'pages');
  const ask = (message: string): FormatError =>
    new FormatError('pages-needed', message, { option: 'pages', count, file: file.name });
  if (count === 1) return [1];
  if (pages === 'ask') throw ask(`It has ${count} pages. Choose those to open.`);
  const chosen = String(pages ?? `1-${count}`)
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean)
    .flatMap((range) => {
      const [, first, last = first] = (/^(\d+)(?:-(\d+))?$/.exec(range) ?? []).map(
        (part) => part && Number(part),
      ) as number[];
      if (!(first >= 1 && last >= first && last <= count))
        throw ask(`"${range}" is not among its pages, 1 to ${count}.`);
      return Array.from({ length: last - first + 1 }, (_, i) => first + i);
    });
  if (!chosen.length || chosen.length > LIMITS.sheets)
    throw ask(`Choose from 1 to ${Math.min(count, LIMITS.sheets)} of its ${count} pages.`);
  return [...new Set(chosen)];
}

export const pageName = (title: string, page: number, count: number): string =>
  count > 1 ? `${title}, page ${page}` : title;
