// What stands on the ground in the photo, and its shadows. Points are [x, y, height] in metres.
import { centred, corners, range } from './lib/geometry.mjs';
import { random } from './lib/random.mjs';
import { circle, element, group, line, polygon } from './lib/svg.mjs';
import * as park from './park.mjs';

/** Where a point's shadow falls, per metre of height. */
const SHADOW = [0.62, 0.3];

const toShadow = ([x, y, z]) => [x + SHADOW[0] * z, y + SHADOW[1] * z, 0];
const level = (box, z) => corners(box).map((point) => [...point, z]);

/** A crown is clumps of leaves, lit by how far they sit towards the sun in the clump and in the crown. */
function leaves({ at: [x, y], radius, tone }, rng) {
  const direction = () => {
    const v = [rng.normal(), rng.normal(), rng.normal()];
    return v.map((value) => value / Math.hypot(...v));
  };
  const sunward = (v) => (v[2] - SHADOW[0] * v[0] - SHADOW[1] * v[1]) / Math.hypot(1, ...SHADOW);
  return range(1, radius * radius * 9).flatMap(() => {
    const outward = direction();
    const reach = rng.between(0.45, 0.92);
    const clump = [x, y, radius + 1.2].map((value, axis) => value + outward[axis] * radius * reach);
    const size = rng.between(0.35, 0.8);
    return range(1, 130).map(() => {
      const offset = direction();
      const spread = size * rng.between(0.4, 1.15);
      const light = Math.max(
        0,
        0.3 + 0.42 * reach * sunward(outward) + 0.25 * sunward(offset) + rng.normal(0.1),
      );
      const color = [16 + (88 + 34 * tone) * light, 30 + 122 * light, 18 + 46 * light].map(Math.round);
      return {
        at: clump.map((value, axis) => value + offset[axis] * spread),
        radius: rng.between(0.04, 0.1),
        fill: `rgb(${color})`,
      };
    });
  });
}

function net() {
  const [x, y] = park.COURT_CENTRE;
  const top = range(-6.4, 6.4, 0.8).map((v) => [x, y + v, 0.914 + (0.156 * Math.abs(v)) / 6.4]);
  const posts = [-6.4, 6.4].map((v) => [0, 1.1].map((z) => [x, y + v, z]));
  return [
    { face: [posts[0][0], ...top, posts[1][0]], color: '#1c1f1e', opacity: 0.5 },
    { rod: top, color: '#f4f2ec', width: 0.07 },
    ...posts.map((rod) => ({ rod, color: '#1f3a2c', width: 0.1 })),
  ];
}

function bench(x) {
  const y = park.clay[1] - 1.2;
  return [
    ...level(centred([x, y], 1.6, 0.4), 0).map((foot) => ({
      rod: [foot, foot.with(2, 0.45)],
      color: '#2b2d2e',
      width: 0.06,
    })),
    ...[-0.16, 0, 0.16].map((v) => ({ face: level(centred([x, y + v], 1.9, 0.13), 0.45), color: '#96693f' })),
    ...[0.62, 0.8].map((z) => ({
      rod: [-0.95, 0.95].map((u) => [x + u, y - 0.27, z]),
      color: '#7d5633',
      width: 0.11,
    })),
  ];
}

export function scenery({ project, pixelsPerMetre, sees }) {
  const rng = random('leaves');
  const foliage = park.trees
    .filter(({ at, radius }) => [0, 2 * radius].some((z) => sees([...at, z], 2 * radius)))
    .flatMap((tree) => leaves(tree, rng))
    .sort((a, b) => pixelsPerMetre(a.at) - pixelsPerMetre(b.at));
  const parts = [...net(), ...[-7.5, -4.5, 4.5, 7.5].flatMap((u) => bench(park.COURT_CENTRE[0] + u))];

  const drawPart = ({ face, rod, width, opacity = 1 }, color, move = (point) => point) =>
    face
      ? polygon(face.map(move).map(project), { fill: color, opacity })
      : line(rod.map(move).map(project), { stroke: color, strokeWidth: width * pixelsPerMetre(rod[0]) });
  const drawLeaf = (at, radius, style) =>
    sees(at, 0.2) ? circle(project(at), radius * pixelsPerMetre(at), style) : [];
  const blur = (id, stdDeviation) => element('filter', { id }, element('feGaussianBlur', { stdDeviation }));
  const dark = '#0a1424';
  return [
    blur('penumbra', 2.5),
    blur('contact', 0.9),
    blur('lens', 0.5),
    group(
      { filter: 'url(#penumbra)', opacity: 0.55, fill: dark },
      foliage.filter((_, i) => i % 3 === 0).map(({ at, radius }) => drawLeaf(toShadow(at), radius * 1.6)),
    ),
    group(
      { filter: 'url(#contact)', opacity: 0.5 },
      parts.map((part) => drawPart(part, dark, toShadow)),
    ),
    group(
      { filter: 'url(#lens)' },
      parts.map((part) => drawPart(part, part.color)),
      foliage.map(({ at, radius, fill }) => drawLeaf(at, radius, { fill })),
    ),
  ];
}
