import { viewOf } from './bytes.js';

export interface JpegSegment {
  /** The offset of its marker's first byte. */
  at: number;
  end: number;
  isExif: boolean;
}

/** The segments of a JPEG up to the one that holds its size. Throws where it is cut short. */
export function* jpegSegments(bytes: Uint8Array): Generator<JpegSegment> {
  const view = viewOf(bytes);
  for (let at = 2, isFrame = false; !isFrame;) {
    while (view.getUint8(at) !== 0xff || bytes[at + 1] === 0xff) at++;
    const [marker, end] = [bytes[at + 1], at + 2 + view.getUint16(at + 2)];
    isFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    yield { at, end, isExif: marker === 0xe1 && view.getUint32(at + 4) === 0x45786966 };
    at = end;
  }
}
