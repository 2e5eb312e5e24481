/** Bytes at a time: a multiple of 3 and 4, small enough for an argument list. */
const CHUNK = 24_576;

/** `Uint8Array.toBase64` is not used, since in Node pdf.js fills it in with something far slower. */
export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK) {
    parts.push(btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[])));
  }
  return parts.join('');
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
  `data:${type};base64,${toBase64(bytes)}`;

/** Decoded here, because a page's content security policy may forbid fetching a `data:` URL. */
export function fromDataUrl(url: string): Uint8Array<ArrayBuffer> {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  return /;base64$/i.test(url.slice(0, comma))
    ? fromBase64(body)
    : new TextEncoder().encode(body.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent));
}
