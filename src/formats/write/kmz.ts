import { zipSync } from 'fflate';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { escapeXml, graphicsOf, type Writer } from './context.js';
import { kmlDocument, tag } from './kml.js';
import { rectify } from './rectify.js';

/** Straightened in degrees, since a plain box is the one overlay that every viewer draws alike. */
export const write: Writer = async (context) => {
  const { width, height, data, left, top, pixelSize } = await rectify(context, {
    toPlane: (at) => at,
    toLngLat: (at) => at,
  });
  const graphics = graphicsOf(context);
  const context2d = graphics.canvas(width, height);
  const pixels = context2d.createImageData(width, height);
  pixels.data.set(data);
  context2d.putImageData(pixels, 0, 0);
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
  const content = zipSync({
    'doc.kml': new TextEncoder().encode(kmlDocument(context.sheet.name, [overlay])),
    'picture.png': [await graphics.encode(context2d, 'image/png'), { level: 0 }],
  });
  return [{ ending: '.kmz', content }];
};
