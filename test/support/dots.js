import { expect } from 'vitest';
import { BLACK, paintPng, WHITE } from './pictures.js';

/** How far the bright blob near a point of the viewport is from it. */
export function blobOffset(colorAt, [x, y], radius) {
  let [mass, sumX, sumY] = [0, 0, 0];
  for (let row = Math.floor(y - radius); row <= y + radius; row++) {
    for (let column = Math.floor(x - radius); column <= x + radius; column++) {
      const [brightness] = colorAt([column, row]);
      mass += brightness;
      sumX += brightness * (column + 0.5 - x);
      sumY += brightness * (row + 0.5 - y);
    }
  }
  expect(mass).toBeGreaterThan(255);
  return Math.hypot(sumX, sumY) / mass;
}

export const dotsPng = (width, height, dots, half = 2) =>
  paintPng(width, height, (x, y) =>
    dots.some(([u, v]) => Math.abs(x + 0.5 - u) < half && Math.abs(y + 0.5 - v) < half) ? WHITE : BLACK,
  );
