import { cached } from '../cached.js';
import { isImperial, type LengthUnit, type Units } from '../units/units.js';
import type { Project, TypedUnit } from './types.js';

const typedUnitsIn = cached(({ sheets }: Project): TypedUnit[] =>
  sheets.flatMap(({ rectangles, distances }) =>
    [...rectangles, ...distances].flatMap(({ unit }) => unit ?? []),
  ),
);

/** The unit of the latest known length, which the next one most likely shares. */
export function lastTypedUnit(project: Project): LengthUnit | undefined {
  const unit = typedUnitsIn(project).at(-1);
  return unit === 'ft-in' ? 'ft' : unit;
}

/** Architects state `1/4" = 1'-0"` and dimension in feet and inches; engineers state `1" = 20'` and use feet. */
function unitOfScale(text: string): TypedUnit {
  if (!/['"’”′″]|\b(in|inch|ft|foot|feet)\b/i.test(text)) return 'm';
  return /=\s*1\s*(['’′]|ft|foot)/i.test(text) ? 'ft-in' : 'ft';
}

/** The units to show figures in where nobody has chosen any: those of the first scale, if that has any. */
export const unitsOfFirstScale = cached((project: Project): Units | undefined => {
  const sheet = project.sheets.find(
    ({ scale, distances, rectangles }) => scale ?? [...rectangles, ...distances].some(({ unit }) => unit),
  );
  const unit = sheet?.scale ? unitOfScale(sheet.scale.text) : typedUnitsIn(project).at(0);
  if (!unit) return undefined;
  return unit === 'ft-in' ? unit : isImperial(unit) ? 'imperial' : 'metric';
});

/** Those for which the Unicode CLDR gives the United States' units. */
const IMPERIAL_REGIONS = /-(US|LR)\b/i;

/** The units of the region in a language tag. `en` by itself names none. */
export const unitsOfRegion = (lang = ''): Units => (IMPERIAL_REGIONS.test(lang) ? 'imperial' : 'metric');
