import { encode } from 'fast-png';
import { writeArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { cameraOf, parseCamera } from '../../src/project/camera.js';
import { withFilesDecoded } from '../../src/project/files.js';
import { depthMapOf } from '../../src/project/depth.js';
import { surveyOf } from '../../src/project/survey.js';
import { photographer, rectangleAt } from '../support/cameras.js';
import {
  BOARD_CAMERA,
  BOARD_POSES,
  boardPhoto,
  brightnessModel,
  npyOf,
  room,
  SMALL,
  SMALL_CAMERA,
} from '../support/depth.js';
import { metersBetween, paintPng, quartersPng, travel, withExif } from '../support/pictures.js';
import { fileOf, useFolder } from '../support/tools.js';

const { put, cli, json } = useFolder();
const scene = room();
const photo = put('room.png', quartersPng(640, 480));
const camera = ['--camera', Object.values(SMALL_CAMERA).join()];
const { values } = scene.map;
const millimeters = Uint16Array.from(values, (value) => Math.round(1000 * value));
const sheetOf = async (files, options) => (await readFiles(files, options)).project.sheets[0];

test.each([
  ['depth.png', encode({ ...SMALL, data: millimeters, depth: 16, channels: 1 }), 1000],
  [
    'depth.pgm',
    Buffer.concat([
      Buffer.from('P5\n# in mm\n640 480\n65535\n'),
      Buffer.from(millimeters.slice().buffer).swap16(),
    ]),
    1000,
  ],
  [
    'depth.pfm',
    Buffer.concat([
      Buffer.from('Pf\n640 480\n-1\n'),
      ...Array.from({ length: 480 }, (_, row) => Buffer.from(values.buffer, 4 * 640 * (479 - row), 4 * 640)),
    ]),
    1,
  ],
  ['depth.npy', npyOf(scene.map, '<f8', Float64Array), 1],
  ['depth.tif', writeArrayBuffer(values, { ...SMALL, SampleFormat: [3], BitsPerSample: [32] }), 1],
])('%s is read as depth, once its scale is known', async (name, content, depthScale) => {
  const files = [fileOf('room.png', quartersPng(640, 480)), fileOf(name, content)];
  await expect(readFiles(files)).rejects.toMatchObject({ code: 'depth-scale-needed' });
  const map = depthMapOf(
    withFilesDecoded({ sheets: [await sheetOf(files, { depthScale })] }).sheets[0].depth,
  );
  for (const i of [7, 250 * 640 + 450, 470 * 640]) expect(map.values[i]).toBeCloseTo(values[i], 2);
});

test('every pair is measured once, with statistics and the error against a true value', () => {
  const points = [
    [100, 400],
    [450, 250],
    [600, 60],
  ];
  const lengths = [
    [0, 1],
    [0, 2],
    [1, 2],
  ].map(([i, k]) => scene.between(points[i], points[k]));
  const mean = (lengths[0] + lengths[1] + lengths[2]) / 3;
  const [found] = json(
    'measure',
    photo,
    '--depth',
    put('room.npy', npyOf(scene.map)),
    ...camera,
    '--pairs',
    points.join(' '),
    '--expect',
    '1m',
  ).measurements;
  const near = (value) => expect.closeTo(value, 4);
  expect(found).toMatchObject({
    pairs: lengths.map((value) => ({ value: near(value), error: near(value - 1) })),
    least: near(Math.min(...lengths)),
    most: near(Math.max(...lengths)),
    value: near(mean),
    deviation: near(Math.hypot(...lengths.map((value) => value - mean)) / Math.SQRT2),
    error: { mean: near(mean - 1) },
  });
  expect(cli('measure', photo, '--depth', 'room.npy', '--line', '1,1 9,9').stderr).toMatch(
    /needs the camera/,
  );
});

test.each([
  ['depth-anything', ['h', 'w'], (220 / 255 - 0.485) / 0.229 - 0.456 / 0.224 - 0.406 / 0.225],
  ['dpt', [32, 32], (220 / 255 - 1.5) / 0.5],
])('a model gets its picture as %s wants it', (convention, sides, red) => {
  const model = [
    '--depth-model',
    put('model.onnx', brightnessModel(...sides)),
    '--depth-convention',
    convention,
    '--depth-scale',
    '1',
  ];
  expect(
    json('measure', photo, ...model, ...camera, '--point', '100,100').measurements[0].inSpace[2],
  ).toBeCloseTo(3 + red / 3, 4);
});

test('checkerboard photos give a profile, with which a sheet of paper measures through the lens', () => {
  const boards = BOARD_POSES.map((pose, i) => {
    const shade = boardPhoto(BOARD_CAMERA, pose);
    return put(
      `board${i}.png`,
      paintPng(640, 480, (x, y) => Array(3).fill(shade(x, y))),
    );
  });
  expect(json('camera', ...boards, '-o', 'lens.yml').camera.fx / BOARD_CAMERA.fx).toBeCloseTo(1, 2);
  // The photo is half the size of the calibration's, and its first side is the short one.
  const { see } = photographer({ camera: BOARD_CAMERA, ...BOARD_POSES[0] });
  const mark = (points) => points.map((point) => see(point).map((part) => part / 2)).join(' ');
  const flags = [
    '--rectangle',
    `${mark(rectangleAt([0, 0], 0.21, 0.297, 0.4))} A4`,
    '--line',
    mark([
      [-0.2, 0.15],
      [0.2, -0.15],
    ]),
  ];
  expect(
    json('measure', put('half.png', quartersPng(320, 240)), '--camera', 'lens.yml', ...flags).measurements[0]
      .value,
  ).toBeCloseTo(0.5, 2.7);
});

test.each([
  '<opencv_storage><camera_matrix type_id="opencv-matrix"><rows>3</rows><cols>3</cols><dt>d</dt>' +
    '<data>\n5.2e+02 0. 319.5 0.\n 521. 239.5 0. 0. 1.</data></camera_matrix><distortion_coefficients>' +
    '<rows>1</rows><data>-0.1 0 0 0</data></distortion_coefficients></opencv_storage>',
  'image_width: 640\nimage_height: 480\ncamera_matrix:\n  rows: 3\n  data: [520, 0, 319.5, 0, 521, ' +
    '239.5, 0, 0, 1]\ndistortion_model: plumb_bob\ndistortion_coefficients:\n  data: [-0.1, 0, 0, 0]',
  '{"mtx": [[520, 0, 319.5], [0, 521, 239.5], [0, 0, 1]], "dist": [[-0.1, 0, 0, 0]]}',
])('a calibration file is read, case %#', async (text) => {
  expect(
    (await sheetOf([fileOf('room.png', quartersPng(640, 480)), fileOf('camera', text)])).camera,
  ).toMatchObject({ fx: 520, fy: 521, cx: 319.5, cy: 239.5, distortion: [-0.1, 0, 0, 0] });
});

test('a camera can be typed as a field of view, or as on film', () => {
  expect(parseCamera('90°', SMALL)).toMatchObject({
    fx: expect.closeTo(320, 9),
    fy: expect.closeTo(320, 9),
    cx: 319.5,
  });
  expect(parseCamera('90° x 90°', SMALL).fy).toBeCloseTo(240, 9);
  expect(parseCamera('36 mm', { width: 3000, height: 2000 }).fx).toBeCloseTo(3000, 6);
  expect(() => parseCamera('26', SMALL)).toThrow(/not a camera/);
});

/** A JPEG's header of 3,000 by 2,000 pixels, from a 36 mm lens at 47° N, 8° E. */
function shot(xmp = '') {
  const packet = Buffer.from(
    `http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/">` +
      `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">` +
      `<rdf:Description xmlns:drone-dji="http://www.dji.com/drone-dji/1.0/" ${xmp}/></rdf:RDF></x:xmpmeta>`,
  );
  const frame = [0xff, 0xc0, 0, 11, 8, 7, 208, 11, 184, 1, 1, 17, 0, 0xff, 0xd9];
  const jpeg = Buffer.from([
    0xff,
    0xd8,
    0xff,
    0xe1,
    (packet.length + 2) >> 8,
    (packet.length + 2) & 255,
    ...packet,
    ...frame,
  ]);
  const gps = [
    [1, 2, [78, 0]],
    [2, 5, [47, 1, 0, 1, 0, 1]],
    [3, 2, [69, 0]],
    [4, 5, [8, 1, 0, 1, 0, 1]],
  ];
  return fileOf(
    'shot.jpg',
    withExif(
      jpeg,
      [
        [0x920a, 5, [9, 1]],
        [0xa405, 3, [36]],
      ],
      gps,
    ),
  );
}

test('a drone photo places itself; a phone photo only says where it was taken', async () => {
  const drone = await sheetOf([
    shot(
      'drone-dji:RelativeAltitude="+30.00" drone-dji:GimbalYawDegree="+90.0" drone-dji:GimbalPitchDegree="-90.0"',
    ),
  ]);
  expect(
    metersBetween(surveyOf(drone).calibration.toLngLat([1500, 0]), travel([8, 47], 90, 10)),
  ).toBeLessThan(0.01);
  const phone = await sheetOf([shot()]);
  expect([phone.takenAt, surveyOf(phone).calibration]).toEqual([[8, 47], undefined]);
  expect(
    cameraOf({ ...phone, camera: { fx: 3630, fy: 3630, cx: 1499.5, cy: 999.5 }, focal: 'mean' }).fx,
  ).toBeCloseTo(3300, 6);
});
