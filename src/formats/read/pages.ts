import { LIMITS } from '../../project/limits.js';
import { checkLimit, errorsOf } from '../errors.js';
import type { InputFile, ReadContext } from './context.js';

/** The pages to open of a file that has `count`, numbered from 1. */
export function choosePages(count: number, file: InputFile, { options: { pages } }: ReadContext): number[] {
  checkLimit(count, LIMITS.pages, 'limit.pages');
  const ask = errorsOf('pages-needed', { option: 'pages', count, file: file.name });
  if (count === 1) return [1];
  if (pages === 'ask') throw ask('read.choosePages', { count });
  const chosen = String(pages ?? `1-${count}`)
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean)
    .flatMap((range) => {
      const [, first, last = first] = (/^(\d+)(?:-(\d+))?$/.exec(range) ?? []).map(
        (part) => part && Number(part),
      ) as number[];
      if (!(first >= 1 && last >= first && last <= count)) throw ask('read.noSuchPages', { range, count });
      return Array.from({ length: last - first + 1 }, (_, i) => first + i);
    });
  if (!chosen.length || chosen.length > LIMITS.sheets)
    throw ask('read.pageCount', { limit: Math.min(count, LIMITS.sheets), count });
  return [...new Set(chosen)];
}

export const pageName = (title: string, page: number, count: number): string =>
  count > 1 ? `${title}, page ${page}` : title;
