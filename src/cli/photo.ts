import { existsSync } from 'node:fs';
import { CONVENTION_NAMES, estimateDepth, type OnnxRuntime } from '../depth/model.js';
import { subjectOf } from '../formats/depth-subject.js';
import type { InputFile } from '../formats/read/context.js';
import { parseCamera, withCamera } from '../project/camera.js';
import { withDepth } from '../project/depth.js';
import { changed, newId } from '../project/edits.js';
import { isDrawn } from '../project/paper.js';
import { matchedSize, parseSize, PRESETS } from '../project/rectangles.js';
import type { Sheet, SheetLine, SheetRectangle } from '../project/types.js';
import { inPairs, numbersIn, oneOf, UsageError, type Flags } from './flags.js';
import { load } from './load.js';

const isFile = (camera: string): boolean => existsSync(camera) || /\.(ya?ml|xml|json)$/i.test(camera);

/** The files that flags name, to be read with the others. */
export async function photoFiles({ depth, camera }: Flags): Promise<InputFile[]> {
  return [
    ...(depth ? [{ ...(await load(depth)), isDepth: true }] : []),
    ...(camera && isFile(camera) ? [await load(camera)] : []),
  ];
}

function rectangleOf(sheet: Sheet, value: string, pixelAccuracy?: number): SheetRectangle {
  const [, points = value, text = ''] =
    /^\s*((?:[-+\d.]+\s*[,\s]\s*){7}[-+\d.]+)(?:[,\s=]+(.*))?$/.exec(value) ?? [];
  const corners = inPairs(numbersIn('rectangle', points, '"x,y x,y x,y x,y SIZE"', (count) => count === 8));
  const size = parseSize(text.trim() || '?', { unit: 'm', exact: isDrawn(sheet.image!) });
  const sides = Object.values(PRESETS).includes(size) ? matchedSize(sheet, corners, size) : size;
  return changed<SheetRectangle>({ id: newId(), corners, enabled: true }, { ...sides, pixelAccuracy });
}

async function withModelDepth(sheet: Sheet, path: string, flags: Flags): Promise<Sheet> {
  const { loadGraphics, optional } = await import('./graphics.js');
  const settings = {
    convention: oneOf('depth-convention', flags['depth-convention'], CONVENTION_NAMES),
    output: Number(flags['depth-scale']) === 1 ? 'metric' : 'inverse',
  } as const;
  const runtime = await optional<OnnxRuntime>('onnxruntime-web');
  const depth = await estimateDepth(
    runtime,
    (await load(path)).bytes,
    subjectOf(sheet.image!, await loadGraphics('.')),
    settings,
  );
  return withDepth(sheet, depth, 'model');
}

export async function withPhotoFlags(given: Sheet, flags: Flags, pixelAccuracy?: number): Promise<Sheet> {
  const { camera, rectangle = [], straight = [], 'depth-model': model } = flags;
  const { image, pose } = given;
  const isPhoto = camera ?? model ?? rectangle[0] ?? straight[0];
  if (isPhoto && !image) throw new UsageError('A camera, a rectangle or a depth model needs a picture.');
  let sheet = camera && !isFile(camera) ? withCamera(given, parseCamera(camera, image!)) : given;
  sheet = changed(sheet, {
    image: isPhoto && !flags.kind && !image!.paper ? { ...image!, kind: 'photo' } : sheet.image,
    focal: oneOf('focal', flags.focal, ['given', 'exif', 'mean', 'none']) ?? sheet.focal,
    pose: pose && { ...pose, enabled: pose.enabled && !flags['no-pose'] },
  });
  if (
    flags.focal &&
    flags.focal !== 'none' &&
    !(
      { given: sheet.camera, exif: sheet.exifCamera }[flags.focal] ??
      (flags.focal === 'mean' && sheet.camera && sheet.exifCamera)
    )
  ) {
    throw new UsageError(
      `--focal is "${flags.focal}", ` +
        `but ${sheet.exifCamera || flags.focal === 'given' ? 'there is no --camera' : 'the photo names no focal length'}.`,
    );
  }
  const lines = straight.map((value) => {
    const points = inPairs(
      numbersIn('straight', value, 'three or more points', (count) => count >= 6 && count % 2 === 0),
    );
    return changed<SheetLine>({ id: newId(), points, enabled: true }, { pixelAccuracy });
  });
  const rectangles = rectangle.map((value) => rectangleOf(sheet, value, pixelAccuracy));
  sheet = { ...sheet, rectangles: [...sheet.rectangles, ...rectangles], lines: [...sheet.lines, ...lines] };
  return model ? withModelDepth(sheet, model, flags) : sheet;
}
