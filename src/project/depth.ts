import { cached } from '../cached.js';
import { CalibrationError } from '../calibration/errors.js';
import type { DepthMap } from '../depth/map.js';
import { decodePfm, encodePfm } from '../depth/pfm.js';
import { DEPTH_ACCURACY } from '../depth/types.js';
import { projectMessage } from '../messages/en/project.js';
import { EmbeddedFile } from './embedded-file.js';
import { withSource } from './files.js';
import type { Sheet, SheetDepth } from './types.js';

/** Held weakly, since only the shown sheet's map is asked for again and again. */
const decodedMaps = cached((_: EmbeddedFile): Partial<Record<SheetDepth['kind'], WeakRef<DepthMap>>> => ({}));

export function depthMapOf({ file, src, kind }: SheetDepth): DepthMap {
  const known = file && decodedMaps(file)[kind]?.deref();
  if (known) return known;
  const decoded = file && decodePfm(file.bytes);
  if (!decoded) {
    throw new CalibrationError(
      'no-depth',
      file || src.startsWith('data:')
        ? projectMessage('project.depthDamaged')
        : projectMessage('project.depthElsewhere', { address: src.slice(0, 200) }),
    );
  }
  const map = { ...decoded, kind };
  decodedMaps(file)[kind] = new WeakRef(map);
  return map;
}

/** Gives a sheet a depth map, which makes its picture a photo. */
export function withDepth(sheet: Sheet, map: DepthMap, source: keyof typeof DEPTH_ACCURACY): Sheet {
  const { kind = 'metric' } = map;
  const accuracy = DEPTH_ACCURACY[kind === 'inverse' ? 'model' : source];
  const file = new EmbeddedFile(encodePfm(map), 'image/x-portable-floatmap');
  const depth = withSource({ src: '', kind, accuracy, enabled: true }, file);
  return { ...sheet, depth, image: { ...sheet.image!, kind: 'photo' } };
}

export const usesDepth = ({ depth, image }: Pick<Sheet, 'depth' | 'image'>): boolean =>
  !!depth?.enabled && image?.kind === 'photo';
