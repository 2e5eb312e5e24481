// Imports that the plugins in scripts/rollup resolve.

/** A module bundled on its own, or a package's finished worker. */
declare module 'worker:*' {
  const script: { source: string; fileUrl?: () => string };
  export default script;
}

/** A file's content. */
declare module 'text:*' {
  const content: string;
  export default content;
}

/** A file's content as a `data:` URL. */
declare module 'bytes:*' {
  const url: string;
  export default url;
}

/** A file of WebAssembly text, assembled, as a `data:` URL. */
declare module 'wasm:*' {
  const url: string;
  export default url;
}

/** The character maps of pdf.js, by file name, as base64. */
declare module 'cmaps:*' {
  const files: Record<string, string | undefined>;
  export default files;
}

/** Where the standalone folder has its copy of a library. Other builds have none. */
declare module 'url:*' {
  const urlOf: (() => string) | undefined;
  export default urlOf;
}

/** The release that we were built with, whichever the page has installed. */
declare module 'bundled:maplibre-gl' {
  export * from 'maplibre-gl';
}

declare module 'libheif-js/libheif-wasm/libheif-bundle.mjs' {
  const create: () => unknown;
  export default create;
}

/** In Node, importing it has pdf.js do its work on the same thread. */
declare module 'pdfjs-dist/legacy/build/pdf.worker.mjs';

declare module 'shpjs' {
  export function parseShp(bytes: Uint8Array): import('geojson').Geometry[];
  export function parseDbf(bytes: Uint8Array, encoding: string): Record<string, unknown>[];
}

declare module 'mgrs' {
  /** The west, south, east and north of a reference's square. */
  export function inverse(reference: string): number[];
}
