import { patchAt } from '../drawing/color/patch.js';
import { readScale } from '../drawing/dimensions/read-scale.js';
import type { ScaleReading } from '../drawing/dimensions/types.js';
import { RoomFinder } from '../drawing/rooms/finder.js';
import { pageSizeOf } from '../drawing/rooms/page.js';
import type {
  Page,
  Room,
  RoomQuestion,
  RoomReadings,
  SizedRoom,
  SizeQuestion,
} from '../drawing/rooms/types.js';
import type { ModelFiles } from '../drawing/rooms/wall-model.js';
import { SegmentIndex, type Vectors } from '../drawing/segments.js';
import type { Drawing } from '../drawing/types.js';
import { readSvgDrawing } from '../drawing/vectors/svg.js';
import type { Point } from '../geometry/point.js';
import type { Progress } from '../pacer.js';
import type { SheetImage } from '../project/types.js';
import type { Bitmap } from '../raster/pixels.js';
import type { Caller } from '../workers/connect.js';

/** A search for rooms. Its id names it in reports of progress, and to cancel it. */
export interface Job {
  id: number;
  image: Pick<SheetImage, 'width' | 'height' | 'paper'>;
}

/** The heavy work on one sheet's drawing. */
export type DrawingApi = {
  readSvg: typeof readSvgDrawing;
  /** Returns the `data` of their index. */
  takeVectors(drawing: Drawing): ArrayBufferLike | undefined;
  takePixels(bitmap: Bitmap): void;
  readScale(): ScaleReading;
  roomAt(job: Job, question: RoomQuestion): Promise<RoomReadings | undefined>;
  allRooms(job: Job, metersPerPixel: number): Promise<Room[]>;
  roomOfSize(job: Job, question: SizeQuestion): Promise<SizedRoom | undefined>;
  cancel(id: number): void;
  colorAt(point: Point): RoomReadings | undefined;
};

/** What the worker needs from its page. */
export type PageApi = {
  render: Page['render'];
  loadModelFiles(): Promise<ModelFiles>;
  report(id: number, share: number): void;
};

export function drawingApi(callPage: Caller<PageApi>): DrawingApi {
  const running = new Map<number, AbortController>();
  let vectors: Vectors | undefined;
  let bitmap: Bitmap;
  let finder: RoomFinder | undefined;

  function run<Result>(
    { id, image }: Job,
    work: (rooms: RoomFinder, progress: Progress) => Promise<Result>,
  ): Promise<Result> {
    const render: Page['render'] = (box, scale) => callPage('render', box, scale);
    finder ??= new RoomFinder({ ...pageSizeOf(image, !!vectors), vectors, render }, () =>
      callPage('loadModelFiles'),
    );
    const { signal } = running.set(id, new AbortController()).get(id)!;
    const onProgress = (share: number): void => void callPage('report', id, share);
    return work(finder, { signal, onProgress }).finally(() => running.delete(id));
  }

  return {
    readSvg: readSvgDrawing,
    takeVectors(drawing) {
      vectors = { drawing, index: SegmentIndex.of(drawing) };
      return vectors.index.data;
    },
    takePixels: (taken) => void (bitmap = taken),
    readScale: () => readScale(vectors!.drawing, vectors!.index),
    roomAt: (job, question) => run(job, (rooms, progress) => rooms.roomAt(question, progress)),
    allRooms: (job, metersPerPixel) =>
      run(job, (rooms, progress) => rooms.allRooms(metersPerPixel, progress)),
    roomOfSize: (job, question) => run(job, (rooms, progress) => rooms.roomOfSize(question, progress)),
    cancel: (id) => running.get(id)?.abort(),
    colorAt: (point) => patchAt({ drawing: vectors?.drawing, bitmap }, point),
  };
}
