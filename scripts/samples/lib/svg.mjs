import { round } from './geometry.mjs';

// SVG spells presentation attributes with hyphens, but these in camel case.
const CAMEL_CASE = new Set(['patternUnits', 'stdDeviation']);
const kebab = (name) => (CAMEL_CASE.has(name) ? name : name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`));

export function element(name, attributes, ...children) {
  const list = Object.entries(attributes)
    .map(([key, value]) => ` ${kebab(key)}="${typeof value === 'number' ? round(value) : value}"`)
    .join('');
  return children.length
    ? `<${name}${list}>${children.flat(Infinity).join('\n')}</${name}>`
    : `<${name}${list}/>`;
}

const pairs = (points) => points.map(([x, y]) => `${round(x)},${round(y)}`).join(' ');

export const group = (style, ...children) => element('g', style, ...children);
export const line = (points, style) => element('polyline', { points: pairs(points), fill: 'none', ...style });
export const polygon = (points, style) => element('polygon', { points: pairs(points), ...style });
export const circle = ([cx, cy], r, style) => element('circle', { cx, cy, r, ...style });
export const path = (d, style) => element('path', { d, ...style });
export const rect = ([x, y, right, bottom], style) =>
  element('rect', { x, y, width: right - x, height: bottom - y, ...style });

export const text = ([x, y], content, fontSize, { turn = 0, ...style } = {}) =>
  element(
    'text',
    { transform: `translate(${round(x)} ${round(y)}) rotate(${turn})`, fontSize, ...style },
    content,
  );

/** Draws the children in their own frame, with its origin at the point and turned clockwise by degrees. */
export const place = ([x, y], turn, ...children) =>
  group({ transform: `translate(${round(x)} ${round(y)}) rotate(${turn})` }, children);

/** A chequered scale bar from 0 to `metres`, drawn in pixels. */
export function scaleBar(at, metres, step, pixelsPerMetre, ink) {
  const parts = [];
  for (let m = 0; m <= metres; m += step) {
    const x = m * pixelsPerMetre;
    const fill = (m / step) % 2 ? '#fff' : ink;
    parts.push(text([x, -10], m === metres ? `${m} m` : m, 17, { textAnchor: 'middle', fill: ink }));
    if (m < metres) parts.push(rect([x, 0, x + step * pixelsPerMetre, 9], { fill, stroke: ink }));
  }
  return place(at, 0, parts);
}

export const svg = ({ width, height }, ...children) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
  `font-family="Helvetica, Arial, sans-serif">\n${children.flat(Infinity).join('\n')}\n</svg>\n`;
