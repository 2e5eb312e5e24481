import { expect, test } from 'vitest';
import { useFolder } from '../support/tools.js';
import { drawTown, mapped, through, turned } from '../support/towns.js';

const { put, cli, json } = useFolder();
const truth = turned([1200, 800], [480, 530], 0.2, 1);
// It is larger than the matcher reads it.
const photo = put('photo.jpg', through(drawTown({ season: 1 }), truth, 2400, 1600).toBuffer('image/jpeg'));
const aerial = put('aerial.png', drawTown().toBuffer('image/png'));

test('match gives the homography and the pairs', { timeout: 60_000 }, () => {
  const { confident, homography, pairs } = json('match', photo, aerial, '--near=500,500,0.17');
  expect([confident, pairs.length]).toEqual([true, 12]);
  const [[x, y], [u, v]] = [homography, truth].map((mapping) => mapped(mapping, [2000, 300]));
  expect(Math.hypot(x - u, y - v)).toBeLessThan(1);
});

test('no match is an answer, and a wrong command is an error', { timeout: 60_000 }, () => {
  expect(json('match', photo, aerial, '--near=-5000,0,0.2')).toMatchObject({
    confident: false,
    homography: null,
    pairs: [],
  });
  expect(cli('match', photo)).toMatchObject({ status: 2, stderr: expect.stringMatching(/two files/) });
  expect(cli('match', photo, aerial, '--near=1,2,0').stderr).toMatch(/scale above zero/);
  expect(
    cli('match', photo, put('line.geojson', '{"type":"LineString","coordinates":[[0,0],[1,1]]}')).stderr,
  ).toMatch(/holds no picture/);
});
