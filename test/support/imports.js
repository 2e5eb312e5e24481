import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The files and packages that a source file imports before it runs; with `types`, also those for types alone. */
export function importsOf(path, { types = false } = {}) {
  if (!path.endsWith('.ts') || !existsSync(path)) return [];
  return [...readFileSync(path, 'utf8').matchAll(/^(?:import|export) (type )?[^;(=]*?from '(.+)';/gm)]
    .filter(([, isType]) => types || !isType)
    .map(([, , name]) => (name.startsWith('.') ? join(dirname(path), name.replace(/\.js$/, '.ts')) : name));
}

export function reachedFrom(path, options) {
  const reached = new Set(importsOf(path, options));
  for (const one of reached) for (const next of importsOf(one, options)) reached.add(next);
  return [...reached];
}
