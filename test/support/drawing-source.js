import { SheetDrawing } from '../../src/cli/sheet-drawing.js';
import { drawingApi } from '../../src/image/drawing-api.js';

/** The source of a `ShownDrawing` in Node. It draws as the command line does, and its worker runs on this thread. */
export async function drawingSourceOf(image) {
  const { vectors, page } = await SheetDrawing.read(image, '.');
  const callerOf =
    (methods) =>
    async (name, ...args) =>
      methods[name](...args);
  return {
    image,
    vectors: vectors && (async () => vectors.drawing),
    pixels: page.render,
    startWorker: async (pageApi) => ({
      call: callerOf(drawingApi(callerOf(pageApi))),
      close: () => undefined,
    }),
  };
}
