// Generated aerial views and floor plans, for matching.
import { createCanvas } from '@napi-rs/canvas';
import { random } from '../../scripts/samples/lib/random.mjs';

export const TOWN_SIDE = 1000;

export const mapped = (h, [x, y]) => {
  const w = h[6] * x + h[7] * y + h[8];
  return [(h[0] * x + h[1] * y + h[2]) / w, (h[3] * x + h[4] * y + h[5]) / w];
};

/** The homography that takes `from` to `to`, with a scale and a turn in radians. */
export function turned([x, y], [u, v], scale, turn) {
  const [a, b] = [scale * Math.cos(turn), scale * Math.sin(turn)];
  return [a, -b, u - a * x + b * y, b, a, v - b * x - a * y, 0, 0, 1];
}

/** In every season a town has the same roads and most of its houses, in other colours, among other bushes. */
export function drawTown({ town = 0, season = 0 } = {}) {
  const context = createCanvas(TOWN_SIDE, TOWN_SIDE).getContext('2d');
  const [lasting, passing] = [random(`town ${town}`), random(`season ${town} ${season}`)];
  const somewhere = (rng) => [rng.between(0, TOWN_SIDE), rng.between(0, TOWN_SIDE)];
  const tint = () => `hsl(${passing.between(0, 140)} 45% ${passing.between(15, 75)}%)`;
  context.fillStyle = '#4c6a34';
  context.fillRect(0, 0, TOWN_SIDE, TOWN_SIDE);
  for (let i = 0; i < 16; i++) {
    context.beginPath();
    context.moveTo(...somewhere(lasting));
    context.quadraticCurveTo(...somewhere(lasting), ...somewhere(lasting));
    Object.assign(context, { strokeStyle: tint(), lineWidth: lasting.between(4, 10) }).stroke();
  }
  for (let i = 0; i < 2400; i++) {
    const isHouse = i % 3 === 0;
    const rng = isHouse ? lasting : passing;
    const [at, turn] = [somewhere(rng), rng.between(0, Math.PI)];
    const size = [0, 1].map(() => (isHouse ? rng.between(10, 30) : rng.between(2, 7)));
    if (passing.next() < 0.15) continue;
    context.setTransform(Math.cos(turn), Math.sin(turn), -Math.sin(turn), Math.cos(turn), ...at);
    Object.assign(context, { fillStyle: tint() }).fillRect(0, 0, ...size);
  }
  context.resetTransform();
  return context.canvas;
}

function drawRooms(context, rng, [left, top, right, bottom], depth) {
  context.strokeRect(left, top, right - left, bottom - top);
  if (depth) {
    const share = rng.between(0.3, 0.7);
    const [x, y] = [left + share * (right - left), top + share * (bottom - top)];
    const isWide = right - left > bottom - top;
    drawRooms(context, rng, isWide ? [left, top, x, bottom] : [left, top, right, y], depth - 1);
    drawRooms(context, rng, isWide ? [x, top, right, bottom] : [left, y, right, bottom], depth - 1);
  } else
    for (let i = 0; i < 3; i++)
      context.fillRect(
        rng.between(left, right - 24),
        rng.between(top, bottom - 24),
        rng.between(4, 22),
        rng.between(4, 22),
      );
}

/**
 * A sheet of 1,200 by 900 pixels, whose frame and title block are always the same.
 * @param place Takes the house's own pixels, 600 by 440, to the sheet's.
 */
export function drawSheet({ house = 0, place = turned([0, 0], [200, 200], 1, 0), isRevised = false } = {}) {
  const context = createCanvas(1200, 900).getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, 1200, 900);
  Object.assign(context, { fillStyle: '#333', lineWidth: 2 }).strokeRect(20, 20, 1160, 860);
  drawRooms(context, random('title block'), [1000, 20, 1180, 880], 5);
  context.setTransform(place[0], place[3], place[1], place[4], place[2], place[5]);
  context.lineWidth = 4;
  drawRooms(context, random(`house ${house}`), [0, 0, 600, 440], 5);
  if (isRevised) {
    Object.assign(context, { fillStyle: '#fff' }).fillRect(420, 20, 160, 150);
    drawRooms(context, random('revision'), [420, 20, 580, 170], 2);
  }
  return context.canvas;
}

/** A canvas as the matcher takes it. */
export function bitmapOf(canvas) {
  const { width, height } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
  return { data, width, height, scale: 1, origin: [0, 0] };
}

/** A picture of a canvas, whose pixels a homography takes to those of that canvas. */
export function through(canvas, homography, width, height) {
  const { data } = bitmapOf(canvas);
  const context = createCanvas(width, height).getContext('2d');
  const seen = context.createImageData(width, height);
  const pixels = seen.data;
  const stride = canvas.width;
  for (let i = 0; i < width * height; i++) {
    const [x, y] = mapped(homography, [(i % width) + 0.5, Math.floor(i / width) + 0.5]);
    const at = 4 * (Math.floor(y) * stride + Math.floor(x));
    for (let channel = 0; channel < 4; channel++) pixels[4 * i + channel] = data[at + channel];
  }
  context.putImageData(seen, 0, 0);
  return context.canvas;
}
