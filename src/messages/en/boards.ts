import { messagesOf } from '../message.js';

/** The errors of finding a camera from checkerboards. */
export const BOARDS = {
  'board.sizesDiffer': 'The photos differ in size. Use photos from one camera, unedited.',
  'board.tooFew':
    'A checkerboard was found in {found} of the {count} photos, and it takes {needed}. Use a board of at least 6 by 5 squares, sharp and large in the picture.',
  'board.undetermined':
    'These photos do not fix the camera. Keep the board flat and the zoom as it is, and tilt the board a different way in each.',
} as const;

export const boardMessage = messagesOf(BOARDS);
