import { Zip, ZipDeflate } from 'fflate';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { siteMessage } from '../../messages/en/site.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { endingOf } from '../../project/files.js';
import { recordOf } from '../../project/record.js';
import { surveyOf } from '../../project/survey.js';
import { concatenate, forEachStrip, piecesOf } from './bulk.js';
import { escapeXml, graphicsOf, stageOf, type WriteContext, type Writer } from './context.js';
import { featureOf } from './features.js';
import { kmlDocument, placemark, tag } from './kml.js';
import { rectify } from './rectify.js';

/** Elements of the document, and the files that they name. */
interface Part {
  elements: string[];
  files: Record<string, Uint8Array>;
}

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
async function overlayOf(context: WriteContext): Promise<Part> {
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
  return { elements: [overlay], files: { 'picture.png': await graphics.encode(canvas, 'image/png') } };
}

/** The sheet's points, each with its photos in its balloon. */
async function pointsOf({ sheet, pace, note }: WriteContext): Promise<Part> {
  const { elements, files }: Part = { elements: [], files: {} };
  let leftOut = 0;
  for (const [index, shape] of sheet.measurements.filter(({ type }) => type === 'point').entries()) {
    await pace();
    const feature = featureOf(recordOf(surveyOf(sheet), shape), sheet);
    if (!feature) continue;
    const paths: string[] = [];
    for (const { file } of shape.photos ?? []) {
      if (!file) continue;
      paths.push(`photos/${index + 1}-${paths.length + 1}.${endingOf(file.type)}`);
      files[paths.at(-1)!] = file.bytes;
    }
    leftOut += (shape.photos?.length ?? 0) - paths.length;
    elements.push(placemark(feature, paths));
  }
  if (leftOut) note(siteMessage('photos.leftOut', { count: leftOut }));
  return { elements, files };
}

/** The picture and the points. A sheet with points needs no picture. */
export const write: Writer = async (context) => {
  const points = await pointsOf(context);
  const overlay = context.sheet.image || !points.elements.length ? await overlayOf(context) : undefined;
  const document = kmlDocument(context.sheet.name, [...(overlay?.elements ?? []), ...points.elements]);
  const files = { 'doc.kml': new TextEncoder().encode(document), ...overlay?.files, ...points.files };
  return [{ ending: '.kmz', content: await zip(files, context.pace) }];
};
