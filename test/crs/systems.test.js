import { expect, test } from 'vitest';
import { converterOf } from '../../src/crs/convert.js';
import { readGeoKeys } from '../../src/crs/read-geokeys.js';
import { parseCrs, tieCrs } from '../../src/crs/resolve.js';
import { toWkt } from '../../src/crs/wkt.js';
import { metersBetween } from '../support/pictures.js';
import { lacks, useFolder } from '../support/tools.js';

const { transform } = useFolder();
const byGdal = (crs, point) => transform(['-s_srs', crs, '-t_srs', 'EPSG:4326'], [point])[0];
const at = (named, point) => converterOf(tieCrs(named, point)).toLngLat(point);
const esri = (projection, parameters = '') =>
  'PROJCS["Custom",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  `PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["${projection}"],` +
  `PARAMETER["False_Easting",0.0],PARAMETER["Central_Meridian",0.0],${parameters}UNIT["Meter",1.0]]`;
const METERS_PER_DEGREE = (6378137 * Math.PI) / 180;

test
  .skipIf(lacks('gdaltransform'))
  .each([
    ['a superseded shift is passed over', 'EPSG:28992', [155000, 463000], 0.1],
    ['a shift is stored from WGS 84', 'EPSG:6991', [180000, 665000], 0.1],
    ['a shift is in degrees', 'EPSG:2000', [288000, 2014000], 2],
    ['a shift leads through another datum', 'EPSG:4120', [23.7, 38], 6],
    ['a Greek datum', '+proj=utm +zone=34 +datum=GGRS87', [500000, 4200000], 0.1],
    ['a Tunisian datum', '+proj=utm +zone=32 +datum=carthage', [600000, 4070000], 20],
    ['an Austrian datum', '+proj=utm +zone=33 +datum=hermannskogel', [500000, 5270000], 2],
    ['an Irish datum', '+proj=utm +zone=29 +datum=ire65', [600000, 5900000], 2],
    ...['wnu', 'esu', 'wsu', 'swu', 'nwu', 'seu'].map((axis) => [
      `the axes ${axis}`,
      `+proj=tmerc +lon_0=20 +datum=WGS84 +axis=${axis}`,
      [100000, 300000],
      0.01,
    ]),
    ['minutes and seconds', `+proj=tmerc +lon_0=1d30'W +pm=2d20'14.025"E +datum=WGS84`, [1e5, 5e6], 0.01],
    ['a unit of its own', '+proj=utm +zone=10 +datum=WGS84 +to_meter=0.3', [1.6e6, 1.4e7], 0.01],
    ['an exponent with a plus', '+proj=tmerc +x_0=5e+05 +datum=WGS84', [6e5, 5e6], 0.01],
    ['one standard parallel', '+proj=lcc +lat_1=40 +lat_0=40 +lon_0=10 +datum=WGS84', [1e5, 2e5], 0.01],
    ['a code in other units', '+init=epsg:32610 +units=us-ft', [1.6e6, 1.4e7], 0.01],
  ])('as PROJ has it: %s', (_, crs, point, meters) => {
  expect(metersBetween(at(parseCrs(crs), point), byGdal(crs, point))).toBeLessThan(meters);
});

test.each([
  '+ellps=typo',
  '+datum=WGS48',
  '+units=feet',
  '+pm=pariss',
  '+lon0=9',
  '+x_0=5OO',
  '+lat_0=1,5',
  '+towgs84=1,2',
  '+axis=neu',
  '+zone=32',
  '+south',
  '+k=0',
])('a PROJ string with %s is refused by name', (term) => {
  expect(() => parseCrs(`+proj=tmerc ${term}`)).toThrow(term);
});

test('a modern datum takes no detour through an old one', () => {
  const chile = tieCrs(parseCrs('EPSG:9148'), [-70.3, -18]);
  expect([chile.shift, chile.accuracy]).toEqual([undefined, 2]);
});

test('a plate carrée is on a sphere', () => {
  for (const crs of [esri('Plate_Carree'), esri('Equidistant_Cylindrical'), '+proj=eqc +datum=WGS84']) {
    const point = [10 * METERS_PER_DEGREE, 50 * METERS_PER_DEGREE];
    expect(metersBetween(at(parseCrs(crs), point), [10, 50])).toBeLessThan(0.001);
  }
});

test('Esri’s other spheres are not taken for Web Mercator', () => {
  expect(() => parseCrs(esri('Mollweide_Auxiliary_Sphere'))).toThrow('Mollweide_Auxiliary_Sphere');
  expect(() =>
    parseCrs(esri('Mercator_Auxiliary_Sphere', 'PARAMETER["Auxiliary_Sphere_Type",2.0],')),
  ).toThrow('Auxiliary_Sphere_Type');
});

test('ArcGIS’s keys give their projection only in a citation', () => {
  const named = readGeoKeys({
    GTModelTypeGeoKey: 32767,
    GeographicTypeGeoKey: 4326,
    PCSCitationGeoKey: `ESRI PE String = ${esri('Mercator_Auxiliary_Sphere', 'PARAMETER["Auxiliary_Sphere_Type",0.0],')}`,
  });
  const point = [10 * METERS_PER_DEGREE, 6378137 * Math.asinh(Math.sqrt(3))];
  expect(metersBetween(at(named, point), [10, 60])).toBeLessThan(0.001);
});

test('a system that we write without a code reads back', () => {
  for (const code of [2053, 2056, 3375, 5514, 27572, 3031]) {
    const crs = { ...tieCrs(parseCrs(`EPSG:${code}`)), name: 'own' };
    const point = [600000, 200000];
    expect(metersBetween(at(parseCrs(toWkt(crs)), point), converterOf(crs).toLngLat(point))).toBeLessThan(
      0.001,
    );
  }
});
