import { kml } from '@tmcw/togeojson';
import type { Element } from '@xmldom/xmldom';
import type { Feature } from 'geojson';
import { WGS84 } from '../../crs/types.js';
import { DEGREE, unwrap } from '../../geodesy/ellipsoid.js';
import { rectangle } from '../../geometry/box.js';
import { rotate } from '../../geometry/point.js';
import type { LngLat } from '../../geodesy/types.js';
import { isConvex } from '../../geometry/polygon.js';
import { loadModule } from '../../load-module.js';
import { LIMITS } from '../../project/limits.js';
import type { FileSource, Sheet, SheetImage } from '../../project/types.js';
import { affineThrough } from '../affine.js';
import { broken, checkLimit, errorsOf } from '../errors.js';
import { sniff } from '../sniff.js';
import { featureContent } from './features.js';
import { titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { fileFinder, linkedFiles, type FileFinder, type KmlFile } from './kml-files.js';
import { coordinatesIn, geometryIn } from './kml-geometry.js';
import { embedded, imageOf, sheetOf } from './picture.js';
import { layOutTiles, type Tile } from './tile-layout.js';
import { elementsIn, textIn } from './xml.js';

type Overlay = Tile & { name: string };

/** An overlay's corners, anticlockwise from its bottom left. A box is rotated about its middle, on the ground. */
function cornersOf(overlay: Element): LngLat[] {
  const [quad] = elementsIn(overlay, 'LatLonQuad');
  if (quad) {
    const corners = coordinatesIn(quad);
    return corners.slice(0, 4).map(([lng, lat]) => [unwrap(lng, corners[0][0]), lat]);
  }
  const [box] = elementsIn(overlay, 'LatLonBox');
  const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) =>
    Number(textIn(box, side) || NaN),
  );
  const angle = Number(textIn(box, 'rotation')) * DEGREE;
  const [across, up] = [(east < west ? east + 360 - west : east - west) / 2, (north - south) / 2];
  const cosLatitude = Math.cos((south + up) * DEGREE);
  return rectangle(-1, -1, 1, 1).map(([right, top]) => {
    const [x, y] = rotate([right * across * cosLatitude, top * up], angle);
    return [west + across + x / cosLatitude, south + up + y];
  });
}

function georeferenceOf(
  [bottomLeft, bottomRight, topRight, topLeft]: LngLat[],
  { width, height }: SheetImage,
): number[] {
  const linear = affineThrough(topLeft, topRight, bottomLeft, { width, height });
  const twist = [0, 1].map((axis) => bottomRight[axis] - bottomLeft[axis] - topRight[axis] + topLeft[axis]);
  return Math.hypot(...twist) < 1e-11
    ? linear
    : [...linear, ...twist.map((degrees) => degrees / (width * height))];
}

async function pictureAt(
  href: string,
  local: InputFile | undefined,
  context: ReadContext,
): Promise<InputFile | undefined> {
  if (local) return context.used.add(local) && local;
  const { remote } = context.options;
  const address = href.slice(0, 200);
  if (!href) throw broken('read.overlayWithoutPicture');
  if (!/^https?:/i.test(href)) throw broken('read.overlayPictureMissing', { name: address });
  if (remote) return { name: href, bytes: await remote(href) };
  if (remote === undefined)
    throw errorsOf('remote-picture', { option: 'remote' })('read.remotePicture', { address });
  context.note('read.remotePictureLeftOut', { address });
  return undefined;
}

async function readOverlay(
  overlay: Element,
  find: (href: string) => InputFile | undefined,
  context: ReadContext,
): Promise<Overlay[]> {
  const corners = cornersOf(overlay);
  if (corners.length < 4 || !corners.flat().every(Number.isFinite)) throw broken('read.overlayIncomplete');
  if (!isConvex(corners)) throw broken('read.overlayNotConvex');
  const href = textIn(elementsIn(overlay, 'Icon')[0], 'href');
  const picture = await pictureAt(href, find(href), context);
  if (!picture) return [];
  const { format = '' } = sniff(picture.bytes);
  if (!format.startsWith('image/'))
    throw broken('read.overlayNotPicture', { name: picture.name.slice(0, 200) });
  const image =
    format === 'image/tiff'
      ? await (await loadModule(() => import('./tiff.js'))).firstImageOf(picture)
      : imageOf(picture);
  return [{ name: textIn(overlay, 'name'), image, coefficients: georeferenceOf(corners, image) }];
}

/** The overlays as one, if they are the tiles of one picture. */
async function joined(
  overlays: Overlay[],
  title: string,
  isPyramid: boolean,
  context: ReadContext,
): Promise<Overlay[]> {
  const canJoin = overlays.every(({ image }) => /png|jpeg/.test(image.file!.type));
  const layout = canJoin && layOutTiles(overlays, isPyramid);
  if (!layout) return overlays;
  const bytes = await (await loadModule(() => import('./mosaic.js'))).joinTiles(layout, context.options);
  const count = overlays.length;
  if (layout.scale < 1) context.note('read.tilesReduced', { count, percent: Math.floor(100 * layout.scale) });
  else context.note('read.tilesJoined', { count });
  return [
    { name: title, image: imageOf({ name: `${title}.png`, bytes }), coefficients: layout.coefficients },
  ];
}

async function overlaySheets(
  files: readonly KmlFile[],
  find: FileFinder,
  context: ReadContext,
): Promise<Sheet[]> {
  const title = titleOf(files[0].file.name);
  const elements = files.flatMap(({ file, document }) =>
    elementsIn(document, 'GroundOverlay').map((element) => ({ file, element })),
  );
  checkLimit(elements.length, LIMITS.zipEntries, 'limit.overlays');
  const isPyramid = files.some(({ document }) => elementsIn(document, 'Lod').length);
  const overlays: Overlay[] = [];
  for (const { file, element } of elements)
    overlays.push(...(await readOverlay(element, (href) => find(href, file), context)));
  const pictures = await joined(overlays, title, isPyramid, context);
  checkLimit(pictures.length, LIMITS.sheets, 'limit.overlays');
  if (pictures.some(({ coefficients }) => coefficients.length > 6)) context.note('read.overlaySkewed');
  return pictures.map(({ name, image, coefficients }) => ({
    ...sheetOf(name || title, { ...image, kind: 'plan' }),
    crs: WGS84,
    georeference: { coefficients, enabled: true },
  }));
}

/** The library gives names, data and styles. It skips coordinates that it cannot read, so geometry is read here. */
function featuresIn({ document }: KmlFile): Feature[] {
  // Placemarks come first among its features.
  const { features } = kml(document);
  return [...document.getElementsByTagName('Placemark')].map((placemark, i) => ({
    ...features[i],
    geometry: geometryIn(placemark),
  }));
}

/** The photos of a point in a KMZ that we wrote. */
function photosIn(
  paths: unknown,
  find: (href: string) => InputFile | undefined,
  { used }: ReadContext,
): FileSource[] {
  const named = typeof paths === 'string' ? paths.split(' ').slice(0, LIMITS.pointPhotos) : [];
  return named.flatMap((path) => {
    const file = find(path);
    const format = file && sniff(file.bytes).format;
    if (!file || !format?.startsWith('image/')) return [];
    used.add(file);
    return { file: embedded(file, format) };
  });
}

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  const find = fileFinder(file, context);
  const files = linkedFiles(file, find, context);
  const sheets = await overlaySheets(files, find, context);
  if (files.some(({ document }) => elementsIn(document, 'PhotoOverlay').length))
    context.note('read.photoOverlays');
  const content = await featureContent(files.flatMap(featuresIn), context, {
    mayBeEmpty: sheets.length > 0,
    photosOf: (properties) => {
      const photos = photosIn(properties.photos, (href) => find(href, file), context);
      return photos.length ? { photos } : {};
    },
  });
  return sheets.length ? { sheets: sheets.with(0, await content.addTo!(sheets[0])) } : content;
}
