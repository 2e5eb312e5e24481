import type { PinSource } from '../../calibration/types.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { fromWorld, toWorld } from '../../geodesy/mercator.js';
import type { LngLat } from '../../geodesy/types.js';
import { boundsOf, type Box } from '../../geometry/box.js';
import { scaled, type Point } from '../../geometry/point.js';
import { sourceOf } from '../../image/matching.js';
import { resized } from '../../image/picture.js';
import { tileSource, WORLD_SIDE } from '../../image/tile-source.js';
import type { Source } from '../../matching/sources.js';
import { shownOutline } from '../../project/extent.js';
import { placeInWorld, type Placement } from '../../project/placement.js';
import { sourceAt } from '../../project/sheet-source.js';
import type { Sheet } from '../../project/types.js';
import type { MapView } from '../interfaces.js';
import type { ToolHost } from '../tools/tool.js';
import { sheetsBeneath } from '../underlays.js';

/** What a picture is matched to: something whose pixels have positions. */
export interface Target extends Pick<Placement, 'toLngLat' | 'toPixel'> {
  source: Source;
  /** The error that a pin takes over from it. */
  pinSourceAt(pixel: Point): PinSource | undefined;
  close(): void;
}

export const shownBox = (sheet: Sheet): Box => boundsOf(shownOutline(sheet));

/** The picture of the sheet that is shown, as far as it is not cropped away. */
export async function ownSource({ pictures, sheet }: ToolHost): Promise<Source | undefined> {
  await pictures.loaded;
  return pictures.current && !pictures.missing ? sourceOf(pictures.current, shownBox(sheet)) : undefined;
}

/** The topmost of the sheets that the user has laid beneath the picture. */
export const sheetBeneath = (host: ToolHost): Sheet | undefined => sheetsBeneath(host).at(-1);

export function mapTarget({ corners, tileSets, source }: MapView, signal: AbortSignal): Target {
  const [[viewLng]] = corners;
  // The world repeats, and the copy in view is meant.
  const world: Box = [-WORLD_SIDE, 0, 2 * WORLD_SIDE, WORLD_SIDE];
  return {
    source: tileSource(tileSets, world, signal),
    toPixel: ([lng, lat]) => scaled(toWorld([unwrap(lng, unwrap(viewLng)), lat]), WORLD_SIDE),
    toLngLat(pixel): LngLat {
      const [lng, lat] = fromWorld(scaled(pixel, 1 / WORLD_SIDE));
      return [unwrap(lng), lat];
    },
    pinSourceAt: () => source,
    close: () => undefined,
  };
}

export async function sheetTarget({ pictures }: ToolHost, sheet: Sheet): Promise<Target> {
  const image = sheet.image!;
  const picture = resized(await pictures.decode(image, sheet.name), image.width, image.height);
  const { toLngLat, toPixel } = placeInWorld(sheet)!;
  return {
    source: sourceOf(picture, shownBox(sheet)),
    toLngLat,
    toPixel,
    pinSourceAt: (pixel) => sourceAt(sheet, pixel),
    close: () => picture.close(),
  };
}
