import { ImageError, paintedPicture, resized, type Picture } from '../image/picture.js';
import { isLoadFailure, loadModule } from '../load-module.js';
import { hasShapeOf } from '../project/extent.js';
import { isSameFile, linksOf } from '../project/files.js';
import type { Project, SheetImage } from '../project/types.js';
import { observed, type Changes } from './changes.js';
import type { ScaleHost } from './drawing/proved-scale.js';
import type { ShownDrawing } from './drawing/shown-drawing.js';

const NOTHING_TO_LOAD = Promise.resolve();
const loadDrawingReader = (): Promise<typeof import('./drawing/open-drawing.js')> =>
  loadModule(() => import('./drawing/open-drawing.js'));

const isSameImage = (one: SheetImage, other: SheetImage): boolean =>
  isSameFile(one, other) &&
  one.page === other.page &&
  one.orientation === other.orientation &&
  one.width === other.width &&
  one.height === other.height;

function blank({ width, height }: SheetImage): Picture {
  return paintedPicture({ width, height, maxScale: 512 / Math.max(width, height) }, (context) => {
    context.fillStyle = '#8884';
    context.fillRect(0, 0, width, height);
  });
}

/** Keeps the shown sheet's picture decoded, and no other. */
export class Pictures {
  /** URLs that may be fetched. A file from elsewhere must not make the browser call a server unasked. */
  @observed allowed: ReadonlySet<string> = new Set();
  @observed current?: Picture;
  /** A blank sheet stands in for the picture. */
  @observed missing = false;
  /** Nothing of it shows yet, which for a dense PDF can take seconds. */
  @observed isPainting = false;
  /** Its vectors, dimensions and rooms, once it is on screen. */
  @observed drawing?: ShownDrawing;
  /** The scales that the picture's text mentions. */
  @observed scales: readonly string[] = [];
  /** Rejects if the picture cannot be had. */
  loaded = NOTHING_TO_LOAD;
  /** Resolves when `drawing` has been read, or that has failed. */
  read = NOTHING_TO_LOAD;
  /** Each attempt to show a picture has an object of its own, by which a late result can tell that it is stale. */
  @observed private attempt?: { image: SheetImage; decoded?: Promise<Picture> };

  constructor(
    readonly changes: Changes,
    private readonly host: ScaleHost,
  ) {}

  mayFetch(url: string): boolean {
    return url.startsWith('data:') || this.allowed.has(url);
  }

  /** Whether the project holds the picture, or links to it at a URL that may be fetched. */
  isAvailable({ file, src }: SheetImage): boolean {
    return !!file || (!!src && this.mayFetch(src));
  }

  /** Any sheet's picture, which the caller closes. Pages of the PDF that is shown share its open document. */
  async decode(image: SheetImage, name: string): Promise<Picture> {
    const { attempt } = this;
    const shown = isSameFile(image, attempt?.image) ? attempt?.decoded : undefined;
    const page = await shown?.then(
      (picture) => picture.openPage?.(image.page ?? 1),
      () => undefined,
    );
    return page ?? (await loadModule(() => import('../image/open-picture.js'))).openImage(image, name);
  }

  allow(urls: readonly string[]): void {
    this.allowed = new Set([...this.allowed, ...urls]);
  }

  /** For a project that comes from the page, which is trusted to name URLs. */
  trust(project: Project): void {
    this.allow(linksOf(project).filter((url) => !this.mayFetch(url)));
  }

  /** Takes a picture that is decoded already. */
  adopt(image: SheetImage, picture: Picture): void {
    this.close();
    this.attempt = { image, decoded: Promise.resolve(picture) };
    this.show(image, picture);
  }

  /** Starts on the shown sheet's picture if it is another one. */
  sync(): void {
    const { sheet, i18n } = this.host;
    const { image, name } = sheet;
    if (image && this.attempt && isSameImage(image, this.attempt.image)) return;
    const title = name || i18n.t('sheet.picture');
    // Before the last one closes, since the two may be pages of one file.
    const decoded = image && this.isAvailable(image) ? this.decode(image, title) : undefined;
    this.close();
    if (!image) return;
    this.attempt = { image, decoded };
    if (!decoded) return this.showAbsent(image);
    this.loaded = this.showDecoded(image, decoded, title);
    // The user has been told; only those who wait for it need the rejection.
    this.loaded.catch(() => undefined);
  }

  close(): void {
    if (!this.attempt) return;
    this.attempt.decoded?.then((picture) => picture.close()).catch(() => undefined);
    this.drawing?.close();
    this.attempt = this.current = this.drawing = undefined;
    this.missing = this.isPainting = false;
    this.scales = [];
    this.loaded = this.read = NOTHING_TO_LOAD;
    this.host.notices.clear('picture');
  }

  private show(image: SheetImage, decoded: Picture): void {
    const { attempt } = this;
    const picture = resized(decoded, image.width, image.height);
    const takeScales = (scales: string[]): void => {
      if (this.attempt === attempt) this.scales = scales;
    };
    const fail = (error: unknown): void => {
      if (this.attempt === attempt) this.host.notices.fail('picture', error);
    };
    const read = (): void => {
      if (this.attempt !== attempt) return;
      this.read = this.readDrawing(image, picture).catch((error: unknown) => {
        if (this.attempt === attempt) this.host.notices.failInBackground('picture', error, read);
      });
    };
    // The text and the vectors are read only now, so that they do not hold up the first tile.
    const onDrawn = (): void => {
      if (this.attempt !== attempt) return;
      this.isPainting = false;
      picture.scales?.().then(takeScales, fail);
      read();
    };
    // The drawing's reader loads while the first tile is drawn. A failure is reported when the reader is used.
    loadDrawingReader().catch(() => undefined);
    let isFirst = true;
    this.current = {
      ...picture,
      tile: (request): Promise<ImageBitmap> => {
        if (!isFirst) return picture.tile(request);
        isFirst = false;
        this.isPainting = true;
        return picture.tile(request).finally(onDrawn);
      },
    };
  }

  private async readDrawing(image: SheetImage, picture: Picture): Promise<void> {
    const { attempt } = this;
    const { openDrawing, readAndScale } = await loadDrawingReader();
    if (this.attempt !== attempt) return;
    this.drawing?.close();
    const drawing = (this.drawing = openDrawing(this.changes, image, picture));
    await readAndScale(this.host, drawing, () => this.attempt === attempt);
  }

  private showBlank(image: SheetImage): void {
    this.current = blank(image);
    this.missing = true;
  }

  private askToFetch(url: string): void {
    const { notices, i18n } = this.host;
    const run = (): void => {
      this.allow([url]);
      this.close();
    };
    const text = i18n.t('picture.remote', { url: url.slice(0, 200) });
    notices.show({ topic: 'picture', text, actions: [{ label: 'picture.fetch', run }] });
  }

  private showAbsent(image: SheetImage): void {
    this.showBlank(image);
    if (image.src) this.askToFetch(image.src);
    else this.host.notices.show({ topic: 'picture', text: this.host.i18n.t('picture.absent') });
  }

  private async showDecoded(image: SheetImage, decoded: Promise<Picture>, name: string): Promise<void> {
    const { attempt } = this;
    const { notices, i18n } = this.host;
    try {
      const picture = await decoded;
      if (this.attempt !== attempt) return;
      if (hasShapeOf(picture, image)) return this.show(image, picture);
      const [found, expected] = [picture, image].map(({ width, height }) => `${width} × ${height}`);
      throw new ImageError('wrong-image', i18n.t('picture.wrongSize', { name, found, expected }));
    } catch (error) {
      if (this.attempt !== attempt) return;
      this.showBlank(image);
      const retry = (): void => {
        if (this.attempt === attempt) this.close();
      };
      if (isLoadFailure(error)) notices.failInBackground('picture', error, retry);
      else notices.fail('picture', error, [{ label: 'action.retry', run: retry }]);
      throw error;
    }
  }
}
