/** Well above what people bring, and within what a browser tab survives. docs/limits.md lists them. */
export const LIMITS = {
  /** A page may ask for a file as a data URL, and a string ends at about 500 million characters. */
  fileBytes: 300e6,
  /** Of all the files that a project holds. */
  embeddedBytes: 1000e6,
  /** Of a saved project: its files as base64, which is a third longer, and its work. */
  projectBytes: 1500e6,
  /** Of a saved project's JSON without its files. It has to fit in a string. */
  projectTextBytes: 500e6,
  textBytes: 50e6,
  /** By how much an archive's files may exceed the archive's own size. */
  unzippedBytes: 300e6,
  zipEntries: 2000,
  pixels: 400e6,
  side: 65_535,
  /** Of a picture that is decoded in script: TIFF and HEIC. */
  scriptedPixels: 150e6,
  /** Of a PDF page or an SVG. One with more is read as pixels. */
  segments: 500_000,
  depthCells: 50e6,
  pages: 5000,
  sheets: 500,
  nesting: 100,
  pins: 10_000,
  /** Of each other kind of reference on a sheet, and of its details. */
  references: 1000,
  measurements: 10_000,
  vertices: 100_000,
  /** On one point, and in a project. A phone holds them all in memory. */
  pointPhotos: 20,
  photos: 500,
  /** Of the page's own `data` on one measurement, sheet or project, as JSON. */
  dataCharacters: 32_000,
  dataNesting: 32,
  /** Of one area. */
  openings: 1000,
  /** In metres: a side of a rectangle of a typed size. Beyond it, the Earth's curve would show. */
  fixedSide: 10_000,
  /** On one profile. */
  heightLimits: 200,
} as const;
