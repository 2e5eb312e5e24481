import { converterOf } from '../../crs/convert.js';
import { oziDatum, oziSystem } from '../../crs/read-ozi.js';
import { parseCrs, type NamedCrs } from '../../crs/resolve.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { middleOf, type Point } from '../../geometry/point.js';
import type { Sheet } from '../../project/types.js';
import { broken, notPixels } from '../errors.js';
import { sizeText } from '../image-header.js';
import { decodeText } from '../text.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { withControlPoints, withTiePoints, type ControlPoint } from './control-points.js';
import { askingCrs } from './positions.js';

// OziExplorer's .map: lines of fields between commas. The fifth line names the datum.

const DATUM_LINE = 4;

/** A calibration point, in degrees on the map's datum or else on its grid. */
interface MapPoint extends Omit<ControlPoint, 'target'> {
  degrees?: LngLat;
  grid: Point;
  zone?: [number: number, isSouth: boolean];
}

function pointOf(fields: readonly string[], magnification: number): MapPoint {
  const [where, , x, y, use, , lat, latMinutes, ns, lng, lngMinutes, ew, , zone, east, north, half] = fields;
  const number = (text = ''): number => {
    if (!Number.isFinite(+text)) throw broken('read.notNumberAt', { where, text: text.slice(0, 40) });
    return +text;
  };
  const angle = (degrees: string, minutes: string, isNegative: boolean): number =>
    (isNegative || degrees.startsWith('-') ? -1 : 1) * (Math.abs(number(degrees)) + number(minutes) / 60);
  const hasDegrees = !!lat && !!lng;
  if (hasDegrees ? !/^[NS][EW]$/i.test(ns + ew) : !east || !north)
    throw broken('read.incompletePosition', { where });
  return {
    where,
    source: [number(x) / magnification, number(y) / magnification],
    enabled: use !== 'ex',
    degrees: hasDegrees
      ? [angle(lng, lngMinutes, /w/i.test(ew)), angle(lat, latMinutes, /s/i.test(ns))]
      : undefined,
    grid: [number(east), number(north)],
    zone: parseInt(zone) ? [parseInt(zone), /s/i.test(half)] : undefined,
  };
}

function checkSize({ image }: Sheet, [width, height]: readonly number[]): void {
  // The longer side, since a turned picture has its sides exchanged.
  if (!image || !width || Math.abs(Math.max(width, height) - Math.max(image.width, image.height)) <= 1)
    return;
  throw notPixels('read.otherPictureSize', {
    statedSize: sizeText({ width, height }),
    size: sizeText(image),
  });
}

export function read(file: InputFile, context: ReadContext): Content {
  const lines = decodeText(file.bytes)
    .trimStart()
    .split(/\r*\n|\r/)
    .map((line) => line.split(',').map((field) => field.replace(/\s+/g, ' ').trim()));
  const valuesOf = (name: string): string[] => lines.find(([first]) => first === name)?.slice(1) ?? [];
  const magnification = Number(valuesOf('MSF')[0]) || 1;
  const points = lines
    .filter(([name, , x, y], i) => i > DATUM_LINE && /^Point\d+$/.test(name) && x && y)
    .map((fields) => pointOf(fields, magnification));
  const used = points.filter(({ enabled }) => enabled);
  if (used.length < 2) throw broken('read.tooFewPoints');

  const systemOf = (): NamedCrs => {
    if (context.options.crs) return parseCrs(context.options.crs);
    const [lng, lat] = middleOf(used.flatMap(({ degrees }) => (degrees ? [degrees] : [])));
    const zone =
      used.find((point) => point.zone)?.zone ??
      (used[0].degrees && [Math.floor((lng + 180) / 6) + 1, lat < 0]);
    const base = oziDatum(lines[DATUM_LINE][0]);
    return oziSystem(base, valuesOf('Map Projection')[0] ?? '', valuesOf('Projection Setup'), zone);
  };
  return {
    async addTo(sheet) {
      if (context.options.crs === 'none') return sheet;
      checkSize(
        sheet,
        valuesOf('IWH')
          .slice(1)
          .map((side) => Math.round(+side / magnification)),
      );
      const crs = await askingCrs(systemOf);
      const { project, geographic } = converterOf(crs);
      const near = used[0].degrees?.[0];
      const targeted = points.map(({ where, source, enabled, degrees, grid }): ControlPoint => ({
        where,
        source,
        enabled,
        target: degrees ? project([unwrap(degrees[0], near), degrees[1]]) : grid,
      }));
      const [one, other, third, fourth] = targeted.filter(({ enabled }) => enabled);
      // Few points become pins, which get margins. On a grid of degrees they cannot, as its two scales differ.
      if (!geographic && !fourth) return withControlPoints(sheet, targeted, crs, context);
      if (third) return withTiePoints(sheet, targeted, crs, context);
      // Two corners of such a grid mean that north is up.
      const corner: ControlPoint = {
        ...one,
        source: [one.source[0], other.source[1]],
        target: [one.target[0], other.target[1]],
      };
      return withTiePoints(sheet, [one, other, corner], crs, context);
    },
  };
}
