/** Characters at a time: a multiple of 3 and 4, small enough for an argument list. */
const CHUNK = 24_576;

export function toDataUrl(bytes: Uint8Array, type: string): string {
  const native = (bytes as { toBase64?(): string }).toBase64?.();
  if (native !== undefined) return `data:${type};base64,${native}`;
  const parts = [`data:${type};base64,`];
  for (let at = 0; at < bytes.length; at += CHUNK) {
    parts.push(btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[])));
  }
  return parts.join('');
}

/** Decoded here, because a page's content security policy may forbid fetching a `data:` URL. */
export function fromDataUrl(url: string): Uint8Array<ArrayBuffer> {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (!/;base64$/i.test(url.slice(0, comma))) {
    return new TextEncoder().encode(body.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent));
  }
  const native = (Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> }).fromBase64?.(body);
  if (native) return native;
  const binary = atob(body);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
