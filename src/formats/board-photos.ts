import type { Size } from '../geometry/box.js';
import { readingMessage } from '../messages/en/reading.js';
import type { Message } from '../messages/message.js';
import { Gray } from '../raster/gray.js';
import { findBoard, type BoardCorner } from '../board/grid.js';
import { BoardError, calibrateCamera, type BoardCalibration } from '../board/solve.js';
import { scaledCamera } from '../calibration/models/lens.js';
import type { Point } from '../geometry/point.js';
import { pacer, type Progress } from '../pacer.js';
import { sizeText } from './image-header.js';
import { baseName, type InputFile } from './read/context.js';
import { imageOf } from './read/picture.js';
import { storedSize, toStored } from './orientation.js';
import type { Graphics } from './write/context.js';
import { sniff } from './sniff.js';

/** A larger photo is searched at this size, which still gives its corners to a ten-thousandth of its width. */
const MAX_SIDE = 1600;
const MAX_PHOTOS = 40;

export interface BoardResult extends BoardCalibration {
  used: number;
  /** The names of the photos that show no board. */
  skipped: string[];
}

/** Calibrates a camera from its photos of a checkerboard. The result is for the sensor, before EXIF orientation. */
export async function calibrateFromPhotos(
  files: readonly InputFile[],
  graphics: Graphics,
  progress: Progress = {},
): Promise<BoardResult> {
  if (files.length > MAX_PHOTOS)
    throw new BoardError(
      'no-board',
      readingMessage('board.tooManyPhotos', { count: files.length, limit: MAX_PHOTOS }),
    );
  const [boards, skipped]: [BoardCorner[][], string[]] = [[], []];
  let sensor: Size | undefined;
  let scale = 1;
  const pace = pacer(progress);
  for (const [done, file] of files.entries()) {
    await pace(done / (files.length + 1));
    const name = baseName(file.name);
    if (!/^image\/(?!tiff|svg)/.test(sniff(file.bytes).format ?? ''))
      throw new BoardError('no-board', readingMessage('board.notPhoto', { name }));
    const image = imageOf(file);
    const { width, height } = storedSize(image);
    sensor ??= { width, height };
    if (width !== sensor.width || height !== sensor.height) {
      throw new BoardError(
        'no-board',
        readingMessage('board.otherSize', {
          name,
          size: sizeText({ width, height }),
          firstSize: sizeText(sensor),
        }),
      );
    }
    scale = Math.min(1, MAX_SIDE / Math.max(width, height));
    const context = await graphics.draw(image, scale);
    const board = findBoard(Gray.of(context.getImageData(0, 0, context.canvas.width, context.canvas.height)));
    const onSensor = ([x, y]: Point): Point =>
      toStored(image, [(x + 0.5) / scale, (y + 0.5) / scale]).map((part) => part * scale - 0.5) as Point;
    boards.push(board.map(({ cell, seen }) => ({ cell, seen: onSensor(seen) })));
    if (!board.length) skipped.push(name);
  }
  await pace(files.length / (files.length + 1));
  const { camera, miss } = calibrateCamera(boards, {
    width: (sensor?.width ?? 0) * scale,
    height: (sensor?.height ?? 0) * scale,
  });
  return {
    camera: scaledCamera(camera, sensor!),
    miss: miss / scale,
    used: files.length - skipped.length,
    skipped,
  };
}

export function describeBoards({ camera, miss, used, skipped }: BoardResult): Message {
  const result = readingMessage('board.result', {
    count: used,
    focal: camera.fx.toFixed(1),
    margin: (2 * camera.accuracy! * camera.fx).toFixed(1),
    miss: miss.toFixed(2),
  });
  return skipped.length ? readingMessage('board.resultWithout', { result, names: skipped }) : result;
}
