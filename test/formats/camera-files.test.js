import { expect, test } from 'vitest';
import { loneContext } from '../../src/formats/read/context.js';
import { read } from '../../src/formats/read/opencv.js';

const LENS = { fx: 520, fy: 521, cx: 319.5, cy: 239.5, distortion: [-0.1, 0.02, 0, 0] };
const MATRIX = 'camera_matrix: [520, 0, 319.5, 0, 521, 239.5, 0, 0, 1]\n';
const PLAIN = `${MATRIX}dist: [-0.1, 0.02, 0, 0]\n`;

async function open(text) {
  const notes = [];
  const { addTo } = await read(
    { name: 'lens', bytes: Buffer.from(text) },
    loneContext({}, ({ message }) => notes.push(message)),
  );
  return { ...addTo({ image: { width: 640, height: 480 } }).camera, notes };
}

test.each(
  Object.entries({
    'OpenCV’s dialect': `%YAML:1.0\n---\ntime: "Mon 12:30:01"\nrms: .Nan\nimage_width:640\nimage_height:480
camera_matrix: !!opencv-matrix\n\trows:3\n   dt:d\n   data:[ 5.2e+02, 0., 319.5, 0.,\n       521., 239.5, 0., 0., 1. ]
distortion_coefficients: !!opencv-matrix { rows:4, data:[ -1.e-01, .02, 0., 0. ] }`,
    'PyYAML’s block lists': `camera_matrix:\n- - 520\n  - 0\n  - 319.5\n- - 0\n  - 521\n  - 239.5\n- [0, 0, 1]
dist_coeff:\n- - -0.1\n  - 0.02\n  - 0\n  - 0`,
    'an older calibration in a comment': `# camera_matrix: [9, 0, 9, 0, 9, 9, 0, 0, 1]\n# fisheye_model: 1\n${PLAIN}`,
    'a comment within a list': `${MATRIX}dist: [-0.1, # k1\n  0.02, 0, 0]`,
    'an alias': `shared: &terms [-0.1, 0.02, 0, 0]\n${MATRIX}dist: *terms`,
    'a title, tabs and loose wrapping': `Our webcam\r\ncamera_matrix:\r\n\tdata: [520, 0, 319.5,\r\n0, 521, 239.5,\r\n0, 0, 1]
dist: [-0.1, 0.02, 0, 0]\r\nDone.`,
    'NumPy’s print':
      'camera_matrix:\n[[520. 0. 319.5]\n [0. 521. 239.5]\n [0. 0. 1.]]\ndist:\n[[-0.1 0.02 0. 0.]]',
    'megabytes of corners': `${MATRIX}image_points: [\n${'  1.5, 2.5, 3.5, 4.5,\n'.repeat(6e4)}  ]\ndist: [-0.1, 0.02, 0, 0]`,
    'Python’s JSON':
      '{\n"rms": NaN,\n"mtx": [[520,0,319.5],[0,521,239.5],[0,0,1]],\n"dist": [[-0.1,0.02,0,0]],\n}',
    'JSON with a remark': '// Webcam\n{"mtx": [520,0,319.5,0,521,239.5,0,0,1],\n"dist": [-0.1,0.02,0,0]}',
    'OpenCV’s JSON': `{"camera_matrix": {"type_id": "opencv-matrix", "data": [520, 0, 319.5, 0, 521, 239.5, 0, 0, 1]},
"distortion_coefficients": {"rows": 4, "data": [-0.1, 0.02, 0, 0]}}`,
    'XML with comments': `<?xml version="1.0"?><opencv_storage><!-- <camera_matrix><data>1</data></camera_matrix> -->
<cameraMatrix><data>520. 0. 319.5 <!-- row --> 0. 521. 239.5 0. 0. 1.</data></cameraMatrix>
<distCoeffs><_>-0.1</_><_>0.02</_><_>0</_><_>0</_></distCoeffs></opencv_storage>`,
  }),
)('a camera is read from %s', async (_, text) => expect(await open(text)).toMatchObject(LENS));

test('of Kalibr’s cameras the first is used, and scaled to the photo', async () => {
  const camera = (
    name,
    focal,
  ) => `${name}:\n  camera_model: pinhole\n  intrinsics: [${focal}, 1042, 639.5, 479.5]
  distortion_model: radtan\n  distortion_coeffs: [-0.1, 0.02, 0, 0]\n  resolution: [1280, 960]\n`;
  const { fx, width, distortion, notes } = await open(camera('cam0', 1040) + camera('cam1', 900));
  expect(fx / width).toBeCloseTo(520 / 640, 9);
  expect(distortion).toEqual(LENS.distortion);
  expect(notes).toEqual(['It holds 2 cameras, and the first is used.']);
});

const bomb = (seed) =>
  Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${Array(8).fill(i ? `*a${i - 1}` : seed)}]\n`).join(
    '',
  );

test.each([
  ['a list that is cut off', `${MATRIX}dist: [-0.1, 0.0`, /not valid at line 2/],
  ['a failed calibration', `${MATRIX}dist: [-0.1, .Nan, 0, -.Inf]`, /dist holds ".Nan"/],
  ['a missing term', '{"mtx": [9,0,9,0,9,9,0,0,1], "dist": [null,0.02,0,0,0]}', /dist holds "null"/],
  ['a fisheye', `${PLAIN}distortion_model: equidistant`, /fisheye model/],
  ['a mirror camera', `${PLAIN}camera_model: omni`, /omni model/],
  ['a lost anchor', `${MATRIX}dist: *terms`, /no anchor for \*terms/],
  ['an alias bomb', bomb('1') + PLAIN, /or more values/],
  ['an alias bomb of empty lists', bomb('[]') + PLAIN, /or more values/],
  ['an alias of itself', `${MATRIX}dist: &a [*a, *a]`, /nesting/],
  ['deep brackets', `${MATRIX}dist: ${'['.repeat(1e5)}`, /nesting/],
  ['deep blocks', `${MATRIX}dist:\n${'- '.repeat(1e5)}1`, /nesting/],
  ['deep JSON', `{"mtx": ${'['.repeat(1e4)}${']'.repeat(1e4)}}`, /nesting/],
  ['deep XML', `<camera_matrix>${'<a>'.repeat(1e4)}`, /nesting/],
  ['an endless list', `${MATRIX}dist: [${'0,'.repeat(2e5)}]`, /or more YAML tokens/],
  ['a huge file', PLAIN + ' '.repeat(11e6), /the limit is 10/],
])('%s is refused', (_, text, message) => expect(open(text)).rejects.toThrow(message));
