import { sum } from '../../geometry/numbers.js';
import { fromBase64 } from '../../project/data-url.js';
import { BASE64_URL, EmbeddedFile } from '../../project/embedded-file.js';
import { linksOf, withFilesDecoded, withLinksReplaced } from '../../project/files.js';
import { newId } from '../../project/edits.js';
import { LIMITS } from '../../project/limits.js';
import { parseProject } from '../../project/parse.js';
import type { Project } from '../../project/types.js';
import { unlessThrown } from '../../unless-thrown.js';
import { checkLimit } from '../errors.js';
import { sniff } from '../sniff.js';
import { asLatin1 } from '../bytes.js';
import { decodeText } from '../text.js';
import { baseName, isSameTitle, type Content, type InputFile, type ReadContext } from './context.js';
import { embedded } from './picture.js';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
/** Shorter strings stay in the text. */
const MIN_FILE_BYTES = 1000;
const SRC_KEY = /"src"\s*:\s*$/;

function closingQuote(bytes: Uint8Array, opening: number): number {
  for (let at = bytes.indexOf(QUOTE, opening + 1); at >= 0; at = bytes.indexOf(QUOTE, at + 1)) {
    let slashes = 0;
    while (bytes[at - 1 - slashes] === BACKSLASH) slashes++;
    if (slashes % 2 === 0) return at;
  }
  return -1;
}

/** The file in the JSON string between two quotes, if that is a `src` with a plain base64 URL. */
function fileBetween(bytes: Uint8Array, opening: number, closing: number): EmbeddedFile | undefined {
  if (closing - opening < MIN_FILE_BYTES) return undefined;
  const isSrc = SRC_KEY.test(asLatin1(bytes.subarray(Math.max(0, opening - 100), opening)));
  const [header, type] = BASE64_URL.exec(asLatin1(bytes.subarray(opening + 1, opening + 200))) ?? [];
  if (!isSrc || !header) return undefined;
  try {
    return new EmbeddedFile(fromBase64(bytes.subarray(opening + 1 + header.length, closing)), type);
  } catch {
    // It has escapes or is damaged. Either is dealt with once the text is parsed.
    return undefined;
  }
}

/** Takes the files out of a project's JSON, which with them may be longer than a string can be. */
function withoutFiles(bytes: Uint8Array): { text: string; files: Map<string, EmbeddedFile> } {
  const files = new Map<string, EmbeddedFile>();
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (let opening = bytes.indexOf(QUOTE); opening >= 0;) {
    const closing = closingQuote(bytes, opening);
    if (closing < 0) break;
    const file = fileBetween(bytes, opening, closing);
    if (file) {
      const link = `file:${newId()}`;
      files.set(link, file);
      parts.push(bytes.subarray(copied, opening + 1), new TextEncoder().encode(link));
      copied = closing;
    }
    opening = bytes.indexOf(QUOTE, closing + 1);
  }
  parts.push(bytes.subarray(copied));
  const size = sum(parts.map(({ length }) => length));
  checkLimit(size / 1e6, LIMITS.projectTextBytes / 1e6, 'limit.projectText');
  const rest = new Uint8Array(size);
  parts.reduce((at, part) => (rest.set(part, at), at + part.length), 0);
  return { text: decodeText(rest), files };
}

/** A project's JSON file. */
export function readProject(bytes: Uint8Array): Project {
  const { text, files } = withoutFiles(bytes);
  let project = parseProject(text);
  // A `src` within the page's own data is no file of ours, and goes back into the text.
  const own = new Set(linksOf(project));
  const foreign = [...files].filter(([link]) => !own.has(link));
  if (foreign.length)
    project = parseProject(foreign.reduce((json, [link, file]) => json.replace(link, file.dataUrl), text));
  return withFilesDecoded(withLinksReplaced(project, (link) => files.get(link)));
}

const fileNameIn = (link: string): string => baseName(unlessThrown(() => decodeURIComponent(link)) ?? link);

/** A project takes in the files that it names and that come with it, as in its ZIP. */
export function read({ bytes }: InputFile, { files, used }: ReadContext): Content {
  const project = readProject(bytes);
  const named = new Map<string, EmbeddedFile>();
  for (const link of linksOf(project).filter((one) => !/^[a-z][a-z+.-]+:/i.test(one))) {
    const file = files.find(({ name }) => isSameTitle(baseName(name), fileNameIn(link)));
    if (!file) continue;
    const { format = 'application/octet-stream' } = sniff(file.bytes);
    named.set(link, embedded(file, format === 'depth/pfm' ? 'image/x-portable-floatmap' : format));
    used.add(file);
  }
  return { project: withLinksReplaced(project, (link) => named.get(link)) };
}
