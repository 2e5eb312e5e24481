const DIGITS = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PADDING = '='.charCodeAt(0);

/**
 * Encodes bytes as the bytes of their base64 text. `btoa` needs a string, which is slow to build, and pdf.js's
 * polyfill for `Uint8Array.toBase64` is slower still.
 */
export function toBase64Bytes(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const bits = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = DIGITS[(bits >> shift) & 63];
  }
  return text.fill(PADDING, Math.ceil((4 * bytes.length) / 3));
}

/** Decodes base64, given as text or as that text's bytes. Throws where it is damaged. */
export function fromBase64(base64: string | Uint8Array): Uint8Array<ArrayBuffer> {
  const text = typeof base64 === 'string' ? base64 : new TextDecoder().decode(base64);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export const toDataUrl = (bytes: Uint8Array, type: string): string =>
  `data:${type};base64,${new TextDecoder().decode(toBase64Bytes(bytes))}`;

/** Decoded here, because a page's content security policy may forbid fetching a `data:` URL. */
export function fromDataUrl(url: string): Uint8Array<ArrayBuffer> {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  return /;base64$/i.test(url.slice(0, comma))
    ? fromBase64(body)
    : new TextEncoder().encode(body.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent));
}
