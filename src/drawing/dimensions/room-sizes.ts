import { distance, type Point } from '../../geometry/point.js';
import { endsOf } from '../segments.js';
import type { TextRun } from '../types.js';
import { Axis } from '../../geometry/axis.js';
import type { Consensus } from './consensus.js';
import { centerOf } from './labels.js';
import type { Pairing } from './pairing.js';
import { parseDimension } from './parse-dimension.js';
import type { Vectors } from './trace.js';
import { boundsOf } from '../../geometry/box.js';
import { LINE, ROOM_SIZE, TEXT } from './tuning.js';

/** Between the first square lines on both sides of an axis's origin, which are taken to be walls. */
function clearSpan({ drawing, index }: Vectors, axis: Axis, size: number): [Point, Point] | undefined {
  const reach = ROOM_SIZE.reach * size;
  const hits = index.search(boundsOf([axis.toPicture(-reach), axis.toPicture(reach)])).flatMap((segment) => {
    const [a, b] = endsOf(drawing, segment).map((end) => axis.toLocal(end));
    const isWall =
      a[1] * b[1] < 0 && distance(a, b) > size && Math.abs(a[0] - b[0]) < LINE.angle * distance(a, b);
    return isWall ? (a[0] + b[0]) / 2 : [];
  });
  const [from, to] = [Math.max(...hits.filter((hit) => hit < 0)), Math.min(...hits.filter((hit) => hit > 0))];
  return Number.isFinite(to - from) ? [axis.toPicture(from), axis.toPicture(to)] : undefined;
}

function pairingsOfSize(vectors: Vectors, run: TextRun): Pairing[] {
  const { direction, length, size } = run;
  const texts = run.text.split(/[x×]/i).map((text) => text.trim());
  const quantities = texts.map(parseDimension);
  if (texts.length !== 2 || quantities.includes(undefined)) return [];
  const center = centerOf(run);
  const spans = [direction, [-direction[1], direction[0]] as Point]
    .map((way) => clearSpan(vectors, new Axis(center, way), size))
    .filter((span) => !!span)
    .sort((a, b) => distance(...a) - distance(...b));
  if (spans.length < 2) return [];
  // Either size may come first.
  if (quantities[0]!.value > quantities[1]!.value) spans.reverse();
  return spans.map(([from, to], i) => ({
    label: { ...quantities[i]!, text: texts[i], center, direction, length, size },
    from,
    to,
    length: distance(from, to),
  }));
}

/** Each number of each "a x b", with the clear span of the room that it stands in. */
export const roomSizesIn = (vectors: Vectors): Pairing[] =>
  vectors.drawing.texts
    .filter(({ text }) => text.length <= TEXT.longest)
    .flatMap((run) => pairingsOfSize(vectors, run));

/** Whether agreeing room sizes are many and varied enough to be the clear sizes. */
export function areClearSizes({ support, votes }: Consensus): boolean {
  const lengths = votes.map(({ length }) => length);
  return support >= ROOM_SIZE.needed && Math.max(...lengths) >= ROOM_SIZE.spread * Math.min(...lengths);
}
