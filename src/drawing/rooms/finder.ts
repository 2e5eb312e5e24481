import { boxContainsPoint } from '../../geometry/box.js';
import { scaled } from '../../geometry/point.js';
import { onDemand, type OnDemand } from '../../on-demand.js';
import { pacer, paceWithin, type Pace, type Progress } from '../../pacer.js';
import { allRoomsOn } from './all-rooms.js';
import { choose, confirmedBy, hasFaintWalls } from './choice.js';
import { roomOfSizeOn } from './known-size.js';
import { readingsAt, type Reading } from './readings.js';
import type { Page, Room, RoomQuestion, RoomReadings, SizedRoom, SizeQuestion } from './types.js';
import { cellScaleFor, WallMap } from './wall-map.js';
import { WallModel, type ModelFiles } from './wall-model.js';

/** In metres. A picture with larger pixels shows no walls. */
const MAX_PIXEL_SIZE = 0.25;
/** A room with faint walls gets a second look at this size, where the model sees more around it and thick walls look usual. */
const SECOND_ZOOM = Math.SQRT1_2;

function checkPositive(value: number, what: string): void {
  if (!(value > 0 && value < Infinity))
    throw new RangeError(`Expected a positive ${what}, but got ${value}.`);
}

/** Finds the rooms of one page. It keeps what the model has seen at the latest two scales. */
export class RoomFinder {
  private readonly model: OnDemand<WallModel>;
  /** The latest first. */
  private maps: WallMap[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly page: Page,
    loadFiles: () => Promise<ModelFiles>,
  ) {
    this.model = onDemand(async () => WallModel.of(await loadFiles()));
  }

  /** The ways to read the room around a point, or nothing where no walls enclose it. */
  roomAt(question: RoomQuestion, progress?: Progress): Promise<RoomReadings | undefined> {
    return this.inTurn(progress, async (pace) => {
      const { point, metersPerPixel } = question;
      const look = async (zoom: number, from: number): Promise<RoomReadings | undefined> => {
        const part = paceWithin(pace, from, from + 0.5);
        const found = await this.search({ point, metersPerPixel: metersPerPixel * zoom }, part);
        return found && choose(found.readings, found.map, metersPerPixel);
      };
      const first = await look(1, 0);
      return first && hasFaintWalls(first) ? confirmedBy(first, await look(SECOND_ZOOM, 0.5)) : first;
    });
  }

  /** The likeliest reading of every enclosed floor that has a room's size and a door. */
  allRooms(metersPerPixel: number, progress?: Progress): Promise<Room[]> {
    return this.inTurn(progress, async (pace) => {
      const map = await this.mapFor(metersPerPixel);
      return map ? allRoomsOn(map, metersPerPixel, pace) : [];
    });
  }

  /** The room around a point on a page without a scale, and the scale at which it has the given size. */
  roomOfSize({ point, size }: SizeQuestion, progress?: Progress): Promise<SizedRoom | undefined> {
    return this.inTurn(progress, (pace) => {
      for (const value of 'area' in size ? [size.area] : size.sides) checkPositive(value, 'size');
      return roomOfSizeOn(
        this.page,
        size,
        (metersPerPixel, part) => this.search({ point, metersPerPixel }, part),
        pace,
      );
    });
  }

  /** One question at a time, so that two do not work out the same tiles. */
  private inTurn<Result>(
    progress: Progress | undefined,
    work: (pace: Pace) => Promise<Result>,
  ): Promise<Result> {
    const result = this.queue.then(() => {
      progress?.signal?.throwIfAborted();
      return work(pacer(progress));
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async search(
    { point, metersPerPixel }: RoomQuestion,
    pace: Pace,
  ): Promise<{ map: WallMap; readings: Reading[] } | undefined> {
    const map = await this.mapFor(metersPerPixel);
    if (!map || !boxContainsPoint([0, 0, this.page.width, this.page.height], point)) return undefined;
    const { readings } = await readingsAt(map, scaled(point, map.scale), pace);
    return readings.length ? { map, readings } : undefined;
  }

  private async mapFor(metersPerPixel: number): Promise<WallMap | undefined> {
    checkPositive(metersPerPixel, 'number of metres to a pixel');
    if (metersPerPixel / this.page.resolution > MAX_PIXEL_SIZE) return undefined;
    const scale = cellScaleFor(metersPerPixel);
    const map =
      this.maps.find((one) => one.scale === scale) ?? new WallMap(this.page, scale, await this.model.load());
    this.maps = [map, ...this.maps.filter((one) => one !== map)].slice(0, 2);
    return map;
  }
}
