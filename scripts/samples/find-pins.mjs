// A drone's photo with a geotag and no pins, and aerial tiles of the same park from another season.
import { createCanvas } from '@napi-rs/canvas';
import { RADIANS, corners, distance, range } from './lib/geometry.mjs';
import { sample } from './lib/sample.mjs';
import { parkFromAbove, SEASONS } from './park-from-above.mjs';
import * as park from './park.mjs';

const SIZE = { width: 1800, height: 1200 };
const CAMERA = { target: [45, 28], height: 150, focalLength: 1400, tilt: 6 * RADIANS, yaw: 52 * RADIANS };
/** The aerial is a square of tiles at its finest zoom, whose corner is also that of a tile at its coarsest. */
const AERIAL = { minzoom: 17, maxzoom: 18, tiles: 6, tileSize: 256 };

function toPhoto([x, y, z = 0]) {
  const { target, height, focalLength, tilt, yaw } = CAMERA;
  const [u, v] = [x - target[0], y - target[1]];
  const [right, down] = [u * Math.cos(yaw) + v * Math.sin(yaw), v * Math.cos(yaw) - u * Math.sin(yaw)];
  const scale = focalLength / Math.max(1, height - down * Math.sin(tilt) - z * Math.cos(tilt));
  return [
    SIZE.width / 2 + scale * right,
    SIZE.height / 2 + scale * (down * Math.cos(tilt) - z * Math.sin(tilt)),
  ];
}

export function unpinnedPhoto() {
  const canvas = parkFromAbove(SIZE, toPhoto, CAMERA.focalLength / CAMERA.height, SEASONS.autumn);
  return sample({
    id: 'find-pins',
    name: 'Drone photo',
    file: 'find-pins.jpg',
    size: SIZE,
    kind: 'photo',
    picture: canvas.toBuffer('image/jpeg', 72),
    toPixel: toPhoto,
    takenAt: park.toLngLat([CAMERA.target[0] - 12, CAMERA.target[1] + 10]),
    measurements: [{ type: 'area', name: 'Clay court', points: corners(park.clay) }],
  });
}

/** Between positions and columns and rows of tiles at the finest zoom. */
const COUNT = 2 ** AERIAL.maxzoom;
const toTile = ([lng, lat]) => [
  COUNT * (0.5 + lng / 360),
  COUNT * (0.5 - Math.asinh(Math.tan(lat * RADIANS)) / (2 * Math.PI)),
];
const fromTile = ([x, y]) => [
  360 * (x / COUNT - 0.5),
  Math.atan(Math.sinh(2 * Math.PI * (0.5 - y / COUNT))) / RADIANS,
];

export function aerial() {
  const { minzoom, maxzoom, tiles: across, tileSize } = AERIAL;
  const span = 2 ** (maxzoom - minzoom);
  const [left, top] = toTile(park.CENTRE).map((value) => span * Math.round((value - across / 2) / span));
  const toPixel = (point) => {
    const [x, y] = toTile(park.toLngLat(point));
    return [(x - left) * tileSize, (y - top) * tileSize];
  };
  const size = { width: across * tileSize, height: across * tileSize };
  const whole = parkFromAbove(size, toPixel, distance(toPixel([0, 0]), toPixel([1, 0])), SEASONS.spring);
  const tiles = range(minzoom, maxzoom).flatMap((z) => {
    const step = 2 ** (maxzoom - z);
    const offsets = range(0, across - step, step);
    return offsets.flatMap((y) =>
      offsets.map((x) => {
        const context = createCanvas(tileSize, tileSize).getContext('2d');
        context.drawImage(
          whole,
          x * tileSize,
          y * tileSize,
          step * tileSize,
          step * tileSize,
          0,
          0,
          tileSize,
          tileSize,
        );
        const name = `aerial/${z}-${(left + x) / step}-${(top + y) / step}.jpg`;
        return { name, bytes: context.canvas.toBuffer('image/jpeg', 65) };
      }),
    );
  });
  // Just inside the tiles, so that their neighbours are not asked for.
  const bounds = [
    fromTile([left + 0.01, top + across - 0.01]),
    fromTile([left + across - 0.01, top + 0.01]),
  ].flat();
  const style = {
    version: 8,
    name: 'Heron Park from the air',
    sources: {
      aerial: {
        type: 'raster',
        tiles: ['samples/aerial/{z}-{x}-{y}.jpg'],
        tileSize,
        minzoom,
        maxzoom,
        bounds,
      },
    },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': SEASONS.spring.grass } },
      { id: 'aerial', type: 'raster', source: 'aerial' },
    ],
  };
  return { style, tiles };
}
