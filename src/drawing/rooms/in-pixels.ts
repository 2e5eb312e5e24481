import type { Point } from '../../geometry/point.js';
import { polygonArea } from '../../geometry/polygon-with-holes.js';
import type { Bitmap, Pixels } from '../../raster/pixels.js';
import { resample } from '../../raster/resample.js';
import { SegmentIndex } from '../segments.js';
import type { TextRun } from '../types.js';
import { RoomFinder } from './finder.js';
import { loadModelFiles } from './model-files.js';
import type { Page, Room } from './types.js';

/** What a picture was rendered from, in the picture's pixels. */
export interface DrawnContent {
  /** Straight lines and the edges of fills. A room's sides are put exactly on them. */
  lines?: readonly (readonly [Point, Point])[];
  /** They give a room its name and its printed area. */
  texts?: readonly TextRun[];
}

export type PictureRooms = Pick<RoomFinder, 'roomAt' | 'allRooms' | 'roomOfSize'>;

/**
 * Finds the rooms on a picture of a floor plan. The first question loads the wall model.
 * @param picture RGBA pixels, as in `ImageData`. They are not copied, and must not change.
 */
export function createRoomFinder(
  { data, width, height }: Pixels,
  { lines = [], texts = [] }: DrawnContent = {},
): PictureRooms {
  if (!data?.length || data.length !== 4 * width * height)
    throw new RangeError(
      `Expected four bytes for each of ${width} × ${height} pixels, but got ${data?.length} bytes.`,
    );
  const bitmap: Bitmap = { data, width, height, scale: 1, origin: [0, 0] };
  const drawing = { segments: new Float32Array(lines.flat(2)), texts: [...texts] };
  const page: Page = {
    width,
    height,
    resolution: 1,
    vectors: { drawing, index: SegmentIndex.of(drawing) },
    render: async (box, scale) => resample(bitmap, box, scale),
  };
  return new RoomFinder(page, loadModelFiles);
}

/** In square metres, without its holes. */
export const roomArea = (room: Room, metersPerPixel: number): number =>
  polygonArea(room) * metersPerPixel ** 2;
