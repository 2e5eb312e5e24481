import type { Project, Sheet } from '../project/types.js';

/** Leaves room for an ending within the 255 characters that file systems allow. */
const MAX_LETTERS = 100;

/** A sheet's name made safe for a file. It changes little, since a sidecar must have its picture's name. */
export const fileTitle = ({ name }: Pick<Sheet, 'name'>): string =>
  name
    .replace(/[\p{C}\\/:*?"<>|]+/gu, '-')
    .replace(/^[.\s-]+|[.\s-]+$/g, '')
    .slice(0, MAX_LETTERS)
    // The cut may fall within a character, and half of one cannot be put in a URL.
    .replace(/\p{Cs}$/u, '') || 'project';

/** For a file that holds all of a project, or with `isOneSheet` only this sheet. */
export function exportTitle({ name, sheets }: Project, sheet: Sheet, isOneSheet: boolean): string {
  if (!name?.trim()) return fileTitle(sheet);
  const isPart = isOneSheet && sheets.length > 1;
  return fileTitle({ name: isPart ? `${name.slice(0, MAX_LETTERS / 2)} - ${sheet.name}` : name });
}
