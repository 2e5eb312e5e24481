import { kml } from '@tmcw/togeojson';
import type { Element } from '@xmldom/xmldom';
import type { Feature } from 'geojson';
import { WGS84 } from '../../crs/types.js';
import { DEGREE, unwrap } from '../../geodesy/ellipsoid.js';
import { turn } from '../../geodesy/plane.js';
import type { LngLat } from '../../geodesy/types.js';
import { LIMITS } from '../../project/limits.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { broken, checkLimit, FormatError } from '../errors.js';
import { sniff } from '../sniff.js';
import { featureContent } from './features.js';
import { baseName, isSameTitle, titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { imageOf, sheetOf } from './picture.js';
import { parseXml } from './xml.js';

const all = (parent: Pick<Element, 'getElementsByTagNameNS'>, name: string): Element[] => [
  ...parent.getElementsByTagNameNS('*', name),
];
const textIn = (parent: Element | undefined, name: string): string =>
  (parent && all(parent, name)[0]?.textContent?.trim()) || '';

/** From the bottom left, anticlockwise. A box turns anticlockwise about its middle, on the ground. */
function cornersOf(overlay: Element): LngLat[] {
  const [quad] = all(overlay, 'LatLonQuad');
  if (quad) {
    const corners = textIn(quad, 'coordinates')
      .replace(/\s*,\s*/g, ',')
      .split(/\s+/)
      .map((tuple) => tuple.split(',').map(Number));
    return corners.slice(0, 4).map(([lng, lat]) => [unwrap(lng, corners[0][0]), lat]);
  }
  const [box] = all(overlay, 'LatLonBox');
  const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) =>
    Number(textIn(box, side) || NaN),
  );
  const angle = Number(textIn(box, 'rotation')) * DEGREE;
  const [across, up] = [(east < west ? east + 360 - west : east - west) / 2, (north - south) / 2];
  const squash = Math.cos((south + up) * DEGREE);
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([right, top]) => {
    const [x, y] = [right * across * squash, top * up];
    return [
      west + across + (x * Math.cos(angle) - y * Math.sin(angle)) / squash,
      south + up + x * Math.sin(angle) + y * Math.cos(angle),
    ];
  });
}

function georeferenceOf(
  [bottomLeft, bottomRight, topRight, topLeft]: LngLat[],
  { width, height }: SheetImage,
): number[] {
  const linear = [0, 1].flatMap((axis) => [
    topLeft[axis],
    (topRight[axis] - topLeft[axis]) / width,
    (bottomLeft[axis] - topLeft[axis]) / height,
  ]);
  const twist = [0, 1].map((axis) => bottomRight[axis] - bottomLeft[axis] - topRight[axis] + topLeft[axis]);
  return Math.hypot(...twist) < 1e-11
    ? linear
    : [...linear, ...twist.map((degrees) => degrees / (width * height))];
}

async function pictureAt(href: string, context: ReadContext): Promise<InputFile | undefined> {
  const path = href
    .replace(/(%[\da-f]{2})+/gi, (escaped) => new URLSearchParams(`a=${escaped}`).get('a')!)
    .replace(/^\.\//, '');
  const local =
    context.files.find(({ name }) => isSameTitle(name, path)) ??
    context.files.find(({ name }) => isSameTitle(baseName(name), baseName(path.replace(/\?.*/, ''))));
  if (local) return context.used.add(local) && local;
  const { remote } = context.options;
  if (!/^https?:/i.test(href))
    throw broken(
      `Its overlay shows ${href.slice(0, 200) || 'no picture'}, which is not here. Open the two together.`,
    );
  if (remote) return { name: href, bytes: await remote(href) };
  const fault = `Its overlay’s picture is at ${href.slice(0, 200)}`;
  if (remote === undefined)
    throw new FormatError(
      'remote-picture',
      `${fault}. Fetch it from there, or download it and open the two together.`,
      { option: 'remote' },
    );
  context.note(`${fault}, and is left out.`);
  return undefined;
}

async function overlaySheet(overlay: Element, title: string, context: ReadContext): Promise<Sheet[]> {
  const corners = cornersOf(overlay);
  if (corners.length < 4 || !corners.flat().every(Number.isFinite))
    throw broken('An overlay lacks one of its sides or corners.');
  const turns = corners.map((corner, i) => Math.sign(turn(corners.at(i - 1)!, corner, corners[(i + 1) % 4])));
  if (!turns.every((sign) => sign && sign === turns[0]))
    throw broken(
      'An overlay’s corners cross, have a dent or enclose nothing. They must run anticlockwise from its bottom left.',
    );
  const picture = await pictureAt(textIn(all(overlay, 'Icon')[0], 'href'), context);
  if (!picture) return [];
  const { format = '' } = sniff(picture.bytes);
  if (!format.startsWith('image/'))
    throw broken(`Its overlay’s file ${picture.name.slice(0, 200)} is not a picture.`);
  const image =
    format === 'image/tiff' ? await (await import('./tiff.js')).firstImageOf(picture) : imageOf(picture);
  const coefficients = georeferenceOf(corners, image);
  if (coefficients.length > 6)
    context.note(
      'KML fixes only the corners of a skewed overlay. It is stretched evenly between them, and other programs may differ.',
    );
  const sheet = sheetOf(textIn(overlay, 'name') || title, { ...image, kind: 'plan' });
  return [{ ...sheet, crs: WGS84, georeference: { coefficients, enabled: true } }];
}

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  const document = parseXml(file.bytes);
  const overlays = all(document, 'GroundOverlay');
  checkLimit(overlays.length, LIMITS.sheets, 'overlays');
  const sheets: Sheet[] = [];
  for (const overlay of overlays) {
    sheets.push(...(await overlaySheet(overlay, titleOf(file.name), context)));
    overlay.parentNode!.removeChild(overlay);
  }
  if (all(document, 'NetworkLink').length) context.note('Its links to other KML files are not followed.');
  const features = kml(document, { skipNullGeometry: true }).features as Feature[];
  if (sheets.length && !features.length) return { sheets };
  const content = await featureContent(features, context);
  return sheets.length ? { sheets: sheets.with(0, await content.addTo!(sheets[0])) } : content;
}
