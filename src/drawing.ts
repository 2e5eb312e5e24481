/**
 * `geo-image-measure/drawing` finds the rooms of a plan.
 * @module drawing
 */

export {
  createRoomFinder,
  roomArea,
  type DrawnContent,
  type PictureRooms,
} from './drawing/rooms/in-pixels.js';
export type {
  Room,
  RoomDoubt,
  RoomOpening,
  RoomQuestion,
  RoomReadings,
  RoomSize,
  SizedRoom,
  SizeQuestion,
} from './drawing/rooms/types.js';
export type { TextRun } from './drawing/types.js';
export type { Progress } from './pacer.js';
