import { cached } from '../../cached.js';
import { paintedPicture, type Picture } from '../../image/picture.js';
import type { SheetImage } from '../../project/types.js';
import { WEAKNESS_GRID, type Weakness } from '../../project/weakness.js';

const SHADE = [225, 29, 72];
const DARKEST = 0.55;

function shade({ margins, min, max }: Weakness, { width, height }: SheetImage): Picture {
  const grid = new OffscreenCanvas(WEAKNESS_GRID, WEAKNESS_GRID);
  const cells = new ImageData(WEAKNESS_GRID, WEAKNESS_GRID);
  // Full strength takes at least a doubling, so that an even calibration looks even.
  const range = Math.log(Math.max(2, max / min));
  margins.forEach((margin, i) =>
    cells.data.set([...SHADE, (255 * DARKEST * Math.log((margin ?? max) / min)) / range], 4 * i),
  );
  grid.getContext('2d')!.putImageData(cells, 0, 0);
  return paintedPicture({ width, height, maxScale: 256 / Math.max(width, height) }, (context) =>
    context.drawImage(grid, 0, 0, width, height),
  );
}

const byWeakness = cached((weakness: Weakness) => cached((image: SheetImage) => shade(weakness, image)));

/** A picture that is clear where the calibration is best and red where it is worst. */
export const shadingOf = (weakness: Weakness, image: SheetImage): Picture => byWeakness(weakness)(image);
