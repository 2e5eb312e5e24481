function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) return 'utf-16be';
  return undefined;
}

/** Decodes a text file however it was saved: UTF-8, UTF-16, the encoding that its XML states, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const legacy = new TextDecoder('windows-1252').decode(bytes);
    const stated =
      /^\s*<\?xml[^>]*encoding=["'](iso-8859-\d+|windows-125\d|shift_jis|gbk|big5|euc-\w+)["']/i.exec(legacy);
    return stated ? new TextDecoder(stated[1]).decode(bytes) : legacy;
  }
}
