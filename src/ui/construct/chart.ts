import { html, svg, type TemplateResult } from 'lit';
import { boundsOf } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Heights } from '../../measure/heights.js';
import type { Measurement } from '../../project/types.js';

const [WIDTH, HEIGHT] = [280, 140];
const [LEFT, RIGHT, TOP, BOTTOM] = [12, WIDTH - 12, 26, HEIGHT - 30];

/** Height against distance. A triangle points at each limit from the side that the path must not be on. */
export function profileChart(
  { profile, color }: Measurement,
  heights: Heights,
  label: string,
  print: (meters: number) => string,
): TemplateResult {
  const marks = profile!.limits.flatMap(({ point, least, most }) =>
    [least, most].flatMap((height, side) =>
      height === undefined ? [] : { point, side, at: [heights.stations[point], height] as Point },
    ),
  );
  const [, low, length, high] = boundsOf([...heights.points, ...marks.map(({ at }) => at)]);
  const place = ([along, height]: Point): string =>
    [
      LEFT + (RIGHT - LEFT) * (along / length || 0),
      BOTTOM - (BOTTOM - TOP) * (high - low > 1e-4 ? (height - low) / (high - low) : 0.5),
    ].join();
  const line = heights.points.map(place).join(' ');
  const classOf = (point: number): string =>
    heights.unmet.some(({ index }) => index === point) ? 'unmet' : 'limit';
  return html`<svg
    class="chart"
    viewBox="0 0 ${WIDTH} ${HEIGHT}"
    role="img"
    aria-label=${label}
    .style=${`--color: ${color}`}
  >
    <polygon class="ground" points="${LEFT},${BOTTOM + 10} ${line} ${RIGHT},${BOTTOM + 10}" />
    <polyline class="path" points=${line} />
    ${marks.map(({ point, side, at }) => svg`<path class=${classOf(point)} d="M${place(at)} l4,${side ? -7 : 7} h-8z" />`)}
    <text x=${LEFT} y="13">${high - low > 1e-4 ? `${print(low)} – ` : ''}${print(high)}</text>
    <text x=${LEFT} y=${HEIGHT - 6}>0</text>
    <text x=${RIGHT} y=${HEIGHT - 6} text-anchor="end">${print(length)}</text>
  </svg>`;
}
