import { expect, test } from 'vitest';
import { plainFailure } from '../../src/basemaps/failure.js';

const url = 'https://user:secret@tiles.test/secret/1/2/3.png?key=secret';

test.each([
  [{ status: 401, url, message: `AJAXError: Unauthorized (401): ${url}` }, /^tiles.test wants a key/],
  [{ status: 0, url, message: `AJAXError: Failed to fetch (0): ${url}` }, /^tiles.test could not be reached/],
  [{ status: 503, url: '/tiles?key=secret' }, /^page.test is not working/],
  [{ message: 'The source image could not be decoded.' }, /something other than a map/],
  [{ message: `No sprite at ${url} or at /sprite?key=secret` }, /^No sprite at tiles.test or at \/sprite$/],
])('a failure is put plainly, and without the key: %j', (error, expected) => {
  const { message } = plainFailure(error, 'https://page.test/');
  expect(message).toMatch(expected);
  expect(message).not.toContain('secret');
});
