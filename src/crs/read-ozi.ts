import { crsMessage } from '../messages/en/crs.js';
import { projectedOn, utm } from './compose.js';
import { plainName } from './names.js';
import { parseCrs, type NamedCrs } from './resolve.js';
import { BELOW_DATUM, datumNamed } from './table.js';
import { CrsError } from './types.js';

// The datums and projections of OziExplorer, by its own names.

/** The geographic systems of datums that EPSG and Esri call otherwise, by how the plain name starts. */
const DATUMS = Object.entries({
  wgs84: 4326,
  wgs72: 4322,
  nad27: 4267,
  nad83: 4269,
  european1950: 4230,
  pulkovo1942: 4284,
  s42: 4179,
  ordsrvy: 4277,
  ireland1965: 4299,
  potsdam: 4314,
  austrian: 4312,
  hermannskogel: 3906,
  rijksdriehoek: 4289,
  ntf: 4275,
  rome1940: 4265,
  rt90: 4124,
  finland: 4123,
  ngo1948: 4273,
  norsk: 4273,
  ggrs87: 4121,
  israeli: 4281,
  australiangeodetic1966: 4202,
  australiangeodetic1984: 4203,
  australiangeocentric: 4283,
  geodeticdatum1949: 4272,
  nzgd1949: 4272,
  nzgd2000: 4167,
  hartebeeshoek: 4148,
  southamerican1969: 4618,
  provsoamrican: 4248,
  bogota: 4218,
  corregoalegre: 4225,
  oldegyptian: 4229,
  hongkong1963: 4739,
  indianthailand: 4240,
  kertau1948: 4245,
  luzon: 4253,
  djakarta: 4211,
  nahrwn: 4270,
  oman: 4232,
});

/** National grids, by the letters in brackets before the name.  */
const GRIDS = new Map(
  Object.entries({
    BNG: 27700,
    IG: 29902,
    NZG: 27200,
    NZTM2: 2193,
    SG: 3021,
    SUI: 21781,
    ITA1: 3003,
    ITA2: 3004,
    I: 27571,
    II: 27572,
    III: 27573,
    IV: 27574,
  }),
);

const [NTF, NTF_PARIS] = ['6275', '6807'];

const METHODS = new Map(
  Object.entries({
    mercator: 'merc',
    transversemercator: 'tmerc',
    lambertconformalconic: 'lcc',
    albersequalarea: 'aea',
    sinusoidal: 'sinu',
    polyconicamerican: 'poly',
    eqcequidistantconic: 'eqdc',
    alambertazimuthualequalarea: 'laea',
  }),
);

const unknown = (what: 'datum' | 'grid' | 'projection', name: string): CrsError =>
  new CrsError('unknown-crs', crsMessage(`ozi.unknown.${what}`, { name: name.slice(0, 60) }));

export function oziDatum(name: string): NamedCrs {
  const code =
    DATUMS.find(([start]) => plainName(name).startsWith(start))?.[1] ??
    Number(datumNamed(name)) - BELOW_DATUM;
  if (!(code > 0)) throw unknown('datum', name);
  return parseCrs(`EPSG:${code}`);
}

/** @param setup The fields of the line "Projection Setup". */
export function oziSystem(
  base: NamedCrs,
  projection: string,
  setup: readonly string[],
  zone?: [number: number, isSouth: boolean],
): NamedCrs {
  const letters = /^\((\w+)\)/.exec(projection)?.[1] ?? '';
  if (plainName(projection) === 'latitudelongitude') return base;
  if (letters === 'UTM' && zone) return projectedOn(base, utm(...zone), `UTM zone ${zone[0]}`);
  if (GRIDS.has(letters)) {
    const grid = parseCrs(`EPSG:${GRIDS.get(letters)}`);
    // The French zones are on the twin of their datum that counts from Paris.
    if (grid.datum === base.datum || (grid.datum === NTF_PARIS && base.datum === NTF)) return grid;
    throw unknown('grid', projection);
  }
  const method = METHODS.get(plainName(projection));
  const [lat_0 = 0, lon_0 = 0, k, x_0 = 0, y_0 = 0, lat_1, lat_2] = setup.map((text) =>
    text ? +text : undefined,
  );
  if (!method || setup.slice(0, 7).some((text) => Number.isNaN(+text)))
    throw unknown('projection', projection);
  const own = /merc/.test(method) ? { k: k || 1 } : /^(lcc|aea|eqdc)$/.test(method) ? { lat_1, lat_2 } : {};
  return projectedOn(base, { method, parameters: { lat_0, lon_0, x_0, y_0, ...own } }, projection);
}
