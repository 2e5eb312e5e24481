import type {
  Camera,
  Distance,
  ImageKind,
  ModelName,
  NorthArrow,
  Pin,
  Pixel,
  Pose,
  Rectangle,
  StatedScale,
  StraightLine,
} from '../calibration/types.js';
import type { Crs } from '../crs/types.js';
import type { LngLat } from '../geodesy/types.js';
import type { Shape } from '../measure/shape.js';
import type { LengthUnit, Units } from '../units/units.js';
import type { EmbeddedFile } from './embedded-file.js';
import type { PageData } from './page-data.js';

/** The document that holds all of a user's work. Plain JSON; never changed in place. */
export interface Project {
  format: 'geo-image-measure';
  /** All are read, and 3 is written. */
  version: 1 | 2 | 3;
  /** It heads the report and names the exported files. */
  name?: string;
  /** Those that the user chose to see figures in. */
  units?: Units;
  report?: ReportSettings;
  /** The page's own JSON, of up to 32,000 characters. */
  data?: PageData;
  sheets: Sheet[];
}

/** What the user chose for the PDF report. */
export interface ReportSettings {
  /** Its sender and its recipient, as free text of a few lines. */
  from?: string;
  to?: string;
  /** Whether it ends with each reference and how well that fits. */
  appendix?: boolean;
}

/** One picture with its references and measurements, or the bare map. */
export interface Sheet {
  id: string;
  name: string;
  image: SheetImage | null;
  /** The drawing that `image` has replaced. It is only shown for comparison. */
  previous?: PreviousImage;
  model: ModelName | 'auto';
  pins: SheetPin[];
  distances: SheetDistance[];
  rectangles: SheetRectangle[];
  lines: SheetLine[];
  measurements: Measurement[];
  details: Detail[];
  /** The system that the picture was drawn in. */
  crs?: Crs;
  /** The file's own mapping from pixels to `crs`; see `CalibrationInput.georeference`. */
  georeference?: { coefficients: number[]; enabled: boolean };
  scale?: SheetScale;
  north?: NorthArrow;
  /** The camera that the user gave, and the one that the photo names. Both count only for a photo. */
  camera?: Camera;
  exifCamera?: Camera;
  /** Which of them to use. Default: the given one, if there is one. */
  focal?: 'given' | 'exif' | 'mean' | 'none';
  pose?: Pose & { enabled: boolean };
  /** Where the photo was taken. It only centres the map. */
  takenAt?: LngLat;
  depth?: SheetDepth;
  /** Known positions to pin to. */
  places?: Place[];
  /** Only the picture inside this outline is shown. */
  crop?: Pixel[];
  /** Where the picture is shown until pins place it. No figure depends on it. */
  rough?: RoughPlace;
  /** The page's own JSON, of up to 32,000 characters. */
  data?: PageData;
}

export interface FileSource {
  /** A URL; a `data:` URL for a file that the user opened. */
  src?: string;
  /**
   * Within the library, this stands in for a `data:` URL.
   * @internal
   */
  file?: EmbeddedFile;
}

/** What a known length was typed in. Lengths themselves are always in metres. */
export type TypedUnit = LengthUnit | 'ft-in';

export interface SheetImage extends FileSource {
  width: number;
  height: number;
  kind: ImageKind;
  /** Of a PDF or TIFF with several, from 1. */
  page?: number;
  /** For a PDF, whose pixels are points of 1/72 inch: whether the page is drawn or a scan. */
  paper?: 'drawn' | 'scanned';
  /** The EXIF orientation, 2 to 8. GIS tools ignore it, so their pixels have to be turned. */
  orientation?: number;
  /** Of a scan or an SVG whose size on paper is known: its pixels to an inch, across. */
  dpi?: number;
  /** A pixel's height on paper over its width, where they differ: 2 for a fax of 200 by 100 dpi. */
  pixelAspect?: number;
}

export interface PreviousImage extends SheetImage {
  /** From its pixels to those of the sheet's picture: nine numbers by rows. */
  homography: number[];
}

export interface SheetScale extends StatedScale {
  /** As it was stated, such as `1:100`. */
  text: string;
}

export interface Place {
  name: string;
  lngLat: LngLat;
  /** A 68 % radius in metres. */
  accuracy?: number;
  /** Of a device's fix; see `Pin.time`. */
  time?: number;
}

export interface SheetPin extends Pin {
  id: string;
  enabled: boolean;
}

export interface SheetDistance extends Distance {
  id: string;
  unit?: TypedUnit;
  /** Where it was read from a dimension on the drawing: that dimension's text. */
  printed?: string;
  /** Where it stands for a known area: that area, in square metres. */
  fromArea?: number;
  enabled: boolean;
}

export interface SheetRectangle extends Rectangle {
  id: string;
  corners: Pixel[];
  unit?: TypedUnit;
  enabled: boolean;
}

export interface SheetLine extends StraightLine {
  id: string;
  points: Pixel[];
  enabled: boolean;
}

export interface SheetDepth extends FileSource {
  /** A PFM file as a `data:` URL. */
  src: string;
  kind: 'metric' | 'inverse';
  /** One sigma of a point's depth, as a share of it. */
  accuracy?: number;
  /** Lengths are measured in space, and the known distances correct the depth. */
  enabled: boolean;
}

/** `'image'`: points are pixels. `'world'`: points are `[lng, lat]`. */
export type Space = 'image' | 'world';

export interface Measurement extends Shape {
  id: string;
  name: string;
  /** Measurements with the same group are totalled together. */
  group?: string;
  /** Free text. A construction writes here what it was made from. */
  note?: string;
  /** Of a point. Each is a link, or a file that the project holds. */
  photos?: FileSource[];
  space: Space;
  /** As `#rrggbb`. */
  color: string;
  /** In CSS pixels. */
  lineWidth?: number;
  fillOpacity?: number;
  /** False keeps the user from changing it. */
  editable?: boolean;
  /** The drawing was replaced and differs under it, and nobody has checked it since. */
  drawingChanged?: boolean;
  /** What the drawing's own label states, in square metres. No figure comes from it. */
  printedArea?: number;
  /** The page's own JSON, of up to 32,000 characters. */
  data?: PageData;
  /** Where its sizes were typed: from its first point to each point. A new calibration then keeps its size. */
  offsets?: [meters: number, azimuth: number][];
}

/** A part of a sheet with its own scale, from the distances inside it or else from `factor`. */
export interface Detail {
  id: string;
  name: string;
  outline: Pixel[];
  /** Its lengths over what the sheet's scale would give: 0.5 for a 1:50 detail on a 1:100 sheet. */
  factor?: number;
}

export interface RoughPlace {
  center: LngLat;
  metersPerPixel: number;
  /** Degrees clockwise from north of the image's up. */
  rotation: number;
}
