// Writes dist/ and the demo site in build/demo/. With --if-stale, only if an input has changed.
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildDemo } from './build-demo.mjs';
import { digestOf } from './files.mjs';
import { projectJsonSchema } from './project-schema.mjs';

const INPUTS = ['src', 'demo', 'scripts', 'package.json', 'rollup.config.mjs', 'tsconfig.json'];
const STAMP = 'build/inputs.txt';

const digest = digestOf(INPUTS);
const isFresh = existsSync('dist') && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest;

if (!(isFresh && process.argv.includes('--if-stale'))) {
  // To stderr, because `npm pack` prints its result on stdout.
  const run = (command) => execSync(`npx ${command}`, { stdio: ['ignore', 2, 2] });
  for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
  run('tsc --outDir build --sourceMap --inlineSources --declaration --declarationDir dist/types');
  run('rollup --config');
  // What the command line's pdf.js reads as it needs it.
  for (const folder of ['cmaps', 'standard_fonts', 'wasm'])
    cpSync(`node_modules/pdfjs-dist/${folder}`, `dist/vendor/pdfjs/${folder}`, { recursive: true });
  chmodSync('dist/cli.js', 0o755);
  run('cem analyze --litelement --quiet --config scripts/manifest.config.mjs');
  const { projectSchema } = await import('../build/project/schema.js');
  writeFileSync('dist/project.schema.json', `${JSON.stringify(projectJsonSchema(projectSchema), null, 2)}\n`);
  buildDemo('build/demo');
  writeFileSync(STAMP, digest);
}
