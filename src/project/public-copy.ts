// The project as pages and scripts get it: plain JSON data, with a `data:` URL for each file.

import { SAME_FILE, withDataUrls } from './files.js';
import { copyData, isSameData } from './plain-data.js';
import type { Project, Sheet } from './types.js';

/** The sheets as in a project file, where a picture that several share is written only for the first. */
function withSharedPictures(this: readonly Sheet[]): Sheet[] {
  const firstWith = new Map<string, Sheet>();
  // A page may have put anything into the list.
  return this.map((sheet) => {
    const src = sheet?.image?.src;
    if (typeof src !== 'string' || !src.startsWith('data:')) return sheet;
    const first = firstWith.get(src);
    if (!first) firstWith.set(src, sheet);
    return first ? { ...sheet, image: { ...sheet.image!, src: SAME_FILE + first.id } } : sheet;
  });
}

/**
 * Every sheet has its picture's whole URL, which costs nothing because they share the string. Only `JSON.stringify`
 * would repeat it, so the list has a hidden `toJSON`. On the list, that also survives a spread of the project.
 */
export function toPlainProject(project: Project): Project {
  const copy = copyData(withDataUrls(project));
  Object.defineProperty(copy.sheets, 'toJSON', {
    value: withSharedPictures,
    configurable: true,
    writable: true,
  });
  return copy;
}

const copies = new WeakMap<Project, Project>();

/**
 * The same copy for as long as nobody changes it, since frameworks compare by identity. A copy that a page has
 * changed stays that page's own, and the next reader gets a new one.
 */
export function publicCopyOf(project: Project): Project {
  const last = copies.get(project);
  const copy = last && isSameData(withDataUrls(project), last) ? last : toPlainProject(project);
  copies.set(project, copy);
  return copy;
}
