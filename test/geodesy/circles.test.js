import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reachedFrom } from '../support/imports.js';

test.each(['units', 'geodesy', 'calibration', 'crs', 'depth', 'board', 'measure', 'gps'])(
  'no file in %s imports itself in a circle, not even for types',
  (folder) => {
    const paths = readdirSync(`src/${folder}`, { recursive: true }).map((name) => `src/${folder}/${name}`);
    expect(paths.filter((path) => reachedFrom(path, { types: true }).includes(path))).toEqual([]);
  },
);
