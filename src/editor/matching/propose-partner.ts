import type { Pixel, PinSource } from '../../calibration/types.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import { partnerOn } from '../../image/matching.js';
import { placeInWorld } from '../../project/placement.js';
import type { ToolHost } from '../tools/tool.js';
import { mapTarget, ownSource, sheetBeneath, sheetTarget } from './targets.js';

/** Where a spot of a placed picture is on the sheet beneath it, or else on the map's aerial. Nothing if that is unclear. */
export async function proposePartner(
  host: ToolHost,
  pixel: Pixel,
  signal: AbortSignal,
): Promise<{ lngLat: LngLat; source?: PinSource } | undefined> {
  const [view, picture] = await Promise.all([host.mapView(), ownSource(host)]);
  const [placement, beneath] = [placeInWorld(host.sheet), sheetBeneath(host)];
  if (!view || !picture || !placement || !(beneath ?? view.tileSets.length)) return undefined;
  const target = beneath ? await sheetTarget(host, beneath) : mapTarget(view, signal);
  const roughly = (point: Point): Point | undefined => {
    const position = placement.toLngLat(point);
    return position && target.toPixel(position);
  };
  const found = await partnerOn(picture, target.source, pixel, roughly, signal).finally(target.close);
  const lngLat = found && target.toLngLat(found);
  return lngLat && { lngLat, source: target.pinSourceAt(found) };
}
