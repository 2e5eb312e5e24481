import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFHexString,
  PDFInvalidObject,
  PDFRawStream,
  PDFString,
  type PDFContext,
  type PDFObject,
} from '@cantoo/pdf-lib';
import { fromLatin1 } from '../../bytes.js';
import { entry, numberOf, textOf } from './objects.js';

function withHexStrings(object: PDFObject): PDFObject {
  if (object instanceof PDFString) return PDFHexString.fromBytes(fromLatin1(object.asString()));
  if (object instanceof PDFRawStream) withHexStrings(object.dict);
  if (object instanceof PDFArray) object.asArray().forEach((item, i) => object.set(i, withHexStrings(item)));
  if (object instanceof PDFDict)
    for (const [key, item] of object.entries()) object.set(key, withHexStrings(item));
  return object;
}

/** The numbers of the objects in an object stream. */
function membersOf(stream: PDFRawStream): number[] {
  const header = decodePDFRawStream(stream).getBytes(numberOf(entry(stream.dict, 'First')));
  return (new TextDecoder().decode(header as Uint8Array).match(/\d+/g) ?? [])
    .filter((_, i) => i % 2 === 0)
    .map(Number);
}

/**
 * Makes a document that pdf-lib has decrypted fit to be saved. It keeps the old cross-reference streams, which still
 * call for a password, and leaves unescaped the strings that it decrypted, which are those outside object streams.
 */
export function repairDecrypted(context: PDFContext): void {
  const objects = context.enumerateIndirectObjects();
  const isStream = (object: PDFObject, type: string): object is PDFRawStream =>
    object instanceof PDFRawStream && textOf(entry(object.dict, 'Type')) === type;
  const packed = new Set(
    objects.flatMap(([, object]) => (isStream(object, 'ObjStm') ? membersOf(object) : [])),
  );
  for (const [ref, object] of objects) {
    // The old encryption dictionary holds hashes of the password.
    const isLock = object instanceof PDFDict && textOf(entry(object, 'Filter')) === 'Standard';
    if (isLock || object instanceof PDFInvalidObject || isStream(object, 'XRef')) context.delete(ref);
    else if (!packed.has(ref.objectNumber)) context.assign(ref, withHexStrings(object));
  }
}
