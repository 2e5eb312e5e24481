import type { Sheet } from '../project/types.js';

/** A sheet's name as a file's. A sidecar only works under its picture's name, so as little as possible changes. */
export const fileTitle = ({ name }: Pick<Sheet, 'name'>): string =>
  name
    .replace(/[\p{C}\\/:*?"<>|]+/gu, '-')
    .replace(/^[.\s-]+|[.\s-]+$/g, '')
    .slice(0, 100) || 'project';
