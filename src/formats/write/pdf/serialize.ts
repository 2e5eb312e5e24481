import { PDFObjectStream, PDFStream, type PDFContext, type PDFObject, type PDFRef } from '@cantoo/pdf-lib';
import type { Pace } from '../../../pacer.js';
import { concatenate } from '../bulk.js';

// pdf-lib's own writer cannot be cancelled, waits on timers, which a hidden tab holds back, and takes quadratic time
// for its cross-reference stream. The file's structure follows ISO 32000-2, 7.5.7 and 7.5.8.

/** The comment of bytes above 127 tells other programs that the file is binary. */
const HEADER = '%PDF-1.7\n%âã\n';
const OBJECTS_PER_STREAM = 50;
/** The kinds of cross-reference entry. */
const [FREE, IN_FILE, IN_STREAM] = [0, 1, 2];

function bytesOf(object: PDFObject): Uint8Array {
  const bytes = new Uint8Array(object.sizeInBytes());
  object.copyBytesInto(bytes, 0);
  return bytes;
}

/** A new, unencrypted document as a file. Streams stand in it as they are, and all other objects are compressed. */
export async function serialize(context: PDFContext, pace: Pace): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  const append = (...contents: (Uint8Array | string)[]): void => {
    for (const content of contents) {
      parts.push(typeof content === 'string' ? new TextEncoder().encode(content) : content);
      size += parts.at(-1)!.length;
    }
  };
  /** By object number: its kind, its offset or its object stream, and its index in that stream. */
  const entries = [[FREE, 0, 65535]];
  const appendStream = ({ objectNumber }: PDFRef, stream: PDFStream): void => {
    entries[objectNumber] = [IN_FILE, size, 0];
    stream.updateDict();
    append(
      `${objectNumber} 0 obj\n`,
      bytesOf(stream.dict),
      '\nstream\n',
      stream.getContents(),
      '\nendstream\nendobj\n',
    );
  };

  append(HEADER);
  const objects = context.enumerateIndirectObjects();
  const pending: [PDFRef, PDFObject][] = [];
  for (const [i, [ref, object]] of objects.entries()) {
    await pace(i / objects.length);
    if (object instanceof PDFStream) appendStream(ref, object);
    else pending.push([ref, object]);
    if (pending.length < (i < objects.length - 1 ? OBJECTS_PER_STREAM : 1)) continue;
    const [streamRef, members] = [context.nextRef(), pending.splice(0)];
    members.forEach(
      ([member], index) => (entries[member.objectNumber] = [IN_STREAM, streamRef.objectNumber, index]),
    );
    appendStream(streamRef, PDFObjectStream.withContextAndObjects(context, members));
  }

  const [tableRef, tableOffset] = [context.nextRef(), size];
  entries[tableRef.objectNumber] = [IN_FILE, tableOffset, 0];
  const table = new DataView(new ArrayBuffer(7 * entries.length));
  entries.forEach(([kind, place, index], number) => {
    table.setUint8(7 * number, kind);
    table.setUint32(7 * number + 1, place);
    table.setUint16(7 * number + 5, index);
  });
  const { Root, Info } = context.trailerInfo;
  const trailer = { Type: 'XRef', Size: entries.length, W: [1, 4, 2], Root, Info };
  appendStream(tableRef, context.flateStream(new Uint8Array(table.buffer), trailer));
  append(`startxref\n${tableOffset}\n%%EOF\n`);
  return concatenate(parts, pace);
}
