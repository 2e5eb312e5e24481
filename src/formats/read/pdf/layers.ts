import { PDFArray, PDFDict, type PDFObject } from '@cantoo/pdf-lib';
import { entry, listOf, textOf } from './objects.js';

// Optional content: ISO 32000-2, 8.11.

/** An expression may refer to itself, so only this many of its terms are followed. */
const MAX_TERMS = 200;

/** Tells whether an annotation lies on layers that show when its document is opened. */
export function layerFilter({ context }: PDFDict): (annotation: PDFDict) => boolean {
  const settings = entry(entry(context.lookup(context.trailerInfo.Root), 'OCProperties'), 'D');
  const [on, off] = ['ON', 'OFF'].map((key) => new Set(listOf(entry(settings, key))));
  const startsOff = textOf(entry(settings, 'BaseState')) === 'OFF';
  const isOn = (layer?: PDFObject): boolean => !off.has(layer) && (!startsOff || on.has(layer));
  return (annotation) => {
    let left = MAX_TERMS;
    const holds = (term?: PDFObject): boolean => {
      if (!(term instanceof PDFArray) || left-- < 0) return isOn(term);
      const [operator, ...terms] = listOf(term);
      if (textOf(operator) === 'Not') return !holds(terms[0]);
      return textOf(operator) === 'And' ? terms.every(holds) : terms.some(holds);
    };
    const own = entry(annotation, 'OC');
    if (textOf(entry(own, 'Type')) !== 'OCMD') return !own || isOn(own);
    if (entry(own, 'VE')) return holds(entry(own, 'VE'));
    const members = entry(own, 'OCGs');
    const layers = [members, ...listOf(members)].filter((layer) => layer instanceof PDFDict);
    const policy = textOf(entry(own, 'P'));
    const fits = (layer: PDFDict): boolean => isOn(layer) !== policy.endsWith('Off');
    return !layers.length || (policy.startsWith('All') ? layers.every(fits) : layers.some(fits));
  };
}
