import { expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { metersBetween, quartersPng } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const { put, transform } = useFolder();
const picture = fileOf('plan.png', quartersPng(1000, 800));
const open = async (text, options) =>
  (await readFiles([picture, fileOf('plan.txt', text)], options)).project.sheets[0];
const lengthOn = (sheet, ...points) =>
  surveyOf(sheet).read({ type: 'length', space: 'image', points }).figure;

test.each([
  ['x,y,lat,lon', '100,200,51 30 30.0 N,0 7 30.0 W'],
  ['x,y,lat,lon', '100,200,51 30 30,-0 7 30'],
  ['x,y,lat,lon', '100,200,51:30:30.0,-0:7:30.0'],
  ['x,y,lat,lon', '100,200,N 51 30.5,W 000 07.5'],
  ['x;y;lat;lon', '100;200;51 30 30,0 n;0 7 30,0 w'],
  ['x y lat lon', '100 200 51 30 30 N 0 7 30 W'],
  ['x y lat lon', '100 200 N 51 30 30 W 0 7 30'],
  ['x,y,lat,N/S,lon,E/W', '100,200,51.508333333,N,0.125,W'],
  ['x,y,a,lat,b,lon', '100,200,North,51.508333333,West,0.125'],
  ['x,y,GPSLatitude,GPSLongitude,GPSLatitudeRef,GPSLongitudeRef', '100,200,51.508333333,-0.125,N,W'],
  ['x,y,Latitude (°N),Longitude (°W)', '100,200,51.508333333,0.125'],
  ['x,y,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec', '100,200,51,30,30,-0,7,30'],
  ['x,y,lat_d,lat_m,ns,lon_d,lon_m,ew', '100,200,51,30.5,N,0,7.5,W'],
  ['', '100,200,51.508333333,N,0.125,W'],
  ['', '100,200,51:30:30N,0:07:30W'],
  ['mapid,pageid,x,y,lon,lat', ',plan,100,200,-0.125,51.508333333\n,other,5,5,8,47'],
  ['EPSG:4326', '-0.125 51.508333333 NaN 100 200 plan.png gcp1\n8 47 0 5 5 other.png'],
])('"%s" over "%s" is one pin in London', async (header, row) => {
  const { pins } = await open(`${header}\n${row}\n`);
  expect(pins.map(({ pixel }) => pixel)).toEqual([[100, 200]]);
  expect(metersBetween(pins[0].lngLat, [-0.125, 51 + 30.5 / 60])).toBeLessThan(0.001);
});

test.each([
  ['x,y,lat,lon\n1,2,51 61 0,0 7 30', /Line 2: "51 61 0"/],
  ['x,y,lat,NS,lon,EW\n1,2,51,N,-7,E', /Line 2: -7 and its hemisphere E/],
  ['x,y,lat,NS,lon,EW\n1,2,51,N,7,O', /"O" is no hemisphere/],
  ['x,y,lat,N/S,lon,E/W\n1,2,51,N,7,', /"" is no hemisphere/],
  ['x y lat lon\n1 2 51 30 30 0 7 30', /more values than the header/],
  ['mapid,x,y,lon,lat\n7,1,2,8,47\n8,1,2,9,48', /points of 2 pictures/],
  ['EPSG:4326\n8 47 0 5 5 other.png', /points of other/],
  ['mapX,mapY,sourceX,sourceY\n0,0,0,-400\n0,20,0,0\n15,0,300,-400', /local metres/],
])('%j is refused', (text, message) => expect(open(text)).rejects.toThrow(message));

test('OpenDroneMap names its system in three ways', async () => {
  for (const crs of ['EPSG:32717', 'WGS84 UTM 17S', '+proj=utm +zone=17 +south +datum=WGS84 +units=m']) {
    const { pins } = await open(`${crs}\r\n500000\t10000000\t345\t100\t200\tplan.png\r\n`);
    expect(metersBetween(pins[0].lngLat, [-81, 0])).toBeLessThan(0.001);
  }
});

test('points on a local grid give a scale and no position', async () => {
  const rows = 'mapX,mapY,sourceX,sourceY\n0,0,0,-400\n0,20,0,0\n15,0,300,-400\n15,20,300,0';
  for (const [crs, options, meters] of [
    ['', { crs: 'none' }, 25],
    ['EPSG:3857', { crs: 'none' }, 25],
    ['LOCAL_CS["site",UNIT["foot",0.3048]]', {}, 25 * 0.3048],
  ]) {
    const sheet = await open(`#CRS: ${crs}\n${rows}`, options);
    expect(lengthOn(sheet, [0, 0], [300, 400]).value).toBeCloseTo(meters, 4);
    expect(surveyOf(sheet).calibration.georeferenced).toBe(false);
  }
});

const degreesPoint = (x, y, position) => `xy,${x},${y},in, deg,${position}, grid,   ,  ,  ,N`;
const gridPoint = (x, y, position) => `xy,${x},${y},in, deg,  ,  ,N,  ,  ,E, grid,${position}`;
const oziMap = (datum, projection, points, setup = ',,,,,,,,,') =>
  [
    'OziExplorer Map Data File Version 2.2',
    'Plan',
    'plan.png',
    '1 ,Map Code,',
    `${datum},WGS 84,   0.0000,   0.0000,WGS 84`,
    'Reserved 1',
    'Reserved 2',
    'Magnetic Variation,,,E',
    `Map Projection,${projection},PolyCal,No,AutoCalOnly,No,BSBUseWPX,No`,
    ...[...points, degreesPoint('', '', ',,N,,,E')].map((point, i) => `Point0${i + 1},${point}`),
    `Projection Setup,${setup}`,
    'IWH,Map Image Width/Height,1000,800',
  ].join('\r\n');
const CORNERS = [degreesPoint(0, 0, '55,30.0,N,37,0.0,E'), degreesPoint(1000, 800, '55,26.0,N,37,9.0,E')];

test.skipIf(lacks('gdaltransform')).each([
  ['WGS 84', 'Latitude/Longitude', CORNERS],
  [
    'Pulkovo 1942 (1)',
    'Transverse Mercator',
    [...CORNERS, degreesPoint(990, 20, '55,30.0,N,37,9.0,E')],
    '0,39,1,7500000,0,,,,,',
  ],
  [
    'WGS 84',
    '(UTM) Universal Transverse Mercator',
    [
      gridPoint(0, 0, '19,400000,6300000,S'),
      gridPoint(1000, 0, '19,401000,6300000,S'),
      gridPoint(0, 800, '19,400000,6299200,S'),
    ],
  ],
])('an OziExplorer map on %s in %s lies where GDAL puts it', async (...parts) => {
  const text = oziMap(...parts);
  put('plan.png', picture.bytes);
  const [expected] = transform([put('plan.map', text), '-t_srs', 'EPSG:4326'], [[700, 300]]);
  const sheet = await open(text);
  const { calibration } = surveyOf(sheet.georeference ? sheet : { ...sheet, model: 'affine' });
  expect(metersBetween(calibration.toLngLat([700, 300]), expected)).toBeLessThan(0.1);
});

test('an OziExplorer map that is not understood asks for its system', async () => {
  await expect(open(oziMap('My Datum', 'Mercator', CORNERS))).rejects.toMatchObject({
    code: 'crs-needed',
    message: expect.stringContaining('My Datum'),
  });
  await expect(open(oziMap('WGS 84', 'Bonne', CORNERS))).rejects.toThrow('Bonne');
});
