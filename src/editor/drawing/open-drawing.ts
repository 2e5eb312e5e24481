import { bitmapOf } from '../../image/bitmap.js';
import type { DrawingApi } from '../../image/drawing-api.js';
import type { Picture } from '../../image/picture.js';
import { loadModule } from '../../load-module.js';
import type { SheetImage } from '../../project/types.js';
import { startWorker } from '../../workers/calls.js';
import type { Changes } from '../changes.js';
import { ShownDrawing } from './shown-drawing.js';

export { readAndScale } from './proved-scale.js';

export const openDrawing = (changes: Changes, image: SheetImage, picture: Picture): ShownDrawing =>
  new ShownDrawing(changes, {
    image,
    vectors: picture.vectors,
    pixels: (...request) => bitmapOf(picture, ...request),
    startWorker: async (page) =>
      startWorker<DrawingApi>(
        (await loadModule(() => import('worker:../../image/drawing.worker.js'))).default,
        page,
      ),
  });
