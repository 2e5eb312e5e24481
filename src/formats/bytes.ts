export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A buffer of just these bytes. It is a copy only where they are part of a larger one. */
export const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): ArrayBuffer =>
  (length === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + length)) as ArrayBuffer;

/** One character for each byte. A decoder would not do: its "latin1" is Windows-1252. */
export const asLatin1 = (bytes: Uint8Array): string =>
  new TextDecoder('utf-16le').decode(new Uint16Array(bytes));

/** One byte for each character. A loop is many times faster than `Uint8Array.from`. */
export function fromLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
