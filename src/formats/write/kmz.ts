import { Zip, ZipDeflate } from 'fflate';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { concatenate, forEachStrip, piecesOf } from './bulk.js';
import { escapeXml, graphicsOf, stageOf, type Writer } from './context.js';
import { kmlDocument, tag } from './kml.js';
import { rectify } from './rectify.js';

/** The files are not compressed again. They still go through deflate, since some readers refuse a streamed file without. */
async function zip(files: Record<string, Uint8Array>, pace: Pace): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const archive = new Zip((_, part) => parts.push(part));
  for (const [name, bytes] of Object.entries(files)) {
    const entry = new ZipDeflate(name, { level: 0 });
    archive.add(entry);
    for (const piece of piecesOf(bytes)) {
      await pace();
      entry.push(piece);
    }
    entry.push(new Uint8Array(), true);
  }
  archive.end();
  return concatenate(parts, pace);
}

/** The picture is rectified in degrees, since a plain box is the one overlay that every viewer draws alike. */
export const write: Writer = async (context) => {
  const { width, height, data, left, top, pixelSize } = await rectify(stageOf(context, 0, 0.7), {
    toPlane: (at) => at,
    toLngLat: (at) => at,
  });
  const graphics = graphicsOf(context);
  const canvas = graphics.canvas(width, height);
  await forEachStrip({ width, height }, paceWithin(context.pace, 0.7, 0.8), (row, rows) => {
    const strip = canvas.createImageData(width, rows);
    strip.data.set(data.subarray(4 * width * row, 4 * width * (row + rows)));
    canvas.putImageData(strip, 0, row);
  });
  const sides = {
    north: top,
    south: top - height * pixelSize[1],
    east: unwrap(left + width * pixelSize[0]),
    west: unwrap(left),
  };
  const box = tag('LatLonBox', ...Object.entries(sides).map(([side, degrees]) => tag(side, degrees)));
  const overlay = tag(
    'GroundOverlay',
    tag('name', escapeXml(context.sheet.name)),
    tag('Icon', tag('href', 'picture.png')),
    box,
  );
  const files = {
    'doc.kml': new TextEncoder().encode(kmlDocument(context.sheet.name, [overlay])),
    'picture.png': await graphics.encode(canvas, 'image/png'),
  };
  return [{ ending: '.kmz', content: await zip(files, context.pace) }];
};
