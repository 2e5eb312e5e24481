export {
  createRoomFinder,
  roomArea,
  type DrawnContent,
  type PictureRooms,
} from './drawing/rooms/in-pixels.js';
export type {
  Room,
  RoomDoubt,
  RoomQuestion,
  RoomReadings,
  RoomSize,
  SizedRoom,
  SizeQuestion,
} from './drawing/rooms/types.js';
export type { TextRun } from './drawing/types.js';
export type { Progress } from './pacer.js';
