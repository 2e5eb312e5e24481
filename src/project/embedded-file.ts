import { fromDataUrl, toDataUrl } from './data-url.js';

/** The start of a `data:` URL that can be held as bytes, with its media type. */
export const BASE64_URL = /^data:([\w.+/;=-]*);base64,/;

/** A picture, a photo or a depth map that a project holds, as its original bytes. Nobody may change those. */
export class EmbeddedFile {
  #dataUrl?: string;

  constructor(
    readonly bytes: Uint8Array,
    /** Its media type. */
    readonly type: string,
    /** The name of the file that was opened. */
    readonly name?: string,
  ) {}

  /** Returns nothing if the URL is damaged or not base64 data. The project then keeps it as a link. */
  static fromDataUrl(url: string): EmbeddedFile | undefined {
    const type = BASE64_URL.exec(url.slice(0, 200))?.[1];
    if (type === undefined) return undefined;
    try {
      const file = new EmbeddedFile(fromDataUrl(url), type);
      file.#dataUrl = url;
      return file;
    } catch {
      return undefined;
    }
  }

  /** Made once, and only for a caller who asks for plain JSON or shows a photo. */
  get dataUrl(): string {
    return (this.#dataUrl ??= toDataUrl(this.bytes, this.type));
  }

  /** Whether this is its `data:` URL, without encoding the file to find out. */
  isKnownAs(url: string): boolean {
    return url === this.#dataUrl;
  }

  equals({ bytes }: EmbeddedFile): boolean {
    const own = this.bytes;
    if (own.length !== bytes.length) return false;
    for (let i = 0; own !== bytes && i < own.length; i++) if (own[i] !== bytes[i]) return false;
    return true;
  }
}
