import { cached } from '../../cached.js';
import { isDepth, rangeOf, type DepthMap } from '../../depth/map.js';
import { clamp } from '../../geometry/numbers.js';
import { paintedPicture, type Picture } from '../../image/picture.js';
import { depthMapOf } from '../../project/depth.js';
import type { SheetDepth, SheetImage } from '../../project/types.js';

/** From near to far. It darkens steadily, so that it reads without colour vision too. */
const RAMP = [
  [253, 231, 37],
  [240, 120, 40],
  [180, 40, 120],
  [40, 20, 120],
];
/** More cells across than this add nothing to a colour layer. */
const MAX_CELLS = 2000;

function colored(map: DepthMap, image: SheetImage): Picture {
  const stride = Math.ceil(Math.max(map.width, map.height) / MAX_CELLS);
  const cells = new ImageData(Math.ceil(map.width / stride), Math.ceil(map.height / stride));
  // Colours follow the inverse depth, which gives the foreground most of the ramp.
  const nearness = (value: number): number => (map.kind === 'inverse' ? value : 1 / value);
  const [far, , near] = (rangeOf(map) ?? [1, 1, 1]).map(nearness).sort((a, b) => a - b);
  for (let i = 0; i < cells.width * cells.height; i++) {
    const value = map.values[stride * (Math.floor(i / cells.width) * map.width + (i % cells.width))];
    if (!isDepth(value)) continue;
    const at = (RAMP.length - 1.001) * clamp((near - nearness(value)) / (near - far) || 0, 0, 1);
    const [from, to] = RAMP.slice(Math.floor(at));
    cells.data.set([...from.map((part, channel) => part + (at % 1) * (to[channel] - part)), 255], 4 * i);
  }
  const canvas = new OffscreenCanvas(cells.width, cells.height);
  canvas.getContext('2d')!.putImageData(cells, 0, 0);
  const { width, height } = image;
  return paintedPicture({ width, height, maxScale: cells.width / width }, (context) =>
    context.drawImage(canvas, 0, 0, width, height),
  );
}

const byDepth = cached((depth: SheetDepth) =>
  cached((image: SheetImage) => colored(depthMapOf(depth), image)),
);

/** A picture that is yellow where things are near, dark blue where they are far, and clear where there is no depth. */
export const depthColorsOf = (depth: SheetDepth, image: SheetImage): Picture => byDepth(depth)(image);
