import { winding } from '../geometry/polygon.js';
import type { Point } from '../geometry/point.js';
import { isPaperAt, regionsByColor } from './color/regions.js';
import { isPictured } from './pictured.js';
import { RoomFinder } from './rooms/finder.js';
import type { Room, RoomReadings } from './rooms/types.js';
import type { Vectors } from './segments.js';
import type { Bitmap } from '../raster/pixels.js';

export interface AreaQuestion {
  point: Point;
  metersPerPixel: number;
  /** Lines that the user drew across openings. */
  dividers?: [Point, Point][];
  /** A photo has no walls, so only colour counts. */
  isPhoto?: boolean;
}

const isSure = (found?: RoomReadings): boolean => !!found && !found.readings[found.best].doubt;

/** Scales that differ by less than this share find the same walls. */
const SAME_SCALE = 0.01;

/** Finds the area around a point in whatever a sheet has: vectors, pixels or both. */
export class AreaFinder {
  /** Preparing a sheet takes longer than a room, so the finders for the latest scale are kept. */
  private finders: { metersPerPixel: number; vectors?: RoomFinder; pixels?: RoomFinder } = {
    metersPerPixel: 0,
  };

  /** `bitmap` is needed where `isPictured`. */
  constructor(
    readonly vectors?: Vectors,
    private readonly bitmap?: Bitmap,
  ) {}

  at({ point, metersPerPixel, dividers, isPhoto }: AreaQuestion): RoomReadings | undefined {
    const { bitmap } = this;
    const drawn = this.inVectors(metersPerPixel)?.roomAt(point, { dividers });
    if (isSure(drawn) || !bitmap || !isPictured(this.vectors?.drawing, point)) return drawn;
    const walled = isPhoto ? undefined : this.inPixels(metersPerPixel)!.roomAt(point, { dividers });
    if (isSure(walled) || (!isPhoto && isPaperAt(bitmap, point))) return walled ?? drawn;
    const colored = regionsByColor(bitmap, point, dividers);
    return isSure(colored) ? colored : (walled ?? drawn ?? colored);
  }

  /** Each room that has a name on the drawing. */
  labelled(metersPerPixel: number): Room[] {
    const drawn = this.inVectors(metersPerPixel)?.labelledRooms() ?? [];
    const isNew = ({ outline }: Room): boolean =>
      !drawn.some((room) => outline.some((one) => winding(room.outline, one)));
    return [...drawn, ...(this.inPixels(metersPerPixel)?.labelledRooms().filter(isNew) ?? [])];
  }

  private findersFor(metersPerPixel: number): AreaFinder['finders'] {
    if (Math.abs(this.finders.metersPerPixel / metersPerPixel - 1) > SAME_SCALE)
      this.finders = { metersPerPixel };
    return this.finders;
  }

  private inVectors(metersPerPixel: number): RoomFinder | undefined {
    const { vectors } = this;
    const finders = this.findersFor(metersPerPixel);
    return (
      vectors && (finders.vectors ??= RoomFinder.ofDrawing(vectors.drawing, vectors.index, metersPerPixel))
    );
  }

  private inPixels(metersPerPixel: number): RoomFinder | undefined {
    const { bitmap, vectors } = this;
    const finders = this.findersFor(metersPerPixel);
    return bitmap && (finders.pixels ??= RoomFinder.ofBitmap(bitmap, metersPerPixel, vectors?.drawing.texts));
  }
}
