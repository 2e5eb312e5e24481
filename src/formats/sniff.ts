import { decodeText } from './text.js';

const HEAD_BYTES = 65_536;
const SIGNATURES: [format: string, start: RegExp][] = [
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/png', /^\x89PNG/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/gif', /^GIF8[79]a/],
  ['image/bmp', /^BM.{4}\0{4}/s],
  ['image/avif', /^.{4}ftypavi[fs]/s],
];

/** Whether EXIF data has an exposure time or a focal length, which scanners and exports leave out. */
function hasCameraTags(head: string): boolean {
  const start = head.search(/(Exif\0\0|eXIf|EXIF.{4})(II\*\0|MM\0\*)/s);
  // Each tag, its type (rational) and its count (1), in either byte order.
  const tags = ['\x9a\x82\x05\0\x01\0', '\x82\x9a\0\x05\0\0', '\x0a\x92\x05\0\x01\0', '\x92\x0a\0\x05\0\0'];
  return start >= 0 && tags.some((tag) => head.slice(start, start + 8192).includes(tag));
}

/** What a file is, by its first bytes. */
export async function sniff(blob: Blob): Promise<{ format?: string; fromCamera: boolean }> {
  const bytes = new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
  const head = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  const format = SIGNATURES.find(([, start]) => start.test(head))?.[0];
  if (format) return { format, fromCamera: hasCameraTags(head) };
  const text = decodeText(bytes).replace(/^(\uFEFF|ï»¿)?\s*/, '');
  if (text.startsWith('{')) return { format: 'application/json', fromCamera: false };
  const root = /<(?![?!])(?:[\w-]+:)?([\w-]+)/.exec(text.replace(/<!--.*?-->/gs, ''))?.[1];
  return { format: text.startsWith('<') && root === 'svg' ? 'image/svg+xml' : undefined, fromCamera: false };
}
