import { planAt, quartersPng } from '../../test/support/pictures.js';
import { withBrowser } from './browser.mjs';
import { median } from './timing.mjs';

const MOVES = 16;
const ground = planAt([8.54, 47.37], 0.1, 10);
const PINS = [
  [40, 40],
  [500, 30],
  [960, 40],
  [960, 760],
  [500, 770],
  [40, 760],
];
const FIRST = [
  [100, 100],
  [220, 90],
  [200, 150],
];

/** One ruler to drag, and a grid of rooms and rulers, all in view. */
export function shapes(count) {
  const columns = Math.ceil(Math.sqrt(count * 1.5));
  const side = 800 / columns;
  const others = Array.from({ length: count - 1 }, (_, i) => {
    const [x, y] = [100 + side * (i % columns), 180 + side * Math.floor(i / columns)];
    const points = [
      [0, 0],
      [0.8, 0],
      [0.8, 0.8],
      [0, 0.8],
    ].map(([u, v]) => [x + u * side, y + v * side]);
    return { type: i % 2 ? 'area' : 'length', points };
  });
  return [{ type: 'length', points: FIRST }, ...others].map((shape, i) => ({
    ...shape,
    id: `m${i}`,
    name: `No. ${i}`,
    space: 'image',
  }));
}

async function prepare(open, src, count) {
  const user = await open();
  const pins = PINS.map((pixel, i) => ({
    id: `p${i}`,
    pixel,
    lngLat: ground([pixel[0] + (i % 3), pixel[1] - (i % 2)]),
    accuracy: 1,
  }));
  const sheet = { id: 's', image: { src, width: 1000, height: 800 }, pins, measurements: shapes(count) };
  await user.set({ project: { format: 'geo-image-measure', version: 1, sheets: [sheet] } });
  user.session = await user.page.context().newCDPSession(user.page);
  await user.session.send('Profiler.enable');
  return user;
}

/** From a profile, because the browser's own counter leaves out microtasks, in which Lit renders. */
function scriptTime({ nodes, samples, timeDeltas }) {
  const resting = nodes
    .filter(({ callFrame }) => /^\((idle|program)\)$/.test(callFrame.functionName))
    .map(({ id }) => id);
  return samples.reduce((total, id, i) => total + (resting.includes(id) ? 0 : timeDeltas[i]), 0) / 1000;
}

/** The page's script time for each move of a drag, with the frame that shows it. The drag is then dropped. */
async function timeDrag(user, pixel) {
  const { mouse } = user.page;
  const [x, y] = await user.at(pixel);
  const move = async (step) => {
    await mouse.move(x + 12 + 4 * Math.cos(step), y + 4 * Math.sin(step));
    // Software rendering would take the processor away from the next move.
    await user.page.waitForTimeout(250);
  };
  const before = JSON.stringify(await user.sheet());
  await mouse.move(x, y);
  await mouse.down();
  for (const step of [-3, -2, -1]) await move(step);
  await user.ready();
  await user.session.send('Profiler.start');
  for (let step = 0; step < MOVES; step++) await move(step);
  const { profile } = await user.session.send('Profiler.stop');

  if (JSON.stringify(await user.sheet()) === before) throw new Error('The drag moved nothing.');
  await user.press('Escape');
  await mouse.up();
  await user.ready();
  return scriptTime(profile) / MOVES;
}

export async function* dragging() {
  for (const [what, count, pixel, target] of [
    ['pin', 200, PINS[2], 4],
    ['vertex', 2000, FIRST[1], 2],
  ]) {
    yield await withBrowser(async ({ site, open }) => {
      const src = site.put('/plan.png', quartersPng());
      const users = [await prepare(open, src, count), await prepare(open, src, 1)];
      const rounds = [];
      for (let round = 0; round < 4; round++)
        rounds.push([await timeDrag(users[0], pixel), await timeDrag(users[1], pixel)]);
      const [ours, peer] = [0, 1].map((side) => median(rounds.slice(1).map((times) => times[side])));
      const work = `Dragging a ${what}, ${count.toLocaleString('en')} measurements, a move`;
      return { work, against: 'One measurement', ours, peer, target };
    });
  }
}
