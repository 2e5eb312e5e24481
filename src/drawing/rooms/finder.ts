import { boxContainsPoint, type Box } from '../../geometry/box.js';
import { scaled } from '../../geometry/point.js';
import { polygonArea, polygonContains } from '../../geometry/polygon-with-holes.js';
import { onDemand, type OnDemand } from '../../on-demand.js';
import { pacer, paceWithin, type Pace, type Progress } from '../../pacer.js';
import { choose } from './choice.js';
import { impliedScale, firstScalesFor } from './known-size.js';
import { EVEN_ODDS, readingsAt, type Reading } from './readings.js';
import type { Page, Room, RoomQuestion, RoomReadings, SizedRoom, SizeQuestion } from './types.js';
import { BATCH, latticeOver, WallMap } from './wall-map.js';
import { CELL_SIZE, WallModel, type ModelFiles } from './wall-model.js';

/** The model looks at a page at scales that are this factor apart, so that a corrected scale keeps its tiles. */
const SCALE_STEP = 2 ** (1 / 6);
/** In metres. A picture with larger pixels shows no walls. */
const MAX_PIXEL_SIZE = 0.25;
/** In cells: the spacing of the points from which all rooms are looked for. Any room has one of them. */
const SEED_SPACING = 16;
/** In square cells and cells. What is smaller, or has less of a door, is a shaft, a table's cell or a title block. */
const MIN_AREA = 0.8 / CELL_SIZE ** 2;
const MIN_DOOR = 0.4 / CELL_SIZE;
/** How often a scale is replaced by the one that its room implies. */
const MAX_REFINEMENTS = 3;

const isRoom = (reading: Reading): boolean =>
  polygonArea(reading) >= MIN_AREA && reading.doorLength >= MIN_DOOR && reading.outside < EVEN_ODDS;

function checkPositive(value: number, what: string): void {
  if (!(value > 0 && value < Infinity))
    throw new RangeError(`Expected a positive ${what}, but got ${value}.`);
}

/** Finds the rooms of one page. It keeps what the model has seen at the latest scale. */
export class RoomFinder {
  private readonly model: OnDemand<WallModel>;
  private map?: WallMap;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly page: Page,
    loadFiles: () => Promise<ModelFiles>,
  ) {
    this.model = onDemand(async () => WallModel.of(await loadFiles()));
  }

  /** The ways to read the room around a point, or nothing where no walls enclose it. */
  roomAt(question: RoomQuestion, progress?: Progress): Promise<RoomReadings | undefined> {
    return this.inTurn(progress, async (pace) => (await this.search(question, pace))?.found);
  }

  /** The likeliest reading of every enclosed floor that has a room's size and a door. */
  allRooms(metersPerPixel: number, progress?: Progress): Promise<Room[]> {
    return this.inTurn(progress, async (pace) => {
      const map = await this.mapFor(metersPerPixel);
      if (!map) return [];
      const rooms: Room[] = [];
      const flooded = new Set<string>();
      const batches = latticeOver(map.box, BATCH);
      for (const [i, [left, top]] of batches.entries()) {
        const box: Box = map.clip([left, top, left + BATCH, top + BATCH]);
        await map.prepare(box, paceWithin(pace, i / batches.length, (i + 1) / batches.length), 0);
        const [sealed, outside] = [map.read('sealed', box), map.read('outside', box)];
        const seeds = latticeOver(box, SEED_SPACING).filter(
          (seed) => Math.max(sealed.at(seed), outside.at(seed)) < EVEN_ODDS,
        );
        // A floor's clearest point is the likeliest to be in it at every threshold.
        for (const seed of seeds.sort((a, b) => sealed.at(a) - sealed.at(b))) {
          if (flooded.has(`${seed}`)) continue;
          await pace();
          const { readings, floor } = await readingsAt(map, seed, () => pace());
          for (const point of floor ? latticeOver(floor.bounds, SEED_SPACING) : [])
            if (floor!.cells.get(...point)) flooded.add(`${point}`);
          const found = choose(readings, map, metersPerPixel);
          const point = scaled(seed, 1 / map.scale);
          const isNew = !rooms.some((room) => polygonContains(room, point));
          if (readings.length && isRoom(readings[found.best]) && isNew)
            rooms.push(found.readings[found.best]);
        }
      }
      return rooms;
    });
  }

  /**
   * The room around a point on a page without a scale. Scales are tried until the room that is found has the given size
   * at the scale that it was found at. There is no answer where that room is in doubt.
   */
  roomOfSize({ point, size }: SizeQuestion, progress?: Progress): Promise<SizedRoom | undefined> {
    return this.inTurn(progress, async (pace) => {
      for (const value of 'area' in size ? [size.area] : size.sides) checkPositive(value, 'size');
      const starts = firstScalesFor(this.page);
      const tried = new Set<number>();
      for (const [i, start] of starts.entries()) {
        const paceOfStart = paceWithin(pace, i / starts.length, (i + 1) / starts.length);
        for (
          let step = 0, scale = start;
          step <= MAX_REFINEMENTS && !tried.has(this.cellScaleFor(scale));
          step++
        ) {
          tried.add(this.cellScaleFor(scale));
          const { readings, found, map } =
            (await this.search({ point, metersPerPixel: scale }, paceOfStart)) ?? {};
          if (!readings || !found || !map) break;
          const { metersPerPixel, isConsistent } = impliedScale(found.readings[found.best], size);
          const room = choose(readings, map, metersPerPixel).readings[found.best];
          const agrees = Math.abs(Math.log(metersPerPixel / scale)) < Math.log(SCALE_STEP);
          if (agrees && isConsistent && !room.doubt && isRoom(readings[found.best]))
            return { room, metersPerPixel };
          scale = metersPerPixel;
        }
      }
      return undefined;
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
  ): Promise<{ map: WallMap; readings: Reading[]; found: RoomReadings } | undefined> {
    const map = await this.mapFor(metersPerPixel);
    if (!map || !boxContainsPoint([0, 0, this.page.width, this.page.height], point)) return undefined;
    const { readings } = await readingsAt(map, scaled(point, map.scale), pace);
    return readings.length ? { map, readings, found: choose(readings, map, metersPerPixel) } : undefined;
  }

  private cellScaleFor(metersPerPixel: number): number {
    return SCALE_STEP ** Math.round(Math.log(metersPerPixel / CELL_SIZE) / Math.log(SCALE_STEP));
  }

  private async mapFor(metersPerPixel: number): Promise<WallMap | undefined> {
    checkPositive(metersPerPixel, 'number of metres to a pixel');
    if (metersPerPixel / this.page.resolution > MAX_PIXEL_SIZE) return undefined;
    const scale = this.cellScaleFor(metersPerPixel);
    if (this.map?.scale !== scale) this.map = new WallMap(this.page, scale, await this.model.load());
    return this.map;
  }
}
