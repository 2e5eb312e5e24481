// A camera over a plane, written from OpenCV's documented equations and none of the library's code.
const DEGREE = Math.PI / 180;

export const CAMERA = { fx: 1600, fy: 1600, cx: 1009.5, cy: 744.5 };
export const BARREL = [-0.2, 0.06, 0.001, -0.0005, 0];

/** From metres east, north and up to a pixel and its depth. The pitch is from level, as a drone gives it. */
export function photographer({ camera = CAMERA, height, pitch, yaw = 0, roll = 0, at = [0, 0] }) {
  const { fx, fy, cx, cy, distortion: [k1 = 0, k2 = 0, p1 = 0, p2 = 0, k3 = 0] = [] } = camera;
  const [sy, cw, sp, cp, sr, cr] = [yaw, pitch, roll].flatMap((angle) => [
    Math.sin(angle * DEGREE),
    Math.cos(angle * DEGREE),
  ]);
  const ahead = [sy * cp, cw * cp, sp];
  const [level, below] = [
    [cw, -sy, 0],
    [sy * sp, cw * sp, -cp],
  ];
  const [right, down] = [
    level.map((part, i) => cr * part + sr * below[i]),
    below.map((part, i) => cr * part - sr * level[i]),
  ];
  const see = ([east, north, up = 0]) => {
    const along = (axis) => axis[0] * (east - at[0]) + axis[1] * (north - at[1]) + axis[2] * (up - height);
    const [x, y] = [along(right) / along(ahead), along(down) / along(ahead)];
    const q = x * x + y * y;
    const radial = 1 + k1 * q + k2 * q * q + k3 * q ** 3;
    return [
      0.5 + cx + fx * (x * radial + 2 * p1 * x * y + p2 * (q + 2 * x * x)),
      0.5 + cy + fy * (y * radial + p1 * (q + 2 * y * y) + 2 * p2 * x * y),
    ];
  };
  /** The ground along the ray at x and y for a depth of 1. */
  const ground = (x, y) => {
    const ray = ahead.map((part, i) => part + x * right[i] + y * down[i]);
    return [0, 1].map((axis) => at[axis] - (height * ray[axis]) / ray[2]);
  };
  return { see, ground };
}

/** The corners of a rectangle on the plane, turned by `angle` radians about its middle. */
export const rectangleAt = ([x, y], width, height, angle = 0) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => [
    x + (u * width * Math.cos(angle) - v * height * Math.sin(angle)) / 2,
    y + (u * width * Math.sin(angle) + v * height * Math.cos(angle)) / 2,
  ]);
