import { broken } from './errors.js';

export const CSS_DPI = 96;
const CSS_PIXELS: Record<string, number> = {
  '': 1,
  px: 1,
  pt: CSS_DPI / 72,
  pc: CSS_DPI / 6,
  in: CSS_DPI,
  cm: CSS_DPI / 2.54,
  mm: CSS_DPI / 25.4,
};

export function cssPixels(length?: string | null): number {
  const [, number, unit] = /^\s*([\d.e+]+)\s*([a-z]*)\s*$/i.exec(length ?? '') ?? [];
  return Number(number) * CSS_PIXELS[unit?.toLowerCase()];
}

/** The size that the root's attributes state, else that of its view box; browsers would make up 300 by 150. */
export function svgSize(attribute: (name: string) => string | null | undefined): [number, number] {
  const [, , boxWidth, boxHeight] = (attribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [statedWidth, statedHeight] = ['width', 'height'].map((name) => cssPixels(attribute(name)));
  const width = statedWidth || (statedHeight * boxWidth) / boxHeight || boxWidth;
  const height = statedHeight || (width * boxHeight) / boxWidth;
  if (width > 0 && height > 0) return [width, height];
  throw broken('read.svgWithoutSize');
}

/** Whether the root states its size in a unit of paper. A size in pixels says nothing of that. */
export const isOnPaper = (attribute: (name: string) => string | undefined): boolean =>
  ['width', 'height'].some((name) => /\d\s*(pt|pc|in|cm|mm)\s*$/i.test(attribute(name) ?? ''));

/** From the text of a tag, for where no XML parser is loaded. */
export const attributeIn = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];
