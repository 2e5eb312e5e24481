import { AreaFinder, type AreaQuestion } from '../drawing/areas.js';
import { readScale } from '../drawing/dimensions/read-scale.js';
import type { ScaleReading } from '../drawing/dimensions/types.js';
import { joinRooms } from '../drawing/rooms/finder.js';
import type { Room, RoomReadings } from '../drawing/rooms/types.js';
import { SegmentIndex } from '../drawing/segments.js';
import type { Drawing } from '../drawing/types.js';
import type { Bitmap } from '../raster/pixels.js';
import { readSvgDrawing } from '../drawing/vectors/svg.js';

/** The heavy work on one sheet's drawing. */
export type DrawingApi = {
  readSvg: typeof readSvgDrawing;
  /** Returns the `data` of their index. */
  takeVectors(drawing: Drawing): ArrayBufferLike | undefined;
  takePixels(bitmap: Bitmap): void;
  readScale(): ScaleReading;
  areaAt(question: AreaQuestion): RoomReadings | undefined;
  labelledRooms(metersPerPixel: number): Room[];
  joinRooms: typeof joinRooms;
};

export function drawingApi(): DrawingApi {
  let finder = new AreaFinder();
  return {
    readSvg: readSvgDrawing,
    takeVectors(drawing) {
      finder = new AreaFinder({ drawing, index: SegmentIndex.of(drawing) });
      return finder.vectors!.index.data;
    },
    takePixels: (bitmap) => void (finder = new AreaFinder(finder.vectors, bitmap)),
    readScale: () => readScale(finder.vectors!.drawing, finder.vectors!.index),
    areaAt: (question) => finder.at(question),
    labelledRooms: (metersPerPixel) => finder.labelled(metersPerPixel),
    joinRooms,
  };
}
