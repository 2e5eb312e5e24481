import { LIMITS } from '../../project/limits.js';
import { checkLimit } from '../errors.js';

/** Parsers recurse, so the depth is counted first. `step` gives 1 for a token that opens and -1 for one that closes. */
export function checkNesting(text: string, tokens: RegExp, step: (token: string) => number): void {
  let depth = 0;
  for (const [token] of text.matchAll(tokens))
    checkLimit((depth += step(token)), LIMITS.nesting, 'limit.nesting');
}
