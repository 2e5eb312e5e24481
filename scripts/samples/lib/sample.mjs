import { area, distance, length, round } from './geometry.mjs';

const COLORS = ['#2563eb', '#db2777', '#059669'];

/**
 * Turns a scene described in ground metres into a project and its true sizes.
 * `toPixel` is applied only on the way out, so the truth never depends on the picture.
 */
export function sample({
  id,
  name,
  file,
  size,
  kind,
  picture,
  toPixel,
  takenAt,
  pins = [],
  distances = [],
  measurements,
}) {
  const pixel = (point) => toPixel(point).map((value) => round(value));
  const sheet = {
    id,
    name,
    image: { src: file, ...size, kind },
    model: 'auto',
    takenAt: takenAt?.map((degrees) => round(degrees, 6)),
    pins: pins.map(({ at, lngLat, accuracy }, i) => ({
      id: `p${i + 1}`,
      pixel: pixel(at),
      lngLat: lngLat.map((degrees) => round(degrees, 9)),
      accuracy,
      enabled: true,
    })),
    distances: distances.map(([from, to], i) => ({
      id: `d${i + 1}`,
      from: pixel(from),
      to: pixel(to),
      meters: round(distance(from, to)),
      enabled: true,
    })),
    measurements: measurements.map(({ type, name, points }, i) => ({
      id: `m${i + 1}`,
      type,
      name,
      color: COLORS[i],
      space: 'image',
      points: points.map(pixel),
    })),
  };
  const truth = Object.fromEntries(
    measurements.map(({ type, points }, i) => [`m${i + 1}`, round({ area, length }[type](points), 4)]),
  );
  return { id, file, picture, truth, project: { format: 'geo-image-measure', version: 1, sheets: [sheet] } };
}
