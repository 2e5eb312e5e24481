import { parseScale } from '../../units/parse-scale.js';
import { scalesIn } from '../../units/scale-notes.js';
import type { TextRun } from '../types.js';
import { centerOf } from './labels.js';
import type { ScaleNote } from './types.js';

// `1/100` is a scale only after a word for one, or alone with a usual ratio. Else it is a fraction or a page.
const AFTER_WORD = /(?<=(?:scale|esc(?:ala)?|[ée]ch(?:elle)?|s[ck]ala)\W{0,3})1 ?\/(?= ?\d+(?![\d"”]))/i;
const ALONE = /^1\/(?=(?:50|75|125|[125]00|250|1000)$)/;

export function notesIn(texts: readonly TextRun[]): ScaleNote[] {
  return texts
    .filter(({ text }) => /[:=/]|scale|inch|equal|represent/i.test(text))
    .flatMap((run) =>
      scalesIn(run.text.trim().replace(AFTER_WORD, ' 1:').replace(ALONE, '1:')).map((text) => ({
        text,
        ratio: Number(parseScale(text).toPrecision(9)),
        place: centerOf(run),
      })),
    );
}
