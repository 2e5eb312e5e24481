import type { TileId } from '../basemaps/tile-url.js';
import { withTimeLimit } from '../basemaps/time-limit.js';
import type { TileSet } from '../basemaps/types.js';
import { CodedError } from '../coded-error.js';
import { fromWorld } from '../geodesy/mercator.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import { boxCenter, boxContainsPoint, type Box } from '../geometry/box.js';
import { scaled } from '../geometry/point.js';
import type { Source } from '../matching/sources.js';
import { matchingMessage } from '../messages/en/matching.js';
import type { Bitmap } from '../raster/pixels.js';
import { softwareCanvas } from './picture.js';

/** A map is read as one picture of the world, with this many pixels along the equator. */
export const WORLD_SIDE = 2 ** 30;
/** One reading takes no more tiles than this. */
const MAX_TILES = 64;
/** Servers often lack the zoom levels that they claim. So many are tried, each with one tile. */
const MAX_LEVELS = 5;
const TILE_TIMEOUT_MS = 20_000;

/** The tiles of one zoom level that cover a box: their first and last column and row. */
interface Level {
  set: TileSet;
  z: number;
  range: Box;
}

const refusal = (): CodedError => new CodedError('tiles-refused', matchingMessage('match.tilesRefused'));

const scaleOf = ({ set, z }: Level): number => (set.tileSize * 2 ** z) / WORLD_SIDE;

const tileCount = ({ range: [left, top, right, bottom] }: Level): number =>
  (right - left + 1) * (bottom - top + 1);

/** The levels that could show a box at no more than a scale, finest first. */
function levelsFor(sets: readonly TileSet[], box: Box, scale: number): Level[] {
  const [lng, lat] = fromWorld(scaled(boxCenter(box), 1 / WORLD_SIDE));
  return sets
    .filter(({ bounds }) => !bounds || boxContainsPoint(bounds, [unwrap(lng), lat]))
    .flatMap((set) =>
      Array.from({ length: Math.max(0, Math.floor(set.maxzoom - set.minzoom) + 1) }, (_, i): Level => {
        const z = Math.floor(set.maxzoom) - i;
        return { set, z, range: box.map((edge) => Math.floor((edge * 2 ** z) / WORLD_SIDE)) as Box };
      }),
    )
    .filter((level) => scaleOf(level) <= scale && tileCount(level) <= MAX_TILES)
    .sort((a, b) => scaleOf(b) - scaleOf(a))
    .slice(0, MAX_LEVELS);
}

/** Nothing if the server answers with anything but a picture. It rejects if the browser gets no answer that it may read. */
async function loadTile(
  set: TileSet,
  { x, y, z }: TileId,
  signal: AbortSignal,
): Promise<ImageBitmap | undefined> {
  const count = 2 ** z;
  if (y < 0 || y >= count) return undefined;
  const load = async (limited: AbortSignal): Promise<ImageBitmap | undefined> => {
    const response = await set.fetch({ x: ((x % count) + count) % count, y, z }, limited);
    return response.ok ? createImageBitmap(await response.blob()).catch(() => undefined) : undefined;
  };
  return withTimeLimit(load, { signal, ms: TILE_TIMEOUT_MS, error: refusal() });
}

/** Nothing if the level lacks its middle tile. Other missing tiles stay transparent. */
async function readLevel(level: Level, box: Box, signal: AbortSignal): Promise<Bitmap | undefined> {
  const { set, z, range } = level;
  const [middleX, middleY] = boxCenter(range).map(Math.round);
  const middle = await loadTile(set, { x: middleX, y: middleY, z }, signal);
  if (!middle) return undefined;
  const scale = scaleOf(level);
  const [left, top, right, bottom] = box.map((edge) => Math.floor(edge * scale));
  const [width, height] = [Math.max(1, right - left), Math.max(1, bottom - top)];
  const context = softwareCanvas(width, height);
  context.imageSmoothingQuality = 'high';
  const draw = async (x: number, y: number): Promise<void> => {
    const tile = x === middleX && y === middleY ? middle : await loadTile(set, { x, y, z }, signal);
    if (tile)
      context.drawImage(tile, x * set.tileSize - left, y * set.tileSize - top, set.tileSize, set.tileSize);
    tile?.close();
  };
  const drawn: Promise<void>[] = [];
  for (let y = range[1]; y <= range[3]; y++)
    for (let x = range[0]; x <= range[2]; x++) drawn.push(draw(x, y));
  await Promise.allSettled(drawn);
  const { data } = context.getImageData(0, 0, width, height);
  return { data, width, height, scale, origin: [left / scale, top / scale] };
}

/**
 * A box of a map's picture tiles, for the matcher to read. Reading throws the CodedError `tiles-refused` where the
 * server does not allow it by CORS or is out of reach, and `no-tiles` where it has none.
 */
export const tileSource = (sets: readonly TileSet[], box: Box, signal: AbortSignal): Source => ({
  box,
  maxScale: Infinity,
  async read(part, scale) {
    let isRefused = false;
    for (const level of levelsFor(sets, part, scale)) {
      const bitmap = await readLevel(level, part, signal).catch(() => void (isRefused = true));
      signal.throwIfAborted();
      if (bitmap) return bitmap;
    }
    throw isRefused ? refusal() : new CodedError('no-tiles', matchingMessage('match.noTiles'));
  },
});
