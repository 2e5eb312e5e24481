import type { FittedCalibration } from '../../calibration/fitted-calibration.js';
import type { Box } from '../../geometry/box.js';
import { exportMessage } from '../../messages/en/exports.js';
import type { Message } from '../../messages/message.js';
import type { Strings } from '../../messages/translate.js';
import { surveyOf } from '../../project/survey.js';
import type { Project, ReportSettings, Sheet, SheetImage } from '../../project/types.js';
import type { Units } from '../../units/units.js';
import { FormatError } from '../format-error.js';
import { paceWithin, type Pace, type Progress } from '../../pacer.js';
import type { ExportI18n } from './texts.js';

export type Canvas = OffscreenCanvasRenderingContext2D;

/** What the formats with a picture need of their surroundings: a browser, or a canvas library in Node. */
export interface Graphics {
  canvas(width: number, height: number): Canvas;
  /** A sheet's whole picture, at this many pixels for each of its own. */
  draw(image: SheetImage, scale: number, pace?: Pace): Promise<Canvas>;
  /** The same for a box of it, which can be sharper than the whole picture could. */
  drawPart?(image: SheetImage, box: Box, scale: number, pace?: Pace): Promise<Canvas>;
  encode(canvas: Canvas, type: 'image/png' | 'image/jpeg'): Promise<Uint8Array>;
  /** Paints now what a canvas has only recorded. A page needs this, or all of it would be painted in one long task. */
  flush?(canvas: Canvas): void;
}

export interface WriteOptions extends Progress {
  /** The sheet to write, for formats that hold one. Default: the first. */
  sheetId?: string;
  /** The coordinate system to write in, where the format allows a choice. */
  crs?: string;
  units?: Units;
  /** The language of the texts, as a tag such as `de` or `pt-BR`. Default: English. */
  lang?: string;
  /** How numbers and dates are printed. Default: as in `lang`. */
  locale?: string;
  /** Replacements for the texts that people read in a file, and for the notes. */
  strings?: Strings;
  /** Of the report. Default: that of the locale's region, or without one Letter for imperial units. */
  paper?: 'a4' | 'letter';
  /** Takes the place of the project's own settings for the report, field by field. */
  report?: ReportSettings;
  graphics?: Graphics;
}

export interface WriteContext {
  project: Project;
  sheet: Sheet;
  options: WriteOptions;
  /** Prints texts and figures in the language and the units of the export. */
  i18n: ExportI18n;
  /** To be awaited at each step of a long loop. It reports progress, and rejects once the export is cancelled. */
  pace: Pace;
  /** Tells the user what was left out or changed. */
  note(message: Message): void;
}

/** The context for one stage of an export, whose progress counts as `from` to `to` of the whole. */
export const stageOf = <Context extends WriteContext>(
  context: Context,
  from: number,
  to: number,
): Context => ({
  ...context,
  pace: paceWithin(context.pace, from, to),
});

/** A file to write. Its name is the export's title followed by `ending`. */
export interface Output {
  ending: string;
  content: Uint8Array | string;
}

export type Writer = (context: WriteContext) => Output[] | Promise<Output[]>;

/** The canvas pixels that a box covers at a scale. */
export const canvasBoxOf = ([left, top, right, bottom]: Box, scale: number): Box => [
  0,
  0,
  Math.max(1, Math.round((right - left) * scale)),
  Math.max(1, Math.round((bottom - top) * scale)),
];

/** iOS refuses a canvas of more than 4096 × 4096 pixels. */
export const SAFE_PIXELS = 16.7e6;
/** In pixels: within the longest side that every browser takes. */
const MAX_SIDE = 16_000;

/** The largest factor by which something of this size still fits on a canvas, with its sides rounded up. */
export const largestScale = (width: number, height: number, pixels = SAFE_PIXELS): number =>
  Math.min(Math.sqrt((pixels - 2 * MAX_SIDE) / (width * height)), MAX_SIDE / Math.max(width, height));

export const cannot = (message: Message | string): FormatError => new FormatError('cannot-export', message);

export function placedCalibration(sheet: Sheet): FittedCalibration {
  const { calibration, error } = surveyOf(sheet);
  if (calibration?.georeferenced) return calibration;
  throw cannot(error ?? exportMessage('write.pictureUnplaced'));
}

export function imageOf({ image }: Sheet): SheetImage {
  if (image) return image;
  throw cannot(exportMessage('write.noPicture'));
}

export function graphicsOf({ options }: WriteContext): Graphics {
  if (options.graphics) return options.graphics;
  throw cannot(exportMessage('write.noGraphics'));
}

/** Also drops the characters that XML cannot hold at all. */
export const escapeXml = (text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
