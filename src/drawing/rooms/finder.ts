import type { Point } from '../../geometry/point.js';
import type { SegmentIndex } from '../segments.js';
import type { Drawing, TextRun } from '../types.js';
import type { Bitmap } from '../../raster/pixels.js';
import { judge, printedAreaOf, type Verdict } from './choice.js';
import { axisOf, BoxIndex, holds, scaled, scaledShape } from './geometry.js';
import type { Ink } from './ink.js';
import { findLabels, type Label } from './labels.js';
import { rasterInk } from './raster-ink.js';
import { Sheet } from './sheet.js';
import { LABELS } from './tuning.js';
import type { Room, RoomOptions, RoomReadings } from './types.js';
import { vectorInk } from './vector-ink.js';
import type { Strip } from './walls.js';

export { joinRooms } from './join.js';
export type { Room, RoomDoubt, RoomOptions, RoomReadings } from './types.js';

/** Finds the rooms of one sheet at one scale. The first question reads the sheet, and later ones reuse that. */
export class RoomFinder {
  private prepared?: Sheet;

  private constructor(
    private readonly readInk: () => Ink,
    private readonly texts: readonly TextRun[],
    private readonly metersPerPixel: number,
  ) {
    if (!(metersPerPixel > 0 && metersPerPixel < Infinity))
      throw new RangeError(`Expected a positive number of metres to a pixel, but got ${metersPerPixel}.`);
  }

  static ofDrawing(drawing: Drawing, index: SegmentIndex, metersPerPixel: number): RoomFinder {
    return new RoomFinder(() => vectorInk(drawing, index, metersPerPixel), drawing.texts, metersPerPixel);
  }

  /** `metersPerPixel` and `texts` are in the picture's pixels, and not the bitmap's. */
  static ofBitmap(bitmap: Bitmap, metersPerPixel: number, texts: TextRun[] = []): RoomFinder {
    return new RoomFinder(() => rasterInk(bitmap, metersPerPixel), texts, metersPerPixel);
  }

  /** The ways to read the room around a point, or nothing where no walls enclose it. */
  roomAt(point: Point, { dividers = [] }: RoomOptions = {}): RoomReadings | undefined {
    const strips = dividers.map(([from, to]): Strip => ({
      ...axisOf(this.inMeters(from), this.inMeters(to)),
      thickness: 0,
    }));
    const at = this.inMeters(point);
    const walled = this.sheet.readingsAt(at, strips);
    const verdicts = judge(walled.length ? walled : this.sheet.sketchedReadingsAt(at, strips));
    if (!verdicts.length) return undefined;
    const bySize = verdicts.toSorted((a, b) => a.reading.area - b.reading.area);
    return { readings: bySize.map((verdict) => this.roomOf(verdict)), best: bySize.indexOf(verdicts[0]) };
  }

  /** The likeliest reading of each room that has a name, once. */
  labelledRooms(): Room[] {
    const named = this.sheet.labels.items.filter(({ name }) => name);
    const certain = named.filter(({ isCertain }) => isCertain);
    const isLikeCertain = ({ size }: Label): boolean =>
      !certain.length || certain.some((other) => Math.abs(other.size / size - 1) < LABELS.sameSize);
    const found: [Verdict, Label][] = [];
    for (const label of new Set([...certain, ...named.filter(isLikeCertain)])) {
      if (found.some(([{ reading }]) => holds(reading.shape, label.at))) continue;
      const best = judge(this.sheet.readingsAt(label.at, [])).at(0);
      if (!best) continue;
      // The cells of tables and title blocks have words in them too, but no way in.
      const isRoom = label.isCertain ? best.reading.hasEntrance || !best.doubt : best.reading.doors.length;
      if (isRoom) found.push([best, label]);
    }
    return found.map(([verdict, label]) => this.roomOf(verdict, label));
  }

  private get sheet(): Sheet {
    return (this.prepared ??= new Sheet(
      this.readInk(),
      new BoxIndex(findLabels(this.texts, this.metersPerPixel), ({ at }) => [...at, ...at]),
    ));
  }

  private inMeters(point: Point): Point {
    return scaled(point, this.metersPerPixel);
  }

  private roomOf({ reading, doubt }: Verdict, label = reading.labels.at(0)): Room {
    const [name, printedArea] = [label?.name, printedAreaOf(reading)];
    return {
      ...scaledShape(reading.shape, 1 / this.metersPerPixel),
      sigma: this.sheet.ink.sigma / this.metersPerPixel,
      ...(name && { name }),
      ...(printedArea && { printedArea }),
      ...(doubt && { doubt }),
    };
  }
}
