import type { Element } from '@xmldom/xmldom';
import { toPoints, type Point } from '../../geometry/point.js';
import { loadModule } from '../../load-module.js';
import type { Sheet } from '../../project/types.js';
import { broken, unsupported } from '../errors.js';
import { gdalPixelsOf } from '../gdal-pixels.js';
import { sniff } from '../sniff.js';
import { decodeText } from '../text.js';
import { linkPixels, type SourceFrame } from './arcgis-links.js';
import { isPlacingAux } from './aux-files.js';
import { isSameTitle, titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { pointAt, withControlPoints } from './control-points.js';
import { georeferenced, sidecarCrs } from './positions.js';
import { worldFileAffine } from './world-file.js';
import { elementsIn, parseXml, textIn } from './xml.js';

// GDAL's `.aux.xml`, in which ArcGIS also keeps its links. As in GDAL, it overrides the picture and its world file.

type Placement = { crs?: string } & (
  { transform: number[]; isOfSource?: boolean } | { sources: Point[]; targets: Point[]; isOfSource?: boolean }
);

function numberOf(text: string | null): number {
  const value = Number(text?.trim() || NaN);
  if (Number.isFinite(value)) return value;
  throw broken('read.notNumber', { text: (text ?? '').trim().slice(0, 40) });
}

/** Whether GDAL's note on the axes says that the values come northing or latitude first. */
function isNorthFirst(element: Element | undefined, wkt = ''): boolean {
  const axes = [...wkt.matchAll(/AXIS\["[^"]*",\s*(north|east|south|west)/gi)].slice(-2);
  const order = `${axes.map(([, direction]) => direction)} ${element?.getAttribute('dataAxisToSRSAxisMapping')}`;
  return /^(north,east 1,2|east,north 2,1)/i.test(order);
}

function esriPlacement(root: Element, stated?: string): Placement {
  const [sources, targets, xs, ys] = ['SourceGCPs', 'TargetGCPs', 'CoeffX', 'CoeffY'].map((name) => {
    const lists = elementsIn(root, name);
    if (lists.length > 1 || elementsIn(root, 'XF_1').length) throw broken('read.arcgisChained');
    return lists.flatMap((list) => elementsIn(list, 'Double').map((one) => numberOf(one.textContent)));
  });
  const code = textIn(root, 'LatestWKID') || textIn(root, 'WKID');
  const crs = textIn(root, 'WKT') || (code ? `EPSG:${code}` : stated);

  if (sources.length && sources.length === targets.length && sources.length % 2 === 0)
    return { crs, sources: toPoints(sources), targets: toPoints(targets), isOfSource: true };
  if (sources.length || xs.length !== 3 || ys.length !== 3) throw broken('read.arcgisIncomplete');
  // They count from the centre of the first pixel, with y upwards.
  const transform = [xs, ys].flatMap(([origin, perX, perY]) => [origin - (perX - perY) / 2, perX, -perY]);
  return { crs, transform, isOfSource: true };
}

function placementIn(root: Element): Placement {
  const child = (name: string): Element | undefined =>
    elementsIn(root, name).find(({ parentNode }) => parentNode === root);
  const [system, affine, list] = ['SRS', 'GeoTransform', 'GCPList'].map(child);
  const stated = system?.textContent?.trim() || undefined;
  if (affine) {
    const values = (affine.textContent ?? '').split(',').map(numberOf);
    if (values.length !== 6) throw broken('read.badGeoTransform', { count: values.length });
    const transform = isNorthFirst(system, stated) ? [...values.slice(3), ...values.slice(0, 3)] : values;
    return { crs: stated ?? (textIn(root, 'WKT') || undefined), transform };
  }
  const points = list ? elementsIn(list, 'GCP') : [];
  if (!points.length) return esriPlacement(root, stated);
  const own = list!.getAttribute('Projection');
  const crs = own || stated;
  const column = (...names: string[]): Point[] =>
    points.map((point) => names.map((name) => numberOf(point.getAttribute(name))) as Point);
  const targets = isNorthFirst(own ? list : system, crs) ? column('Y', 'X') : column('X', 'Y');
  return { crs, sources: column('Pixel', 'Line'), targets };
}

/**
 * Marks the picture's world files as used, and returns their mapping. ArcGIS's `.tfwx` and the like only repeat
 * the links, so they give none.
 */
function takeWorldFile(file: InputFile, { files, used }: ReadContext): number[] | undefined {
  const beside = files.filter(
    ({ name, bytes }) =>
      /\.(\w+wx?|wld)$/i.test(name) &&
      isSameTitle(titleOf(name), titleOf(file.name)) &&
      sniff(bytes).format === 'text/plain',
  );
  for (const one of beside) used.add(one);
  const plain = beside.find(({ name }) => !/x$/i.test(name));
  if (!plain) return undefined;
  return worldFileAffine(decodeText(plain.bytes).replaceAll(',', '.').trim().split(/\s+/).map(Number));
}

async function withPlacement(
  sheet: Sheet,
  placement: Placement,
  world: number[] | undefined,
  context: ReadContext,
): Promise<Sheet> {
  const { file, page } = sheet.image ?? {};
  const tiff =
    file?.type === 'image/tiff'
      ? await (await loadModule(() => import('./tiff.js'))).frameOf(file.bytes, page)
      : undefined;
  const frame: SourceFrame = { transform: tiff?.transform ?? world, resolution: tiff?.resolution };
  const crs = placement.crs ?? (context.options.crs ? undefined : await tiff?.crs());
  const pixels = await gdalPixelsOf(sheet.image);
  if ('transform' in placement) {
    if (placement.isOfSource && frame.transform) throw broken('read.arcgisAlreadyPlaced');
    return georeferenced(sheet, pixels.affineOfOurs(placement.transform), crs, context);
  }
  const sources = placement.isOfSource ? linkPixels(placement.sources, sheet, frame) : placement.sources;
  const points = sources.map((source, i) => ({
    where: pointAt(i),
    source,
    toPixel: pixels.toOurs,
    target: placement.targets[i],
    enabled: true,
  }));
  return withControlPoints(sheet, points, crs, context);
}

export function read(file: InputFile, context: ReadContext): Content {
  // Most hold only statistics, or a system that another file's reader looks up.
  if (!isPlacingAux(file)) {
    if (context.files.length > 1) return {};
    throw unsupported('read.auxWithoutPosition');
  }
  const found = placementIn(parseXml(file.bytes).documentElement!);
  const beside = sidecarCrs(file, context);
  const placement = { ...found, crs: found.crs ?? beside };
  const world = takeWorldFile(file, context);
  return {
    addTo: (sheet) =>
      context.options.crs === 'none' ? sheet : withPlacement(sheet, placement, world, context),
  };
}
