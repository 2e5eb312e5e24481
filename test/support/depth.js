import { photographer } from './cameras.js';

export const SMALL = { width: 640, height: 480 };
export const SMALL_CAMERA = { fx: 520, fy: 520, cx: 319.5, cy: 239.5 };

/** A floor seen from 1.2 m, with a box 0.3 m high over the pixels 400 to 500 across and 200 to 300 down. */
export function room(scale = 1) {
  const [sin, cos] = [Math.sin(Math.PI / 3), Math.cos(Math.PI / 3)];
  const depthAt = ([x, y]) =>
    (x > 400 && x < 500 && y > 200 && y < 300 ? 0.9 : 1.2) / (sin + ((y - 240) / 520) * cos);
  const pointAt = ([x, y]) => [(x - 320) / 520, (y - 240) / 520, 1].map((part) => part * depthAt([x, y]));
  const [width, height] = [640 * scale, 480 * scale];
  const values = Float32Array.from({ length: width * height }, (_, i) =>
    depthAt([((i % width) + 0.5) / scale, (Math.floor(i / width) + 0.5) / scale]),
  );
  const between = (from, to) => Math.hypot(...pointAt(from).map((part, i) => part - pointAt(to)[i]));
  return {
    map: { width, height, values },
    between,
    tape: (from, to) => ({ from, to, meters: between(from, to) }),
  };
}

export function npyOf({ width, height, values }, descr = '<f4', Type = Float32Array) {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (1, ${height}, ${width}), }`.padEnd(
    117,
  );
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1'),
    Buffer.from(Type.from(values).buffer),
  ]);
}

const varint = (value) => (value < 128 ? [value] : [128 | (value % 128), ...varint(value >> 7)]);
const whole = (field, value) => [...varint(field << 3), ...varint(value)];
const nested = (field, ...parts) => {
  const bytes = parts.flatMap((part) => (typeof part === 'string' ? [...Buffer.from(part)] : part));
  return [...varint((field << 3) | 2), ...varint(bytes.length), ...bytes];
};
const tensorType = (dims) =>
  nested(
    2,
    nested(
      1,
      whole(1, 1),
      nested(2, ...dims.map((dim) => nested(1, typeof dim === 'string' ? nested(2, dim) : whole(1, dim)))),
    ),
  );

/** An ONNX model, written field by field: 3 plus the mean of a pixel's three normalised channels. */
export function brightnessModel(height = 'h', width = 'w') {
  const attributes = [
    nested(5, nested(1, 'axes'), whole(8, 1), whole(20, 7)),
    nested(5, nested(1, 'keepdims'), whole(3, 0), whole(20, 2)),
  ];
  const graph = [
    nested(1, nested(1, 'picture'), nested(2, 'mean'), nested(4, 'ReduceMean'), ...attributes),
    nested(1, nested(1, 'mean'), nested(1, 'three'), nested(2, 'depth'), nested(4, 'Add')),
    nested(2, 'brightness'),
    nested(5, whole(2, 1), nested(8, 'three'), nested(9, [...Buffer.from(Float32Array.of(3).buffer)])),
    nested(11, nested(1, 'picture'), tensorType([1, 3, height, width])),
    nested(12, nested(1, 'depth'), tensorType([1, height, width])),
  ];
  return Buffer.from([...whole(1, 7), ...nested(7, ...graph), ...nested(8, whole(2, 13))]);
}

/** A photo of a board of 9 by 7 squares of 4 cm, as a function from a pixel to its brightness. */
export function boardPhoto(camera, pose) {
  const { ground } = photographer({ camera, ...pose });
  const [k1] = camera.distortion;
  const shade = (px, py) => {
    const [u, v] = [(px - 0.5 - camera.cx) / camera.fx, (py - 0.5 - camera.cy) / camera.fy];
    let radial = 1;
    for (let round = 0; round < 8; round++) radial = 1 + (k1 * (u * u + v * v)) / radial ** 2;
    const [column, row] = ground(u / radial, v / radial).map((meters, axis) =>
      Math.floor(meters / 0.04 + [4.5, 3.5][axis]),
    );
    return column < 0 || column > 8 || row < 0 || row > 6 || (column + row) % 2 ? 220 : 30;
  };
  return (x, y) =>
    [
      [0.125, 0.375],
      [0.375, 0.875],
      [0.625, 0.125],
      [0.875, 0.625],
    ].reduce((total, [dx, dy]) => total + shade(x + dx, y + dy) / 4, 0);
}

export const BOARD_CAMERA = { fx: 610, fy: 606, cx: 327, cy: 233, distortion: [-0.18] };
export const BOARD_POSES = [
  [-60, 10],
  [-55, 130],
  [-65, 235],
  [-58, 300],
].map(([pitch, yaw]) => {
  const back = 0.42 / Math.tan((pitch * Math.PI) / 180);
  return {
    height: 0.42,
    pitch,
    yaw,
    roll: yaw / 9,
    at: [Math.sin((yaw * Math.PI) / 180) * back, Math.cos((yaw * Math.PI) / 180) * back],
  };
});
