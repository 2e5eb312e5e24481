import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reachedFrom } from '../support/imports.js';

const isTurf = (name) => name.startsWith('@turf/');

test('Turf is installed in parts, not as a whole', () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(dependencies).not.toHaveProperty('@turf/turf');
  expect(reachedFrom('src/geodesy.ts').filter(isTurf)).toEqual(['@turf/boolean-point-in-polygon']);
});

test.each(['src/index.ts', 'src/control.ts', 'src/core.ts'])(
  'the first load of %s holds none of Turf',
  (entry) => expect(reachedFrom(entry).filter(isTurf)).toEqual([]),
);
