import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

/** Links packages of this clone into a folder's `node_modules`. */
export function linkPackages(folder, names) {
  for (const name of names) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
}

/** As `npm install` would, but without a registry: the tarball, and beside it only what it declares. */
export function useInstalledPackage() {
  const app = mkdtempSync(join(tmpdir(), 'geo-image-measure-'));
  const installed = join(app, 'node_modules/geo-image-measure');
  const run = (command, args, cwd = app) =>
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  beforeAll(() => {
    run('npm', ['pack', '--ignore-scripts', '--pack-destination', app], '.');
    mkdirSync(installed, { recursive: true });
    const { name, version, dependencies, peerDependencies } = JSON.parse(
      readFileSync('package.json', 'utf8'),
    );
    run('tar', ['-xzf', `${name}-${version}.tgz`, '--strip-components=1', '-C', installed]);
    linkPackages(app, Object.keys({ ...dependencies, ...peerDependencies }));
    writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  });
  afterAll(() => rmSync(app, { recursive: true, force: true }));
  return { app, installed, run };
}
