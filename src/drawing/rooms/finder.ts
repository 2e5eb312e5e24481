import { boxContainsPoint } from '../../geometry/box.js';
import { scaled } from '../../geometry/point.js';
import { polygonContains } from '../../geometry/polygon-with-holes.js';
import { onDemand, type OnDemand } from '../../on-demand.js';
import { pacer, paceWithin, type Pace, type Progress } from '../../pacer.js';
import { allRoomsOn } from './all-rooms.js';
import { bestOf, choose, type Look } from './choice.js';
import { roomOfSizeOn } from './known-size.js';
import { readingsAt, type Search } from './readings.js';
import { SECOND_ZOOMS, withSecondLooks } from './second-look.js';
import type { Page, Room, RoomQuestion, RoomReadings, SizedRoom, SizeQuestion } from './types.js';
import { cellScaleFor, WallMap } from './wall-map.js';
import { WallModel, type ModelFiles } from './wall-model.js';

/** In metres. A picture with larger pixels shows no walls. */
const MAX_PIXEL_SIZE = 0.25;
/** The share of a search's progress that its first look takes. */
const FIRST_LOOK = 0.7;
/** In square metres. On a larger page, second looks at all rooms would take minutes, so the user checks them. */
const MAX_CHECKED_AREA = 2000;

function checkPositive(value: number, what: string): void {
  if (!(value > 0 && value < Infinity))
    throw new RangeError(`Expected a positive ${what}, but got ${value}.`);
}

/** Finds the rooms of one page. It keeps what the model has seen at the latest scales. */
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
      const first = await this.look(question, 1, paceWithin(pace, 0, FIRST_LOOK));
      return first && this.checked(first, question, paceWithin(pace, FIRST_LOOK, 1));
    });
  }

  /** The likeliest reading of every enclosed floor that has a room's size and a door. */
  allRooms(metersPerPixel: number, progress?: Progress): Promise<Room[]> {
    return this.inTurn(progress, async (pace) => {
      const map = await this.mapFor(metersPerPixel);
      if (!map) return [];
      const isChecked = this.page.width * this.page.height * metersPerPixel ** 2 < MAX_CHECKED_AREA;
      const found = await allRoomsOn(map, metersPerPixel, paceWithin(pace, 0, isChecked ? FIRST_LOOK : 1));
      const rooms = found.map(({ look }) => bestOf(look));
      if (!isChecked) return rooms;
      for (const [i, { look, point }] of found.entries()) {
        const part = paceWithin(paceWithin(pace, FIRST_LOOK, 1), i / found.length, (i + 1) / found.length);
        const room = bestOf(await this.checked(look, { point, metersPerPixel }, part));
        // An outline that takes in another room would count its floor twice.
        const overlaps = found.some((other, k) => k !== i && polygonContains(room, other.point));
        rooms[i] = overlaps ? { doubt: 'ambiguous', ...rooms[i] } : room;
      }
      return rooms;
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

  private checked(first: Look, question: RoomQuestion, pace: Pace): Promise<RoomReadings> {
    return withSecondLooks(first, (zoom, part) => this.look(question, zoom, part), pace);
  }

  /** @param zoom How much larger than usual the model sees the page. */
  private async look(
    { point, metersPerPixel }: RoomQuestion,
    zoom: number,
    pace: Pace,
  ): Promise<Look | undefined> {
    const found = await this.search({ point, metersPerPixel: metersPerPixel * zoom }, pace);
    return found && choose(found, metersPerPixel);
  }

  private async search({ point, metersPerPixel }: RoomQuestion, pace: Pace): Promise<Search | undefined> {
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
    this.maps = [map, ...this.maps.filter((one) => one !== map)].slice(0, 1 + SECOND_ZOOMS.length);
    return map;
  }
}
