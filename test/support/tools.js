import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** In CI nothing is skipped: a missing program fails there. */
export const lacks = (program) => !process.env.CI && !!spawnSync(program, ['--version']).error;

/** A scratch folder, and ways to run programs in it. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'geo-image-measure-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const run = (program, args, input) =>
    execFileSync(program, args.map(String), {
      cwd: folder,
      encoding: 'utf8',
      input,
      stdio: 'pipe',
      maxBuffer: 1e8,
    });
  const cli = (...args) =>
    spawnSync('node', [resolve('dist/cli.js'), ...args], { cwd: folder, encoding: 'utf8' });
  return {
    path,
    run,
    cli,
    json(...args) {
      const { status, stdout, stderr } = cli(...args, '--json');
      if (status) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    put(name, content) {
      writeFileSync(path(name), content);
      return name;
    },
    file: (name) => ({ name, bytes: new Uint8Array(readFileSync(path(name))) }),
    /** Points through `gdaltransform`. */
    transform: (args, points) =>
      run('gdaltransform', [...args, '-output_xy'], points.map((point) => `${point.join(' ')}\n`).join(''))
        .trim()
        .split('\n')
        .map((line) => line.split(' ').map(Number)),
  };
}

export const fileOf = (name, content) => ({ name, bytes: new Uint8Array(Buffer.from(content)) });
