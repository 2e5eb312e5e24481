import { describe, expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { ascii, photoHeader } from '../support/exif.js';
import { metersBetween, travel, withExif } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

const lens = (real, film) => [
  [0x920a, 5, [10 * real, 10]],
  [0xa405, 3, [film]],
];
const takenSize = (width, height) => [
  [0xa002, 4, [width]],
  [0xa003, 4, [height]],
];

async function open(photo) {
  const { project, notes } = await readFiles([fileOf('a.jpg', photoHeader(photo))]);
  return { ...project.sheets[0], notes: JSON.stringify(notes), survey: surveyOf(project.sheets[0]) };
}

describe('digital zoom', () => {
  const zoomed = (ratio, film, make = 'Acme') =>
    open({ exif: [[0x10f, 2, ascii(make)], ...lens(6, film), [0xa404, 5, ratio]] });

  test('multiplies the focal length, and keeps the stated one within two sigmas', async () => {
    const { exifCamera, notes } = await zoomed([2, 1], 36);
    expect(exifCamera.fx).toBeCloseTo(6000, 6);
    expect(exifCamera.fx * (1 - 2 * exifCamera.accuracy)).toBeLessThan(3000);
    expect(notes).toMatch(/digital zoom of 2,/);
  });

  test.each([
    ['0/0', [0, 0], 36, 'Acme', 0.03],
    ['0', [0, 1], 36, 'Acme', 0.03],
    ['1', [1, 1], 36, 'Acme', 0.03],
    ['2/0', [2, 0], 36, 'Acme', 0.03],
    ["Apple's", [3, 2], 54, 'Apple', 0.03],
    ['one that the 35 mm value must include', [2, 1], 72, 'Acme', 0.12],
  ])('is not applied for %s', async (_, ratio, film, make, accuracy) => {
    const { exifCamera, notes } = await zoomed(ratio, film, make);
    expect(exifCamera).toMatchObject({ fx: expect.closeTo((3000 * film) / 36, 6), accuracy });
    expect(notes).not.toMatch(/zoom/);
  });
});

describe("DJI's calibration", () => {
  const TERMS = [-0.27, 0.11, 0.001, 0.002, -0.03];
  const DESIGN = {
    CalibratedFocalLength: 3666,
    CalibratedOpticalCenterX: 2736,
    CalibratedOpticalCenterY: 1824,
  };
  const DewarpData = ` 2020-01-02;3700,3690,12,-20,${TERMS}`;
  const cameraOf = async (size, dji, exif = []) =>
    (await open({ size, dji, exif: [...lens(8.8, 24), ...exif] })).exifCamera;

  test.each([
    ['the whole sensor', [5472, 3648], 1],
    ['a 16:9 cut', [5472, 3078], 1],
    ['a 4:3 cut', [4864, 3648], 1],
    ['a smaller copy', [1368, 912], 0.25],
    ['a smaller copy of a cut', [2736, 1539], 0.5],
  ])('is scaled to %s', async (_, size, scale) => {
    expect(await cameraOf(size, { ...DESIGN, DewarpData, DewarpFlag: 0 })).toMatchObject({
      fx: 3700 * scale,
      fy: 3690 * scale,
      cx: size[0] / 2 - 0.5 + 12 * scale,
      cy: size[1] / 2 - 0.5 - 20 * scale,
      distortion: TERMS,
    });
  });

  test('turns with the orientation', async () => {
    const camera = await cameraOf([5472, 3648], { ...DESIGN, DewarpData }, [[0x112, 3, [6]]]);
    expect(camera).toMatchObject({ fx: 3690, cx: 1823.5 + 20, cy: 2735.5 + 12, width: 3648 });
  });

  test.each([
    ['a dewarped photo', { DewarpData, DewarpFlag: 1 }],
    ['broken data', { DewarpData: '2020-01-02;3700,3690,,,x' }],
  ])('gives only the focal length for %s', async (_, dji) => {
    const { fx, distortion } = await cameraOf([5472, 3648], { ...DESIGN, ...dji });
    expect([fx, distortion]).toEqual([3666, undefined]);
  });

  test("goes by EXIF's size without an optical centre, unless the 35 mm value shows that to be wrong", async () => {
    expect((await cameraOf([2736, 1824], { DewarpData }, takenSize(5472, 3648))).fx).toBe(1850);
    const { fx, distortion } = await cameraOf([2736, 1824], { DewarpData }, takenSize(2736, 1824));
    expect([fx, distortion]).toEqual([expect.closeTo(1824, 6), undefined]);
  });

  test('shows a crop that EXIF hides', async () => {
    expect(await cameraOf([4000, 3600], { ...DESIGN, DewarpData }, takenSize(4000, 3600))).toBeUndefined();
  });
});

describe("a drone's yaw", () => {
  const flown = (yaw, flight, pitch = -90, roll = 0) =>
    open({
      exif: lens(9, 36),
      dji: {
        RelativeAltitude: 30,
        GimbalYawDegree: yaw,
        GimbalPitchDegree: pitch,
        GimbalRollDegree: roll,
        FlightYawDegree: flight,
      },
    });

  test.each([
    ['agrees', 90, 96, 0, false],
    ['is reversed', -88, 90, 0, true],
    ['is reversed together with the roll', -90, 93, 180, false],
    ['is right, but the roll reverses it', 90, 90, -180, true],
  ])('puts the top of the photo east when the gimbal %s', async (_, yaw, flight, roll, isNoted) => {
    const { survey, pose, notes } = await flown(yaw, flight, -90, roll);
    expect(metersBetween(survey.calibration.toLngLat([1500, 0]), travel([8, 47], 90, 10))).toBeLessThan(0.01);
    expect([pose.yawAccuracy, /heading/.test(notes)]).toEqual([undefined, isNoted]);
  });

  test('agrees across south', async () => {
    expect((await flown(178, -177)).pose).toEqual(
      expect.not.objectContaining({ yawAccuracy: expect.anything() }),
    );
  });

  test.each([
    [30, 90, -90, { yaw: 30, yawAccuracy: 30 }],
    [-90, 90, -45, { yaw: 90, yawAccuracy: 90 }],
  ])('of %d against %d at a pitch of %d has a margin that holds both', async (yaw, flight, pitch, wanted) => {
    const { pose, survey, notes } = await flown(yaw, flight, pitch);
    expect(pose).toMatchObject(wanted);
    expect(notes).toMatch(/heading/);
    for (const either of [yaw, flight]) {
      const truth = (await flown(either, either, pitch)).survey.calibration.toLngLat([0, 0]);
      expect(metersBetween(survey.calibration.toLngLat([0, 0]), truth)).toBeLessThan(
        survey.calibration.positionMargin([0, 0]),
      );
    }
  });
});

test.each([
  [{ GimbalPitchDegree: '+0.00', GimbalYawDegree: '+0.00', GimbalRollDegree: '+0.00' }, /only zeros/],
  [{ RelativeAltitude: '+0.40' }, /too low/],
  [{ GimbalPitchDegree: '-3.0' }, /horizon/],
  [{ GimbalYawDegree: '' }, /missing/],
])('a drone’s photo with %j says why it is not placed', async (fields, cause) => {
  const dji = { RelativeAltitude: '+60', GimbalPitchDegree: '-90', GimbalYawDegree: '12', ...fields };
  const { pose, notes } = await open({ exif: lens(6, 24), dji });
  expect([pose, notes]).toEqual([undefined, expect.stringMatching(cause)]);
});

test('a drone’s TIFF says why the pose in its XMP is not used', async () => {
  const fields = {
    RelativeAltitude: 60,
    GimbalPitchDegree: -90,
    GimbalYawDegree: 0,
    GpsLatitude: 47,
    GpsLongitude: 8,
  };
  const [packet] = /<x:xmpmeta.*<\/x:xmpmeta>/.exec(photoHeader({ dji: fields }).toString('latin1'));
  const tags = [
    [256, 3, [40]],
    [257, 3, [30]],
    [700, 1, [...Buffer.from(packet)]],
  ];
  const { notes } = await readFiles([fileOf('a.tif', withExif(Buffer.alloc(2), tags).subarray(12))]);
  expect(notes).toEqual([expect.stringContaining('pose but no focal length')]);
});
