import { boxCenter } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { pacer, paceWithin, type Pace, type Progress } from '../pacer.js';
import { Gray } from '../raster/gray.js';
import type { Pixels } from '../raster/pixels.js';
import { Aligner, type Alignment } from './alignment.js';
import { drawingArea } from './drawing-area.js';
import { edgeField } from './edge-field.js';
import { placesByFeatures } from './features.js';
import { inverse, similarity, type Homography } from './homography.js';
import { Pyramid } from './pyramid.js';
import { search, separation, type Place } from './search.js';
import { ALIGNMENT, SEARCH, STAGES } from './tuning.js';

function prepare(pixels: Pixels) {
  const gray = Gray.of(pixels);
  for (let i = 0; i < gray.values.length; i++) if (!pixels.data[4 * i + 3]) gray.values[i] = NaN;
  const drawing = drawingArea(gray);
  return { pyramid: new Pyramid(drawing?.gray ?? gray, drawing?.box), drawing };
}
function grain(p: Pyramid): { turn: number; strength: number } {
  const step = p.longSide / 200;
  const size = { width: Math.ceil((p.box[2]-p.box[0]) / step), height: Math.ceil((p.box[3]-p.box[1]) / step) };
  const { real, imaginary } = edgeField(p, similarity({ from: [0, 0], to: [p.box[0], p.box[1]] }, step), size, step, 2);
  let [a, b, t] = [0, 0, 0];
  real.forEach((x, i) => { const y = imaginary[i]; a += x * x - y * y; b += 2 * x * y; t += x * x + y * y; });
  return { turn: Math.atan2(b, a) / 4, strength: Math.hypot(a, b) / t };
}
export async function matchPictures(a: Pixels, b: Pixels, o: { near?: number[]; isPlan: boolean; log: Record<string, unknown> } & Progress) {
  const pace: Pace = pacer(o);
  const times: number[] = []; let t0 = process.cpuUsage().user; const tick = () => { const t = process.cpuUsage().user; times.push(Math.round((t - t0) / 1000)); t0 = t; };
  const [A, B] = [prepare(a), prepare(b)];
  const [picture, reference] = [A.pyramid, B.pyramid];
  const flat = o.isPlan && !A.drawing?.isPhotographed && !B.drawing?.isPhotographed;
  let turns: number[] | undefined;
  if (A.drawing && B.drawing) {
    const [g, h] = [grain(picture), grain(reference)];
    o.log.grain = [g.strength, h.strength];
    if (Math.min(g.strength, h.strength) > 0.3) turns = [0, 1, 2, 3].map((k) => h.turn - g.turn + (k * Math.PI) / 2);
  }
  tick();
  let places: Place[];
  if (o.near) {
    const [x, y, s] = o.near;
    places = await search(picture, reference, { center: [x, y] as Point, reach: SEARCH.nearReach * s * picture.longSide, scales: [s / SEARCH.nearScale, s * SEARCH.nearScale], turns }, paceWithin(pace, 0, 0.5));
  } else {
    const one = (p: Pyramid, r: Pyramid, turns?: number[]) => search(p, r, { center: boxCenter(r.box), reach: r.longSide / 2, scales: [(turns ? 0.2 : 0.3) * r.longSide / p.longSide, r.longSide / p.longSide], turns }, pace);
    places = [...await one(picture, reference, turns), ...(await one(reference, picture, turns?.map((t) => -t))).map((p) => ({ ...p, homography: inverse(p.homography) }))];
  }
  places.sort((p, q) => q.score - p.score);
  const distinct = <T extends { homography: Homography }>(list: T[], count: number): T[] => {
    const kept: T[] = [];
    for (const p of list) if (kept.length < count && kept.every((k) => !(separation(picture, k.homography, p.homography) < SEARCH.distinct))) kept.push(p);
    return kept;
  };
  tick();
  const seeds = await placesByFeatures(picture, reference, pace);
  tick();
  let list: { homography: Homography }[] = [...seeds.map((homography) => ({ homography })), ...distinct(places, STAGES[0].places)];
  const history: unknown[] = [list];
  const aligner = new Aligner(picture, reference, flat ? ALIGNMENT.planGain : ALIGNMENT.photoGain);
  const merit = (x: Alignment) => x.agreeing.length / (x.tried.length + 20) * Math.sqrt(Math.sqrt(x.overlap));
  for (const [i, stage] of STAGES.entries()) {
    const aligned = list.flatMap((p) => aligner.align(p.homography, stage) ?? []).sort((p, q) => merit(q) - merit(p));
    history.push(list = distinct(aligned, STAGES[i + 1]?.places ?? 9));
    tick();
  }
  Object.assign(o.log, { history, times, seeds: seeds.length, A, B });
  return list as Alignment[];
}
