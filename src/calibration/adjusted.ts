import { weighFits } from './select/candidates.js';
import { choose } from './select/choose.js';
import { estimatesOf, polish } from './margin/estimates.js';
import { redundancy } from './select/layout.js';
import { poseProblem } from './problem/problem.js';
import { searchFits } from './solve/search.js';
import type { Solution } from './solution.js';
import type { CalibrationInput } from './types.js';
import { collectWarnings } from './verdict/warnings.js';

/** Fits all references in one weighted adjustment. */
export function solveByAdjustment(input: CalibrationInput): Solution {
  const problem = poseProblem(input);
  const candidates = weighFits(problem, searchFits(problem));
  const chosen = choose(problem, candidates);
  const fit = polish(problem, chosen.fit);
  const estimates = estimatesOf(problem, candidates, chosen, fit);
  const pinsScale = problem.oriented && !fit.untied;
  return {
    model: fit.variant.model.name,
    estimates,
    lens: problem.axes.lens ? 'given' : fit.lens ? 'estimated' : 'none',
    scaleSource:
      !problem.oriented && !problem.distances.length
        ? 'pose'
        : !pinsScale
          ? 'distances'
          : problem.distances.length
            ? 'pins-and-distances'
            : 'pins',
    checked: redundancy(problem, fit) > 0,
    warnings: collectWarnings({ problem, candidates, chosen, fit, estimates }),
    leftOut: [...fit.leftOut].map(({ id }) => id),
  };
}
