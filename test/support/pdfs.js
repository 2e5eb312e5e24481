import { degrees, PDFDocument, PDFName, PDFString, rgb } from '@cantoo/pdf-lib';

/** Pages of 800 by 600 points with a red square at the top left, as they are before any turn. */
export async function makePdf(...pages) {
  const document = await PDFDocument.create();
  for (const { rotation = 0, crop, text, entries = {} } of pages) {
    const page = document.addPage([800, 600]);
    page.drawRectangle({ x: 0, y: 500, width: 100, height: 100, color: rgb(220 / 255, 0, 0) });
    page.drawRectangle({ x: 400, y: 200, width: 0.05, height: 100, color: rgb(0, 0, 0) });
    if (text) page.drawText(text, { x: 300, y: 40, size: 12 });
    if (crop) page.setCropBox(...crop);
    page.setRotation(degrees(rotation));
    for (const [key, value] of Object.entries(entries))
      page.node.set(PDFName.of(key), document.context.obj(value));
  }
  document.addJavaScript('greet', 'globalThis.scriptRan = true; app.alert("x");');
  return document.save();
}

/** `perPoint` is in `unit`. */
export const scaleViewport = (BBox, perPoint, unit) => ({
  BBox,
  Measure: { Subtype: 'RL', X: [{ C: perPoint, U: PDFString.of(unit) }] },
});
