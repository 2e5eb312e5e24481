import { dirname } from 'node:path';
import { readIntoNew } from '../formats/read/read.js';
import { boxCenter } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { CodedError } from '../coded-error.js';
import { finestScaleOf } from '../drawing/pictured.js';
import type { Near } from '../matching/candidates.js';
import { distortionAt, project } from '../matching/homography.js';
import { matchPictures, type Match } from '../matching/match.js';
import { readPart, searchedBox, type Source } from '../matching/sources.js';
import type { SheetImage } from '../project/types.js';
import { numbersIn, oneOf, UsageError, type Flags, type Invocation } from './flags.js';
import { load } from './load.js';
import { pixelsIn } from './sheet-drawing.js';
import type { Answer } from './work.js';

const NO_MATCH = 'No match found. Give or check --near, or try a reference that looks more like the picture.';

async function imageIn(path: string, page: string | undefined, { password }: Flags): Promise<SheetImage> {
  const options = { pages: page, password, crs: 'none', unit: 'none' };
  const { image } = (await readIntoNew([await load(path)], options)).project.sheets[0];
  if (!image) throw new CodedError('no-picture', `${path} holds no picture.`);
  return image;
}

const sourceOf = (image: SheetImage, path: string): Source => ({
  box: [0, 0, image.width, image.height],
  maxScale: finestScaleOf(image),
  read: (box, scale) => pixelsIn(image, dirname(path), box, scale),
});

function nearIn(flag: string): Near {
  const [x, y, scale] = numbersIn('near', flag, 'x,y,scale', (count) => count === 3);
  if (scale <= 0) throw new UsageError(`--near is "${flag}". Give a scale above zero.`);
  return { center: [x, y], scale };
}

function describe({ homography, pairs }: Match, middle: Point): string[] {
  const print = (point: Point): string => point.map((value) => value.toFixed(2)).join();
  const scale = distortionAt(homography, middle).scale.toPrecision(4);
  return [
    `The picture's middle lies at ${print(project(homography, middle))} on the reference, at a scale of ${scale}.`,
    ...pairs.map(({ from, to }) => `${print(from)} -> ${print(to)}`),
  ];
}

/** Finds where one picture lies on another. Finding no place is an answer, and no error. */
export async function match({ paths, flags }: Invocation): Promise<Answer> {
  if (paths.length !== 2) throw new UsageError('Name two files: the picture, and then its reference.');
  const near = flags.near === undefined ? undefined : nearIn(flags.near);
  const kind = oneOf('kind', flags.kind, ['plan', 'photo']);
  const pages = flags.pages
    ? numbersIn('pages', flags.pages, 'one page for each file, as 1,2', (count) => count === 2)
    : [];
  const images = await Promise.all(paths.map((path, i) => imageIn(path, pages[i]?.toString(), flags)));
  const [picture, reference] = images.map((image, i) => sourceOf(image, paths[i]));
  const own = await readPart(picture, picture.box);
  const other = await readPart(reference, searchedBox(picture, reference, near));
  const found = own && other && (await matchPictures(own, other, { near, kind: kind ?? images[0].kind }));
  return {
    json: {
      confident: !!found,
      homography: found?.homography ?? null,
      pairs: found?.pairs.map(({ from, to }) => [...from, ...to]) ?? [],
    },
    lines: found ? describe(found, boxCenter(picture.box)) : [NO_MATCH],
  };
}
