import { clamp } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import type { Screen } from '../screen.js';

/** In CSS pixels. */
const SIZE = 116;
const CLEARANCE = 44;
const ZOOM = 2.5;

/** Shows, beside a finger, what the finger hides. */
export class Magnifier {
  private readonly canvas = Object.assign(document.createElement('canvas'), { className: 'magnifier' });
  private point?: Point;

  constructor(
    private readonly screen: Screen,
    private readonly parent: HTMLElement,
  ) {
    this.canvas.setAttribute('part', 'magnifier');
    this.canvas.style.width = this.canvas.style.height = `${SIZE}px`;
  }

  /** Without a point, it goes away. */
  show(point?: Point): void {
    this.point = point;
    if (!point) return this.canvas.remove();
    const [x, y] = point;
    const [width] = this.screen.size;
    const above = y - CLEARANCE - SIZE;
    const beside = x > width / 2 ? x - CLEARANCE - SIZE : x + CLEARANCE;
    this.canvas.style.left = `${clamp(above < 0 ? beside : x - SIZE / 2, 4, width - SIZE - 4)}px`;
    this.canvas.style.top = `${Math.max(4, above)}px`;
    if (!this.canvas.isConnected) this.parent.prepend(this.canvas);
    this.screen.map.triggerRepaint();
  }

  /** For the map's `render` event: only then can its canvas be read. */
  readonly paint = (): void => {
    if (!this.point) return;
    const source = this.screen.map.getCanvas();
    const ratio = source.width / this.screen.size[0];
    const size = (this.canvas.width = this.canvas.height = Math.round(SIZE * ratio));
    const context = this.canvas.getContext('2d')!;
    const [x, y] = this.point.map((part) => part * ratio - size / ZOOM / 2);
    context.drawImage(source, x, y, size / ZOOM, size / ZOOM, 0, 0, size, size);
    for (const [color, half] of [
      ['#fff', 1.5 * ratio],
      ['#111', 0.5 * ratio],
    ] as const) {
      context.fillStyle = color;
      for (const start of [0.3 * size, 0.54 * size]) {
        context.fillRect(start, size / 2 - half, 0.16 * size, 2 * half);
        context.fillRect(size / 2 - half, start, 2 * half, 0.16 * size);
      }
    }
  };
}
