import { Gray } from './gray.js';
import { findBoard } from './grid.js';
import { BoardError, calibrateCamera, type BoardCalibration } from './solve.js';

export function calibrateFromPixels(photos: readonly Parameters<typeof Gray.of>[0][]): BoardCalibration {
  if (photos.some(({ width, height }) => width !== photos[0].width || height !== photos[0].height)) {
    throw new BoardError('no-board', 'The photos differ in size. Use photos from one camera, unedited.');
  }
  return calibrateCamera(
    photos.map((photo) => findBoard(Gray.of(photo))),
    photos[0],
  );
}
