import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The files of ours that some code imports, whether as types, at once or on demand. */
const importsIn = (code, file) =>
  ts
    .preProcessFile(code)
    .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName.replace(/js$/, 'ts')), pos }));

/** An ESLint rule against import circles. */
export function noCircles() {
  const known = new Map();
  const importsOf = (file) => {
    const time = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
    if (!time) return [];
    if (known.get(file)?.time !== time)
      known.set(file, { time, imports: importsIn(readFileSync(file, 'utf8'), file) });
    return known.get(file).imports;
  };
  const pathBetween = (from, to, seen) => {
    if (from === to) return [to];
    if (seen.has(from)) return undefined;
    seen.add(from);
    for (const { file } of importsOf(from)) {
      const rest = pathBetween(file, to, seen);
      if (rest) return [from, ...rest];
    }
    return undefined;
  };
  return {
    meta: { type: 'problem', messages: { circle: 'This import leads back here: {{path}}' } },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, cwd } = context;
        const seen = new Set();
        for (const { file, pos } of importsIn(sourceCode.text, filename)) {
          const path = pathBetween(file, filename, seen)?.map((one) => relative(cwd, one));
          if (path)
            context.report({
              loc: sourceCode.getLocFromIndex(pos),
              messageId: 'circle',
              data: { path: path.join(' → ') },
            });
        }
      },
    }),
  };
}
