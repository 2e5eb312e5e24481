import { broken } from './errors.js';

const CSS_PIXELS: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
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

/** From the text of a tag, for where no XML parser is loaded. */
export const attributeIn = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];
