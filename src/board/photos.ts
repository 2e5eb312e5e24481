import { boardMessage } from '../messages/en/boards.js';
import type { Pixels } from '../raster/pixels.js';
import { Gray } from '../raster/gray.js';
import { findBoard } from './grid.js';
import { BoardError, calibrateCamera, type BoardCalibration } from './solve.js';

export function calibrateFromPixels(photos: readonly Pixels[]): BoardCalibration {
  if (photos.some(({ width, height }) => width !== photos[0].width || height !== photos[0].height)) {
    throw new BoardError('no-board', boardMessage('board.sizesDiffer'));
  }
  return calibrateCamera(
    photos.map((photo) => findBoard(Gray.of(photo))),
    photos[0],
  );
}
