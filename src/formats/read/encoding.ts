import { loadModule } from '../../load-module.js';
import { unlessThrown } from '../../unless-thrown.js';
import { unsupported } from '../errors.js';
import { asLatin1, fromLatin1 } from '../bytes.js';
import { knownEncoding } from '../text.js';
import type { InputFile, ReadContext } from './context.js';

/** The common encodings, by the detector's names. Rarer ones would often win by chance on a few short names. */
const CANDIDATES = [
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => `Windows-${page}`),
  ...['CP874', 'CP932', 'CP949', 'GB18030', 'Big5', 'EUC-JP', 'KOI8-R', 'IBM866'],
];
/** The labels of the encodings that `TextDecoder` knows by another name. */
const LABELS: Record<string, string | undefined> = {
  CP874: 'windows-874',
  CP932: 'shift_jis',
  CP949: 'euc-kr',
  CP936: 'gbk',
  CP950: 'big5',
};
const [WESTERN, BALTIC] = ['Windows-1252', 'Windows-1257'];
/** How many times likelier than Windows-1252 another encoding must be. A few French names often pass for Baltic. */
const LEAD = { usual: 1.5, baltic: 3 };
/** Bytes of words that are plenty to tell an encoding by. */
const SAMPLE_BYTES = 20_000;
/** An archive's directory lies within this many bytes of its end. */
const DIRECTORY_BYTES = 1e6;
/** Degrees, squares, hard spaces and the like, which most code pages share. */
const LONE_SIGNS = /(?<![\x80-\xff])[\xa0°±²³µ·](?![\x80-\xff])/g;

function decoderNamed(name: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(LABELS[name.trim().toUpperCase()] ?? name);
  } catch {
    throw unsupported('read.unknownEncoding', { name: name.slice(0, 40) });
  }
}

/** Only the words that are not ASCII are judged, since numbers and English headers would drown them. */
async function detect(bytes: Uint8Array): Promise<string | undefined> {
  const words = asLatin1(bytes)
    .split(/[\0-?]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  if (!words.some((word) => /[\x80-\xff]/.test(word.replace(LONE_SIGNS, '')))) return undefined;
  const sample = fromLatin1([...new Set(words)].join(' ').slice(0, SAMPLE_BYTES));
  const { detectAll } = await loadModule(() => import('jschardet'));
  const ranked = detectAll(sample, { detectEncodings: CANDIDATES, minimumThreshold: 0 });
  const western = ranked.find(({ encoding }) => encoding === WESTERN)?.confidence ?? 0;
  const best = ranked.find(
    ({ encoding, confidence }) =>
      CANDIDATES.includes(encoding!) &&
      confidence > western * (encoding === BALTIC ? LEAD.baltic : LEAD.usual),
  );
  return best?.encoding ?? WESTERN;
}

/** A text file that is not in Unicode, as UTF-8 unless its XML states the encoding. */
export async function inUnicode(file: InputFile, { options, note }: ReadContext): Promise<InputFile> {
  if (!options.encoding && knownEncoding(file.bytes)) return file;
  const name = options.encoding ?? (await detect(file.bytes));
  if (!name) return file;
  const decoder = decoderNamed(name);
  if (!options.encoding) note('read.guessedEncoding', { encoding: decoder.encoding });
  return { ...file, bytes: new TextEncoder().encode(decoder.decode(file.bytes)) };
}

/** The encoding of a shapefile's table, whose `.cpg` may name a code page by its number alone. */
export async function encodingOf(
  text: Uint8Array,
  codePage = '',
  { options, note }: ReadContext,
): Promise<string> {
  const label = codePage
    .trim()
    .replace(
      /^(?:ANSI |OEM |CP)?(\d+)$/i,
      (_, page: string) =>
        LABELS[`CP${page}`] ?? page.replace(/^(8859)?/, (iso) => (iso ? 'iso-8859-' : 'cp')),
    );
  const stated = options.encoding ?? unlessThrown(() => decoderNamed(label).encoding) ?? knownEncoding(text);
  const guess = stated ? undefined : await detect(text);
  const { encoding } = decoderNamed(stated ?? guess ?? WESTERN);
  if (guess) note('read.guessedEncoding', { encoding });
  return encoding;
}

/** Windows writes the names in an archive in its own code page, and they come to us as one character for each byte. */
export async function withUnicodeNames(
  entries: InputFile[],
  archive: InputFile,
  { options, note }: Pick<ReadContext, 'options' | 'note'>,
): Promise<InputFile[]> {
  const directory = asLatin1(archive.bytes.subarray(-DIRECTORY_BYTES));
  const raw = new Set(entries.filter(({ name }) => /[\x80-\xff]/.test(name) && directory.includes(name)));
  const names = fromLatin1([...raw].map(({ name }) => name).join(' '));
  const stated = knownEncoding(names) ?? options.encoding;
  const decoder = decoderNamed(stated ?? (await detect(names)) ?? WESTERN);
  if (!stated) note('read.guessedNameEncoding', { encoding: decoder.encoding });
  return entries.map((entry) =>
    raw.has(entry) ? { ...entry, name: decoder.decode(fromLatin1(entry.name)) } : entry,
  );
}
