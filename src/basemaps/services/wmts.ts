import type { Element } from '@xmldom/xmldom';
import { unlessThrown } from '../../unless-thrown.js';
import { asBounds } from '../bounds.js';
import { parameterOf, templateOf, withParameters } from '../http-url.js';
import { addressOf } from './address.js';
import { withoutMarkup } from './attribution.js';
import { chooseLayers } from './choose-layer.js';
import { elementsAt, numbersAt, textAt, textsAt } from './elements.js';
import { bestFormat, type Raster } from './raster.js';
import { isWebMercator, rastersOf, type TileMatrix } from './web-mercator.js';

/** Metres. The standard states scales for a pixel of this size. */
const PIXEL_SIZE = 0.00028;

const INTERNAL_HOST =
  /^[^.]*$|\.(local|localhost|internal|intern|lan)$|^(0|10|127|169\.254|192\.168|172\.(1[6-9]|2\d|3[01]))\.[\d.]+$/;

interface MatrixSet {
  id: string;
  matrices: TileMatrix[];
}

/** `url` is as the user gave it, and `base` is where the capabilities came from. */
export function wmtsRasters(capabilities: Element, url: URL, base: URL): Raster[] {
  const sets = mercatorSets(capabilities);
  const offered = elementsAt(capabilities, 'Contents/Layer').map((element) => {
    const linked = linkedSets(element, sets);
    const corners = ['Lower', 'Upper'].flatMap((side) =>
      numbersAt(element, `WGS84BoundingBox/${side}Corner`),
    );
    return {
      element,
      id: textAt(element, 'Identifier') ?? '',
      title: textAt(element, 'Title'),
      bounds: asBounds(corners),
      set: linked.find(({ id }) => id === parameterOf(url, 'TILEMATRIXSET')) ?? linked[0],
      hasMercator: linked.length > 0,
    };
  });
  const [{ element, set, bounds }] = chooseLayers(offered, url);
  const attribution = withoutMarkup(
    textAt(capabilities, 'ServiceProvider/ProviderName') ??
      textAt(capabilities, 'ServiceIdentification/Title'),
  );
  const templateFor = (matrix: string): string => {
    const values = { ...valuesOf(element, url), TILEMATRIXSET: set.id, TILEMATRIX: matrix };
    return (
      restTemplate(element, values, base) ??
      kvpTemplate(element, values, getTileAddress(capabilities, url, base))
    );
  };
  return rastersOf(set.matrices, templateFor).map((raster) => ({ ...raster, bounds, attribution }));
}

function mercatorSets(capabilities: Element): MatrixSet[] {
  return elementsAt(capabilities, 'Contents/TileMatrixSet')
    .filter((set) => isWebMercator(textAt(set, 'SupportedCRS')))
    .map((set) => ({
      id: textAt(set, 'Identifier') ?? '',
      matrices: elementsAt(set, 'TileMatrix').map((matrix) => ({
        id: textAt(matrix, 'Identifier') ?? '',
        corner: numbersAt(matrix, 'TopLeftCorner'),
        metresPerPixel: numbersAt(matrix, 'ScaleDenominator')[0] * PIXEL_SIZE,
        tileSize: numbersAt(matrix, 'TileWidth')[0],
      })),
    }));
}

const levelOf = (matrixId: string): string => matrixId.replace(/^.*:/, '');

/** The sets that a layer can be shown in, each cut to the levels that the layer has. */
function linkedSets(layer: Element, sets: MatrixSet[]): MatrixSet[] {
  return elementsAt(layer, 'TileMatrixSetLink').flatMap((link) => {
    const set = sets.find(({ id }) => id === textAt(link, 'TileMatrixSet'));
    const limited = textsAt(link, 'TileMatrixSetLimits/TileMatrixLimits/TileMatrix');
    // MapCache puts the grid's name before a level in its limits, and not in the grid itself.
    const levels = new Set(limited.map(levelOf));
    const matrices = set?.matrices.filter(({ id }) => !levels.size || levels.has(levelOf(id))) ?? [];
    return set && rastersOf(matrices, String).length ? { id: set.id, matrices } : [];
  });
}

/** The parameters that all levels of a layer share, with a value for each dimension, such as time. */
function valuesOf(layer: Element, url: URL): Record<string, string> {
  const styles = elementsAt(layer, 'Style');
  const style = styles.find((one) => one.getAttribute('isDefault') === 'true') ?? styles[0];
  const defaults = elementsAt(layer, 'Dimension').map((dimension) => [
    textAt(dimension, 'Identifier')?.toUpperCase() ?? '',
    textAt(dimension, 'Default') ?? textAt(dimension, 'Value') ?? '',
  ]);
  const chosen = [['STYLE', textAt(style, 'Identifier') ?? ''], ...defaults].map(([name, value]) => {
    const given = parameterOf(url, name);
    return [name, given && !given.includes('{') ? given : value];
  });
  const id = textAt(layer, 'Identifier') ?? '';
  return { ...Object.fromEntries(chosen), LAYER: id, TILEROW: '{y}', TILECOL: '{x}' };
}

function restTemplate(layer: Element, values: Record<string, string>, base: URL): string | undefined {
  const resources = elementsAt(layer, 'ResourceURL').filter(
    (one) => one.getAttribute('resourceType') === 'tile',
  );
  const formats = resources.map((one) => one.getAttribute('format') ?? '');
  const template = resources[formats.indexOf(bestFormat(formats) ?? '')]?.getAttribute('template');
  if (!template) return undefined;
  const filled = template.replace(/\{(\w+)\}/g, (whole, name: string) => values[name.toUpperCase()] ?? whole);
  return templateOf(statedAddress(filled, base));
}

/** A server behind a proxy may give its own address with http, which a secure page cannot load. */
const statedAddress = (text: string, base: URL): URL =>
  addressOf(text.replace(`http://${base.host}/`, `${base.origin}/`), base);

/** Where the capabilities say that tiles are asked for, unless that is reached only from the server's own network. */
function getTileAddress(capabilities: Element, url: URL, base: URL): URL {
  const takesParameters = (get: Element): boolean => {
    const encodings = textsAt(get, 'Constraint/AllowedValues/Value');
    return !encodings.length || encodings.includes('KVP');
  };
  const href = elementsAt(capabilities, 'OperationsMetadata/Operation')
    .filter((operation) => operation.getAttribute('name') === 'GetTile')
    .flatMap((operation) => elementsAt(operation, 'DCP/HTTP/Get').filter(takesParameters))
    .flatMap((get) => [...get.attributes])
    .find(({ localName }) => localName === 'href')?.value;
  const stated = href && unlessThrown(() => statedAddress(href.trim(), base));
  if (!stated || (stated.hostname !== base.hostname && INTERNAL_HOST.test(stated.hostname))) return url;
  // A key in the user's address goes only to the server that it was given for.
  return stated.origin === url.origin ? withParameters(stated, Object.fromEntries(url.searchParams)) : stated;
}

function kvpTemplate(layer: Element, values: Record<string, string>, url: URL): string {
  const FORMAT = bestFormat(textsAt(layer, 'Format')) ?? 'image/png';
  return templateOf(
    withParameters(url, { SERVICE: 'WMTS', REQUEST: 'GetTile', VERSION: '1.0.0', FORMAT, ...values }),
  );
}
