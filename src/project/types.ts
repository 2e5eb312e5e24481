import type { Distance, ImageKind, ModelName, Pin, Pixel, StatedScale } from '../calibration/types.js';
import type { Crs } from '../crs/types.js';
import type { LngLat } from '../geodesy/types.js';
import type { Shape } from '../measure/shape.js';

/** The document that holds all of a user's work. Plain JSON; never changed in place. */
export interface Project {
  format: 'geo-image-measure';
  version: 1;
  sheets: Sheet[];
}

/** One picture with its references and measurements, or the bare map. */
export interface Sheet {
  id: string;
  name: string;
  image: SheetImage | null;
  model: ModelName | 'auto';
  pins: SheetPin[];
  distances: SheetDistance[];
  measurements: Measurement[];
  details: Detail[];
  /** The system that the picture was drawn in. */
  crs?: Crs;
  /** The file's own mapping from pixels to `crs`; see `CalibrationInput.georeference`. */
  georeference?: { coefficients: number[]; enabled: boolean };
  scale?: SheetScale;
  /** Known positions to pin to. */
  places?: Place[];
  /** Only the picture inside this outline is shown. */
  crop?: Pixel[];
  /** Where the picture is shown until pins place it. No figure depends on it. */
  rough?: RoughPlace;
}

export interface SheetImage {
  /** A URL; a `data:` URL for a file that the user opened. */
  src?: string;
  width: number;
  height: number;
  kind: ImageKind;
  /** Of a PDF or TIFF with several, from 1. */
  page?: number;
  /** For a PDF, whose pixels are points of 1/72 inch: whether the page is drawn or a scan. */
  paper?: 'drawn' | 'scanned';
  /** The EXIF orientation, 2 to 8. GIS tools ignore it, so their pixels have to be turned. */
  orientation?: number;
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
}

export interface SheetPin extends Pin {
  id: string;
  enabled: boolean;
}

export interface SheetDistance extends Distance {
  id: string;
  enabled: boolean;
}

/** `'image'`: points are pixels. `'world'`: points are `[lng, lat]`. */
export type Space = 'image' | 'world';

export interface Measurement extends Shape {
  id: string;
  name: string;
  /** Measurements with the same group are totalled together. */
  group?: string;
  space: Space;
  /** As `#rrggbb`. */
  color: string;
  /** In CSS pixels. */
  lineWidth?: number;
  fillOpacity?: number;
  /** False keeps the user from changing it. */
  editable?: boolean;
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
