import { ImageError, paintedPicture, resized, type Picture } from '../image/picture.js';
import { imageUrlsOf } from '../project/edits.js';
import { hasShapeOf } from '../project/extent.js';
import type { Project, SheetImage } from '../project/types.js';
import type { Editor } from './editor.js';

interface Entry {
  image: SheetImage;
  picture?: Picture;
  /** A blank sheet stands in for the picture. */
  missing?: boolean;
  loaded: Promise<void>;
  scales?: string[];
  /** The first tile has been asked for, and then has arrived. */
  first?: 'drawing' | 'drawn';
}

const NOTHING_TO_LOAD = Promise.resolve();

const isSameImage = (one: SheetImage, other: SheetImage): boolean =>
  one.src === other.src &&
  one.page === other.page &&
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
  readonly allowed = new Set<string>();
  private entry?: Entry;

  constructor(private readonly editor: Editor) {}

  get current(): Picture | undefined {
    return this.entry?.picture;
  }

  get missing(): boolean {
    return !!this.entry?.missing;
  }

  /** Nothing of it shows yet, which for a dense PDF can take seconds. */
  get drawing(): boolean {
    return this.entry?.first === 'drawing';
  }

  /** The scales that the picture's text mentions. They are looked for when first asked for. */
  get scales(): string[] {
    const { entry } = this;
    if (entry?.picture && !entry.scales) {
      entry.scales = [];
      const take = (scales: string[]): void => {
        entry.scales = scales;
        this.editor.changed();
      };
      entry.picture.scales?.().then(take, () => undefined);
    }
    return entry?.scales ?? [];
  }

  /** Rejects if the picture cannot be had. */
  get loaded(): Promise<void> {
    return this.entry?.loaded ?? NOTHING_TO_LOAD;
  }

  mayFetch(src: string): boolean {
    return src.startsWith('data:') || this.allowed.has(src);
  }

  /** For a project that comes from the page, which is trusted to name URLs. */
  allow(project: Project): void {
    for (const url of imageUrlsOf(project)) if (!url.startsWith('data:')) this.allowed.add(url);
  }

  /** Takes a picture that is decoded already. */
  adopt(image: SheetImage, picture: Picture): void {
    this.close();
    this.show((this.entry = { image, loaded: Promise.resolve() }), picture);
  }

  /** Starts on the shown sheet's picture if it is another one. */
  follow(): void {
    const { image, name } = this.editor.sheet;
    if (image && this.entry && isSameImage(image, this.entry.image)) return;
    this.close();
    if (!image) return;
    const entry: Entry = (this.entry = { image, loaded: Promise.resolve() });
    entry.loaded = this.load(entry, name || this.editor.i18n.translate('sheet.picture'));
    // The user has been told; only those who wait for it need the rejection.
    entry.loaded.catch(() => undefined);
  }

  close(): void {
    this.entry?.picture?.close();
    this.entry = undefined;
    this.editor.notices.clear('picture');
  }

  private show(entry: Entry, decoded: Picture): void {
    const picture = resized(decoded, entry.image.width, entry.image.height);
    const note = (state: Entry['first']): void => {
      entry.first = state;
      this.editor.changed();
    };
    entry.picture = {
      ...picture,
      tile(request): Promise<ImageBitmap> {
        if (entry.first) return picture.tile(request);
        note('drawing');
        return picture.tile(request).finally(() => note('drawn'));
      },
    };
  }

  private async load(entry: Entry, name: string): Promise<void> {
    const { image } = entry;
    const { notices, i18n } = this.editor;
    const standIn = (): unknown => Object.assign(entry, { picture: blank(image), missing: true });
    if (!image.src || !this.mayFetch(image.src)) {
      standIn();
      if (!image.src) return notices.show({ topic: 'picture', text: i18n.translate('picture.absent') });
      const run = (): void => {
        this.allowed.add(image.src!);
        this.close();
        this.editor.changed();
      };
      const text = i18n.translate('picture.remote', { url: image.src.slice(0, 200) });
      return notices.show({ topic: 'picture', text, actions: [{ label: 'picture.fetch', run }] });
    }
    try {
      const { fetchFile, openPicture } = await import('../image/open-picture.js');
      const picture = await openPicture(await fetchFile(image.src, name), name, image.page);
      const fits = hasShapeOf(picture, image);
      if (fits && this.entry === entry) this.show(entry, picture);
      else picture.close();
      if (!fits) {
        const sizes = {
          name,
          found: `${picture.width} × ${picture.height}`,
          expected: `${image.width} × ${image.height}`,
        };
        throw new ImageError('wrong-image', i18n.translate('picture.wrongSize', sizes));
      }
    } catch (error) {
      if (this.entry !== entry) return;
      standIn();
      notices.fail('picture', error, [{ label: 'action.retry', run: () => this.close() }]);
      throw error;
    } finally {
      this.editor.changed();
    }
  }
}
