import { crsMessage } from '../messages/en/crs.js';
import type { Message } from '../messages/message.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import { plainName } from './names.js';
import { toProjString, type Parameters } from './proj-string.js';
import { CrsError, type Crs } from './types.js';

/** A keyword with what stands in its brackets. */
interface Node {
  key: string;
  values: string[];
  children: Node[];
}

/** By the names of EPSG, GDAL and ESRI. */
const METHODS: Record<string, RegExp> = {
  tmerc: /^(transversemercator(complex)?|gausskruger)$/,
  'tmerc-south': /^transversemercatorsouthorient/,
  lcc: /^lambert(conformalconic|conicconformal)([12]sp)?$/,
  aea: /^albers(conic)?(equalarea)?$/,
  laea: /^lambertazimuthalequalarea$/,
  sterea: /^(oblique|double)stereographic$/,
  stere: /^stereographic$/,
  polar: /^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/,
  merc: /^mercator([12]sp|variant[ab])?$/,
  'web-mercator': /^mercatorauxiliarysphere$|pseudomercator$/,
  omerc: /^(hotineobliquemercator(azimuthcenter|variantb)|rectifiedskeworthomorphiccenter)$/,
  'omerc-natural':
    /^(hotineobliquemercator(azimuthnaturalorigin|varianta)?|rectifiedskeworthomorphicnaturalorigin)$/,
  cass: /^cassini(soldner)?$/,
  poly: /^(american)?polyconic$/,
  eqdc: /^equidistantconic$/,
  aeqd: /^(modified)?azimuthalequidistant$/,
  eqc: /^(equirectangular|platecarree|equidistantcylindrical(spherical)?)$/,
  cea: /^(lambert)?cylindricalequalarea(spherical)?$/,
  sinu: /^sinusoidal$/,
  moll: /^mollweide$/,
  robin: /^robinson$/,
  bonne: /^bonne$/,
  ortho: /^orthographic$/,
  eqearth: /^equalearth$/,
  nzmg: /^newzealandmapgrid$/,
};

const PARAMETERS: Record<keyof Parameters, RegExp> = {
  lat_0: /^latitudeof(center|projectioncentre|(natural|false)?origin)$/,
  lon_0: /^(centralmeridian|longitudeof(center|projectioncentre|(natural|false)?origin))$/,
  lat_1: /^(standardparallel1|latitudeof(1st)?standardparallel)$/,
  lat_2: /^(standardparallel2|latitudeof2ndstandardparallel)$/,
  k: /^scalefactor/,
  x_0: /^(falseeasting|eastingat)/,
  y_0: /^(falsenorthing|northingat)/,
  alpha: /^azimuth/,
  gamma: /^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/,
};
const MAX_DEPTH = 30;

const keyFor = (table: Record<string, RegExp>, name = ''): string | undefined =>
  Object.keys(table).find((key) => table[key].test(plainName(name)));

function parse(text: string): Node | undefined {
  const open: Node[] = [{ key: '', values: [], children: [] }];
  for (const [token, quoted, key] of text.matchAll(/"((?:[^"]|"")*)"|(\w+)\s*\[|\]|[^\s,[\]"]+/g)) {
    const node = open.at(-1);
    if (!node || open.length > MAX_DEPTH) return undefined;
    if (key) node.children.push((open[open.length] = { key: key.toUpperCase(), values: [], children: [] }));
    else if (token === ']') open.pop();
    else node.values.push(quoted ?? token);
  }
  return open.length === 1 ? open[0] : undefined;
}

const child = (node: Node | undefined, key: RegExp): Node | undefined =>
  node?.children.find((one) => key.test(one.key));
const below = (node: Node | undefined, key: RegExp): Node | undefined =>
  child(node, key) ?? node?.children.map((one) => below(one, key)).find(Boolean);

/** A node's unit in radians or metres. WKT 2 may give it for each axis. */
const unitOf = (node?: Node): number | undefined =>
  Number((child(node, /UNIT$/) ?? child(child(node, /^AXIS$/), /UNIT$/))?.values[1]) || undefined;

/** WKT gives the degree to 15 digits, so the factor is rounded to keep 90° exact. */
const inDegrees = (radians = DEGREE): number => Number((radians / DEGREE).toPrecision(12));

/** PROJ's `axis`, where one points west or south. Polar systems name directions along meridians, which are no such case. */
function axisOf({ children }: Node): string | undefined {
  const letters = children
    .filter(({ key }) => key === 'AXIS')
    .map(({ values }) => values[1]?.charAt(0).toLowerCase())
    .join('');
  return /^(w[ns]|es|s[ew]|nw)/.test(letters) ? `${letters.slice(0, 2)}u` : undefined;
}

export interface Wkt {
  name: string;
  /** The EPSG code that it gives itself. */
  code?: number;
  datumName: string;
  /** A PROJ string that GDAL has put in for what WKT cannot say. */
  extension?: string;
  /** Throws where the projection is not known. */
  translate(): Pick<Crs, 'definition' | 'degreesPerUnit'> & { angleUnit: number };
}

function refuse(fault: Message): never {
  throw new CrsError('unknown-crs', crsMessage('wkt.refused', { fault }));
}

/** Reads WKT 1, in GDAL's and ESRI's dialects, and WKT 2. Of a compound system it takes the horizontal part. */
export function readWkt(text: string): Wkt {
  const root = parse(text);
  const projected = below(root, /^PROJ(CS|CRS)$/);
  const geographic = below(projected ?? root, /^(BASE)?GEO[GD]C(S|RS)$/);
  const system = projected ?? geographic;
  const name = (system ?? root?.children[0])?.values[0] ?? 'unnamed';
  const shown = { name: name.slice(0, 80) };
  if (!system)
    refuse(crsMessage(below(root, /^(LOCAL_CS|ENGCRS)$/) ? 'wkt.localGrid' : 'wkt.damaged', shown));
  const [authority, code] = child(system, /^(AUTHORITY|ID)$/)?.values ?? [];

  const translate: Wkt['translate'] = () => {
    const ellipsoid =
      below(geographic, /^(SPHEROID|ELLIPSOID)$/) ?? refuse(crsMessage('wkt.noEllipsoid', shown));
    const a = Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1);
    const b = a - (Number(ellipsoid.values[2]) ? a / Number(ellipsoid.values[2]) : 0);
    const prime = child(geographic, /^PRIMEM$/);
    const earth = { a, b, meridian: Number(prime?.values[1] ?? 0) * inDegrees(unitOf(prime)) };
    const degrees = inDegrees(unitOf(geographic));
    if (!projected)
      return {
        definition: toProjString({ method: 'longlat', parameters: {}, ...earth }),
        ...(degrees !== 1 && { degreesPerUnit: degrees }),
        angleUnit: degrees,
      };
    const conversion = child(projected, /^CONVERSION$/) ?? projected;
    const [methodName] = child(conversion, /^(PROJECTION|METHOD)$/)?.values ?? [];
    const method =
      keyFor(METHODS, methodName) ??
      refuse(
        crsMessage('wkt.unknownMethod', { ...shown, method: methodName ?? crsMessage('wkt.noProjection') }),
      );
    const metersPerUnit = unitOf(projected) ?? 1;
    const parameters: Parameters = {};
    for (const node of conversion.children.filter(
      // Type 0 is the sphere of the equatorial radius.
      ({ key, values }) =>
        key === 'PARAMETER' && !(/^auxiliary_sphere_type$/i.test(values[0]) && !+values[1]),
    )) {
      const key = (keyFor(PARAMETERS, node.values[0]) ??
        refuse(
          crsMessage('wkt.unknownParameter', { ...shown, parameter: String(node.values[0]) }),
        )) as keyof Parameters;
      const own = unitOf(node);
      parameters[key] =
        Number(node.values[1]) *
        (key === 'k' ? 1 : /^[xy]/.test(key) ? (own ?? metersPerUnit) : own ? inDegrees(own) : degrees);
    }
    if (![a, b, earth.meridian, ...Object.values(parameters)].every(Number.isFinite))
      refuse(crsMessage('wkt.notNumber', shown));
    const axis = axisOf(projected);
    // Esri's orthographic projection is on a sphere, and EPSG's is not.
    const sphere = method === 'ortho' && /^GCS_/.test(geographic?.values[0] ?? '') && { b: a };
    return {
      definition: toProjString({ method, parameters, ...earth, ...sphere, metersPerUnit, axis }),
      angleUnit: degrees,
    };
  };
  const [kind, extension] = child(system, /^EXTENSION$/)?.values ?? [];
  return {
    name,
    code: /^epsg$/i.test(authority) ? Number(code) : undefined,
    datumName: child(geographic, /^(DATUM|ENSEMBLE)$/)?.values[0] ?? '',
    extension: kind === 'PROJ4' ? extension : undefined,
    translate,
  };
}
