import type { Subject } from '../depth/model.js';
import type { SheetImage } from '../project/types.js';
import type { Graphics } from './write/context.js';

/** A sheet's picture as a depth model takes it. */
export const subjectOf = (image: SheetImage, graphics: Graphics): Subject => ({
  width: image.width,
  height: image.height,
  async pixelsAt(width, height) {
    const { canvas } = await graphics.draw(image, Math.max(width / image.width, height / image.height));
    const context = graphics.canvas(width, height);
    context.drawImage(canvas, 0, 0, width, height);
    return context.getImageData(0, 0, width, height).data;
  },
});
