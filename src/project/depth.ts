import { CalibrationError } from '../calibration/errors.js';
import type { DepthMap } from '../depth/map.js';
import { decodePfm, encodePfm } from '../depth/pfm.js';
import { DEPTH_ACCURACY } from '../depth/types.js';
import { fromDataUrl, toDataUrl } from './data-url.js';
import type { Sheet, SheetDepth } from './types.js';

/** One is enough: only the shown sheet's map is asked for again and again. */
let latest: { src: string; kind: string; map: WeakRef<DepthMap> } | undefined;

export function depthMapOf({ src, kind }: SheetDepth): DepthMap {
  const known = latest?.src === src && latest.kind === kind && latest.map.deref();
  if (known) return known;
  let decoded: DepthMap | undefined;
  try {
    decoded = decodePfm(fromDataUrl(src));
  } catch {
    // Said below.
  }
  if (!decoded)
    throw new CalibrationError('no-depth', 'The project’s depth map is damaged. Open its file again.');
  const map = { ...decoded, kind };
  latest = { src, kind, map: new WeakRef(map) };
  return map;
}

/** Gives a sheet a depth map, which makes its picture a photo. */
export function withDepth(sheet: Sheet, map: DepthMap, source: keyof typeof DEPTH_ACCURACY): Sheet {
  const { kind = 'metric' } = map;
  const accuracy = DEPTH_ACCURACY[kind === 'inverse' ? 'model' : source];
  const depth = {
    src: toDataUrl(encodePfm(map), 'image/x-portable-floatmap'),
    kind,
    accuracy,
    enabled: true,
  };
  return { ...sheet, depth, image: { ...sheet.image!, kind: 'photo' } };
}

export const usesDepth = ({ depth, image }: Pick<Sheet, 'depth' | 'image'>): boolean =>
  !!depth?.enabled && image?.kind === 'photo';
