// Imports that rollup.config.mjs resolves.

/** A module bundled on its own, as source text. */
declare module 'worker:*' {
  const source: string;
  export default source;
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
