import { overlapOf } from '../project/overlap.js';
import type { Survey } from '../project/survey.js';
import type { Measurement } from '../project/types.js';
import type { FormatOptions } from '../units/format.js';
import { printFigure } from './summary.js';

// Apart from the summary, so that the other writers do not load polygon clipping.

const MAX_NAMED = 5;

/** Which of some measurements overlap, and the ground that they cover. Nothing where none do. */
export function describeOverlap(
  survey: Survey,
  shapes: readonly Measurement[],
  options: FormatOptions,
): string[] {
  const overlap = overlapOf(survey, shapes);
  if (!overlap) return [];
  const names = overlap.shapes.map(({ name, type }) => name || type);
  const listed =
    names.length > MAX_NAMED + 1 ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names;
  const sentences = [
    `${new Intl.ListFormat('en-GB').format(listed)} overlap, so a total counts some ground more than once.`,
    overlap.covered
      ? `Together the areas cover ${printFigure('area', overlap.covered, options)}.`
      : 'Their outlines are too intricate to work out the ground that they cover.',
  ];
  if (overlap.covered && overlap.hasUncompared)
    sentences.push(
      'Areas in a detail, or on a picture with no position, are compared only among themselves.',
    );
  return [sentences.join(' ')];
}
