import { dimensionLineIn } from '../../drawing/dimensions/dimension-line-in-bitmap.js';
import { dimensionLineAt } from '../../drawing/dimensions/dimension-line.js';
import type { ScaleReading } from '../../drawing/dimensions/types.js';
import { finestScaleOf, isPictured, wholeScaleOf } from '../../drawing/pictured.js';
import { loadModelFiles } from '../../drawing/rooms/model-files.js';
import type { Room, RoomQuestion, RoomReadings, SizedRoom, SizeQuestion } from '../../drawing/rooms/types.js';
import { SegmentIndex, type Vectors } from '../../drawing/segments.js';
import { isBehindWall } from '../../drawing/snap/choose.js';
import { bitmapScaleFor } from '../../drawing/snap/pixels.js';
import { bestSnap, surroundingsIn } from '../../drawing/snap/snap.js';
import { PIXELS, VECTORS } from '../../drawing/snap/tuning.js';
import type { Reach, Snap } from '../../drawing/snap/types.js';
import type { Bitmap } from '../../raster/pixels.js';
import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { DrawingApi, Job, PageApi } from '../../image/drawing-api.js';
import type { Progress } from '../../pacer.js';
import type { SheetImage } from '../../project/types.js';
import type { Remote } from '../../workers/calls.js';
import type { Caller } from '../../workers/connect.js';
import { observed, type Changes } from '../changes.js';

/** Where a drawing's content comes from, and where its heavy work is done. */
export interface DrawingSource {
  image: SheetImage;
  vectors?(): Promise<Vectors['drawing'] | Uint8Array | undefined>;
  pixels(box: Box, scale: number, withoutAnnotations?: boolean): Promise<Bitmap>;
  startWorker(page: PageApi): Promise<Remote<DrawingApi>>;
}

/** What a pointer snaps to in a drawing, if anything. */
export interface SnapResult {
  snap?: Snap;
  /** Whether a wall lies between the pointer and a point. */
  isHidden(point: Point): boolean;
}

/** Of the pixels in view. A tilted map sees far, and is then looked at more coarsely. */
const MAX_VIEW_PIXELS = 5e6;

/** What has been read from the picture that is shown. What follows the pointer is answered at once, on this thread. */
export class ShownDrawing {
  @observed vectors?: Vectors;
  /** Present once the dimensions of a vector drawing are read. */
  @observed scale?: ScaleReading;
  /** Its vectors and its scale are being read. */
  @observed isReading = false;
  private view?: { key: string; loaded: Promise<unknown> };
  private pixelsInView?: Bitmap;
  private worker?: Promise<Remote<DrawingApi>>;
  private pixelsSent?: Promise<void>;
  private reading?: Promise<void>;
  private readonly jobs = new Map<number, Progress>();
  private lastJob = 0;

  constructor(
    readonly changes: Changes,
    private readonly source: DrawingSource,
  ) {}

  /** Resolves when it answers as well as it can, and never rejects. */
  get settled(): Promise<unknown> {
    return Promise.allSettled([this.reading, this.view?.loaded]);
  }

  read(): Promise<void> {
    return (this.reading ??= this.readVectors().finally(() => (this.isReading = false)));
  }

  /** Gets the pixels of a view ready to be snapped to with this reach, where there are any. */
  look(box: Box, reach: number): void {
    const { image, pixels } = this.source;
    const [width, height] = [
      Math.min(box[2], image.width) - Math.max(box[0], 0),
      Math.min(box[3], image.height) - Math.max(box[1], 0),
    ];
    if (this.isReading || !isPictured(this.vectors?.drawing) || !(width > 0 && height > 0)) return;
    const maxScale = 2 ** Math.floor(Math.log2(MAX_VIEW_PIXELS / (width * height)) / 2);
    const scale = bitmapScaleFor(reach, Math.min(maxScale, finestScaleOf(image)));
    const key = `${box.map(Math.round)} ${scale}`;
    if (key === this.view?.key) return;
    const take = (bitmap: Bitmap): unknown => this.view?.key === key && (this.pixelsInView = bitmap);
    // A picture that cannot be drawn has a notice of its own.
    this.view = { key, loaded: pixels(box, scale).then(take, () => undefined) };
  }

  snapAt(pointer: Point, reach: Reach): SnapResult {
    const near = surroundingsIn({ vectors: this.vectors, bitmap: this.pixelsInView }, pointer, reach);
    return { snap: bestSnap(near), isHidden: (point) => near.some((one) => isBehindWall(one, point)) };
  }

  /** Both ends of the dimension whose line passes by a point. */
  dimensionAt(point: Point, reach: number): [Point, Point] | undefined {
    const { vectors } = this;
    const bitmap = this.source.image.kind === 'plan' ? this.bitmapAt(point) : undefined;
    const drawn = vectors && dimensionLineAt(vectors.drawing, vectors.index, point, reach);
    return drawn ?? (bitmap && dimensionLineIn(bitmap, point, reach));
  }

  /** One sigma of a point that is found there, in the picture's pixels. */
  sigmaAt(point: Point): number {
    const bitmap = this.bitmapAt(point);
    return bitmap ? PIXELS.sigma / bitmap.scale : VECTORS.sigma;
  }

  /** The ways to read the room around a point, or nothing where no walls enclose it. */
  roomAt(question: RoomQuestion, progress?: Progress): Promise<RoomReadings | undefined> {
    return this.runJob((call, job) => call('roomAt', job, question), progress);
  }

  allRooms(metersPerPixel: number, progress?: Progress): Promise<Room[]> {
    return this.runJob((call, job) => call('allRooms', job, metersPerPixel), progress);
  }

  /** The room around a point on a sheet without a scale. A room with a doubt must not give a scale unseen. */
  roomOfSize(question: SizeQuestion, progress?: Progress): Promise<SizedRoom | undefined> {
    return this.runJob((call, job) => call('roomOfSize', job, question), progress);
  }

  /** The ways to read the patch of one colour around a point. */
  async colorAt({ point }: { point: Point }): Promise<RoomReadings | undefined> {
    const [{ call }] = await Promise.all([this.start(), this.settled]);
    const { image, pixels } = this.source;
    const send = async (): Promise<void> =>
      call('takePixels', await pixels([0, 0, image.width, image.height], wholeScaleOf(image)));
    await (this.pixelsSent ??= send());
    return call('colorAt', point);
  }

  close(): void {
    this.worker?.then(({ close }) => close()).catch(() => undefined);
    this.worker = Promise.reject(new Error('The image is closed'));
    this.worker.catch(() => undefined);
  }

  private bitmapAt(point: Point): Bitmap | undefined {
    return isPictured(this.vectors?.drawing, point) ? this.pixelsInView : undefined;
  }

  private start(): Promise<Remote<DrawingApi>> {
    const started: Promise<Remote<DrawingApi>> = (this.worker ??= this.source
      .startWorker({
        render: (box, scale) => this.source.pixels(box, scale, true),
        loadModelFiles,
        report: (id, share) => this.jobs.get(id)?.onProgress?.(share),
      })
      .catch((error: unknown) => {
        // The next question tries again, unless the drawing has been closed.
        if (this.worker === started) this.worker = undefined;
        throw error;
      }));
    return started;
  }

  /** Asks the worker once it has the vectors, and passes on its progress and a cancellation. */
  private async runJob<Result>(
    ask: (call: Caller<DrawingApi>, job: Job) => Promise<Result>,
    progress: Progress = {},
  ): Promise<Result> {
    const [{ call }] = await Promise.all([this.start(), this.reading?.catch(() => undefined)]);
    const { signal } = progress;
    signal?.throwIfAborted();
    const { width, height, paper } = this.source.image;
    const id = ++this.lastJob;
    const cancel = (): unknown => call('cancel', id).catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    this.jobs.set(id, progress);
    return ask(call, { id, image: { width, height, paper } }).finally(() => {
      signal?.removeEventListener('abort', cancel);
      this.jobs.delete(id);
      signal?.throwIfAborted();
    });
  }

  private async readVectors(): Promise<void> {
    if (!this.source.vectors) return;
    this.isReading = true;
    const [content, { call }] = await Promise.all([this.source.vectors(), this.start()]);
    const drawing = content instanceof Uint8Array ? await call('readSvg', content) : content;
    if (!drawing) return;
    this.vectors = { drawing, index: SegmentIndex.from(await call('takeVectors', drawing)) };
    this.scale = await call('readScale');
  }
}
