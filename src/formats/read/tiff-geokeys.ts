import { globals, type GeoTIFFImage } from 'geotiff';
import { broken } from '../errors.js';

export type GeoKeys = Record<string, number | string | number[] | undefined>;

/** The tags in which a key's value may lie. */
const PLACES: Record<number, string | undefined> = {
  34735: 'GeoKeyDirectory',
  34736: 'GeoDoubleParams',
  34737: 'GeoAsciiParams',
};

/**
 * A GeoTIFF's keys by name: OGC 19-008r4, 7.1. The library has a reader for these too, but webpack's minifier
 * breaks that.
 */
export async function geoKeysOf({ fileDirectory }: GeoTIFFImage): Promise<GeoKeys | undefined> {
  const load = async (tag?: string): Promise<string | number[]> => {
    const value = tag && (await fileDirectory.loadValue(tag as never));
    return typeof value === 'string' ? value : typeof value === 'number' ? [value] : [...(value ?? [])];
  };
  const directory = (await load('GeoKeyDirectory')) as number[];
  if (!directory.length) return undefined;
  const names: Record<number, string> = globals.geoKeyNames;
  const keys: GeoKeys = {};
  // After a header of four numbers, which ends in the count, each key has four.
  for (let at = 4; at <= 4 * directory[3] && at + 3 < directory.length; at += 4) {
    const [id, place, count, offset] = directory.slice(at, at + 4);
    if (!names[id]) continue;
    const values = place ? (await load(PLACES[place])).slice(offset, offset + count) : [offset];
    if (count && !values.length) throw broken('read.geoKeyMissing', { name: names[id] });
    // A text ends in a bar.
    keys[names[id]] =
      typeof values === 'string' ? values.replace(/[|\0]+$/, '') : count === 1 ? values[0] : values;
  }
  return keys;
}
