// A sheet's pictures and depth map, and a point's photos, are each a link (`src`) or a file that the project holds (`file`).
// Pages and JSON files know only `src`, with a `data:` URL for such a file.

import { cached } from '../cached.js';
import { EmbeddedFile } from './embedded-file.js';
import type { FileSource, Measurement, Project, Sheet } from './types.js';

/** It is cached because each move of a drag is checked against the limits. */
const photosIn = cached((shapes: readonly Measurement[]): FileSource[] =>
  shapes.filter(({ photos }) => photos).flatMap(({ photos }) => photos!),
);

export const photosOf = ({ sheets }: Project): FileSource[] =>
  sheets.flatMap(({ measurements }) => photosIn(measurements));

const sourcesOf = (project: Project): FileSource[] =>
  [
    ...project.sheets.flatMap(({ image, previous, depth }) => [image, previous, depth]),
    ...photosOf(project),
  ].filter((source) => !!source);

export const filesOf = (project: Project): EmbeddedFile[] => [
  ...new Set(sourcesOf(project).flatMap(({ file }) => file ?? [])),
];

export const linksOf = (project: Project): string[] => [
  ...new Set(sourcesOf(project).flatMap(({ src }) => src || [])),
];

export const isSameFile = (one?: FileSource | null, other?: FileSource | null): boolean =>
  one?.file === other?.file && one?.src === other?.src;

/** Gives a source another link or file. */
export function withSource<Source extends FileSource>(source: Source, next: string | EmbeddedFile): Source {
  const { src: _, file: __, ...rest } = source;
  return { ...(typeof next === 'string' ? { src: next } : { file: next }), ...rest } as Source;
}

type Replace<Old> = (old: Old, sheet: Sheet) => string | EmbeddedFile | undefined;

/** Replaces each photo for which `replace` gives something. It is the same shape if that is none. */
export function withPhotosReplaced(
  shape: Measurement,
  replace: (photo: FileSource) => string | EmbeddedFile | undefined,
): Measurement {
  const photos = shape.photos?.map((photo) => {
    const next = replace(photo);
    return next ? withSource(photo, next) : photo;
  });
  return photos?.some((photo, i) => photo !== shape.photos![i]) ? { ...shape, photos } : shape;
}

/** A measurement as plain JSON data. */
export const withPhotoUrls = (shape: Measurement): Measurement =>
  withPhotosReplaced(shape, ({ file }) => file?.dataUrl);

function withSources(project: Project, replace: Replace<FileSource>): Project {
  const replaced = (sheet: Sheet, key: 'image' | 'previous' | 'depth'): Sheet => {
    const source = sheet[key];
    const next = source && replace(source, sheet);
    return next ? { ...sheet, [key]: withSource(source, next) } : sheet;
  };
  const withPhotos = (sheet: Sheet): Sheet => {
    if (!photosIn(sheet.measurements).length) return sheet;
    const replaceIn = (shape: Measurement): Measurement =>
      withPhotosReplaced(shape, (photo) => replace(photo, sheet));
    return { ...sheet, measurements: sheet.measurements.map(replaceIn) };
  };
  const sheets = project.sheets.map((sheet) =>
    withPhotos((['image', 'previous', 'depth'] as const).reduce(replaced, sheet)),
  );
  return { ...project, sheets };
}

/** Replaces each link for which `replace` gives something. */
export const withLinksReplaced = (project: Project, replace: Replace<string>): Project =>
  withSources(project, ({ src }, sheet) => (src ? replace(src, sheet) : undefined));

/** Replaces each file for which `replace` gives something. */
export const withFilesReplaced = (project: Project, replace: Replace<EmbeddedFile>): Project =>
  withSources(project, ({ file }, sheet) => file && replace(file, sheet));

/** The project as plain JSON data. */
export const withDataUrls = (project: Project): Project => withFilesReplaced(project, (file) => file.dataUrl);

/** The file in a `data:` URL. One that is `known` is not decoded again. */
export const fileAt = (url: string, known: readonly EmbeddedFile[]): EmbeddedFile | undefined =>
  known.find((file) => file.isKnownAs(url)) ?? EmbeddedFile.fromDataUrl(url);

/** Undoes `withDataUrls`. */
export function withFilesDecoded(project: Project, known: readonly EmbeddedFile[] = []): Project {
  const files = new Map(linksOf(project).map((url) => [url, fileAt(url, known)]));
  return withLinksReplaced(project, (url) => files.get(url));
}

/** In JSON, a `src` of this prefix and a sheet's id stands for that sheet's picture file. */
export const SAME_FILE = 'sheet:';

const TYPES: Record<string, string> = {
  jpg: 'image/jpeg',
  png: 'image/png',
  tif: 'image/tiff',
  svg: 'image/svg+xml',
  gif: 'image/gif',
  bmp: 'image/bmp',
  webp: 'image/webp',
  avif: 'image/avif',
  heic: 'image/heic',
  pdf: 'application/pdf',
  pfm: 'image/x-portable-floatmap',
};

/** The usual ending of a file of a media type, without the dot. */
export const endingOf = (type: string): string =>
  Object.keys(TYPES).find((key) => TYPES[key] === type) ?? 'bin';

/** A file's media type, or the one that a link suggests. */
export function mediaTypeOf({ file, src = '' }: FileSource): string | undefined {
  if (file) return file.type.split(';')[0];
  if (src.startsWith('data:')) return /^data:([^;,]*)/.exec(src)![1].toLowerCase();
  const ending = /^[^?#]*\.(\w+)($|[?#])/.exec(src)?.[1].toLowerCase() ?? '';
  return Object.entries(TYPES).find(([key, type]) => ending === key || type === `image/${ending}`)?.[1];
}
