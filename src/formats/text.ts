function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) return 'utf-16be';
  return undefined;
}

/** An XML declaration ends within this many bytes. */
const DECLARATION_BYTES = 200;
const STATED_ENCODINGS =
  /^(iso-8859-([1-9]|1[0345])|windows-125[0-8]|shift_jis|gb(k|2312|18030)|koi8-[ru]|big5|euc-(jp|kr))$/i;

/** The encoding that a file shows: UTF-16, UTF-8, or the one that its XML states. */
export function knownEncoding(bytes: Uint8Array): string | undefined {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return 'utf-8';
  } catch {
    const start = new TextDecoder().decode(bytes.subarray(0, DECLARATION_BYTES));
    const stated = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/i.exec(start)?.[1] ?? '';
    return STATED_ENCODINGS.test(stated) ? stated : undefined;
  }
}

/** Decodes a text file in the encoding that it shows, and else as Windows-1252. */
export const decodeText = (bytes: Uint8Array): string =>
  new TextDecoder(knownEncoding(bytes) ?? 'windows-1252').decode(bytes);
