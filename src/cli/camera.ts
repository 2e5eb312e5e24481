import { calibrateFromPhotos, describeBoards } from '../formats/board-photos.js';
import { sheetOf } from '../formats/read/picture.js';
import { withCamera } from '../project/camera.js';
import { emptyProject } from '../project/edits.js';
import { exportFiles } from './export.js';
import type { Invocation } from './flags.js';
import { loadGraphics } from './graphics.js';
import { load } from './load.js';
import type { Answer } from './work.js';

/** Calibrates a camera from photos of a checkerboard, and with --output writes its profile. */
export async function camera(invocation: Invocation): Promise<Answer | undefined> {
  const { paths, flags } = invocation;
  const result = await calibrateFromPhotos(await Promise.all(paths.map(load)), await loadGraphics('.'));
  const { fx, fy, cx, cy, distortion, width, height } = result.camera;
  const lines = [
    describeBoards(result).message,
    `--camera ${[fx, fy, cx, cy, ...distortion!].map((value) => Number(value.toPrecision(6))).join()}`,
  ];
  if (!flags.output) return { json: result, lines };
  const sheet = withCamera(
    sheetOf('profile', { width: width!, height: height!, kind: 'photo' }),
    result.camera,
  );
  const work = {
    project: { ...emptyProject(), sheets: [sheet] },
    sheet,
    asked: [],
    units: 'metric' as const,
    notes: [],
  };
  const written = await exportFiles(work, { ...invocation, flags: { ...flags, format: 'camera' } });
  return written && { json: { ...result, ...written.json }, lines: [...lines, ...written.lines] };
}
