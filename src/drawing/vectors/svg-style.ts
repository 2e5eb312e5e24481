import type { Document, Element } from '@xmldom/xmldom';
import { GREY } from './builder.js';

export type Style = Readonly<Record<string, string | undefined>>;

const INHERITED = [
  'fill',
  'fill-opacity',
  'fill-rule',
  'font-size',
  'stroke',
  'stroke-dasharray',
  'stroke-opacity',
  'stroke-width',
  'text-anchor',
  'visibility',
];
const OWN = ['clip-path', 'clip-rule', 'display', 'opacity', 'overflow', 'transform', 'vector-effect'];

/** Only how dark a colour is matters here, so all other names count as grey. */
const NAMED: Record<string, number> = { black: 0, white: 0xffffff, currentcolor: 0 };

/** As `0xrrggbb`; nothing for no paint. */
export function colorOf(paint = 'none'): number | undefined {
  const text = paint.trim().toLowerCase();
  if (text === 'none' || text === 'transparent') return undefined;
  const hex = /^#([\da-f]{3,8})$/.exec(text)?.[1];
  if (hex) return parseInt((hex.length < 6 ? hex.replace(/./g, '$&$&') : hex).slice(0, 6), 16);
  const parts = text.startsWith('rgb') && text.match(/[\d.]+%?/g)?.slice(0, 3);
  if (!parts) return Object.hasOwn(NAMED, text) ? NAMED[text] : GREY;
  const levels = parts.map((part) => Math.min(255, parseFloat(part) * (part.endsWith('%') ? 2.55 : 1)));
  return levels.reduce((color, level) => (color << 8) + Math.round(level), 0);
}

const declarationsIn = (text: string): Style =>
  Object.fromEntries(
    text.split(';').flatMap((one) => {
      const colon = one.indexOf(':');
      const value = one.slice(colon + 1).replace('!important', '');
      return colon < 0 ? [] : [[one.slice(0, colon).trim(), value.trim()]];
    }),
  );

/** The rules whose selector is one name, class or id, or a name with a class. Drawing programs write no others. */
function rulesOf(svg: Document): Map<string, Style> {
  const rules = new Map<string, Style>();
  const sheets = Array.from(svg.getElementsByTagName('style'), ({ textContent }) => textContent);
  for (const rule of sheets
    .join('')
    .replace(/\/\*.*?(\*\/|$)/gs, '')
    .split('}')) {
    const [selectors, body] = rule.split('{');
    for (const selector of body ? selectors.split(',') : [])
      rules.set(selector.trim(), { ...rules.get(selector.trim()), ...declarationsIn(body) });
  }
  return rules;
}

/** Gives an element's style from its attributes, the style sheets and its parent's style. */
export function stylerOf(svg: Document): (element: Element, parent: Style) => Style {
  const rules = rulesOf(svg);
  return (element, parent) => {
    const name = element.localName!;
    const classes = (element.getAttribute('class') ?? '').split(/\s+/).map((one) => `.${one}`);
    const selectors = [
      '*',
      name,
      ...classes,
      ...classes.map((one) => name + one),
      `#${element.getAttribute('id')}`,
    ];
    const declared: Style = Object.assign(
      {},
      ...selectors.map((selector) => rules.get(selector)),
      declarationsIn(element.getAttribute('style') ?? ''),
    );
    const own = (property: string): string | undefined => {
      const value = declared[property] ?? element.getAttribute(property);
      return value && value !== 'inherit' ? value : undefined;
    };
    return Object.fromEntries([
      ...INHERITED.map((property) => [property, own(property) ?? parent[property]]),
      ...OWN.map((property) => [property, own(property)]),
    ]);
  };
}
