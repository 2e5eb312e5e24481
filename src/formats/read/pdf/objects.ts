import {
  PDFArray,
  PDFDict,
  PDFHexString,
  PDFName,
  PDFNumber,
  PDFString,
  type PDFObject,
} from '@cantoo/pdf-lib';
import { toPoints, type Point } from '../../../geometry/point.js';

// A damaged file may hold anything anywhere, so these give an empty value for what is not of their kind.

export const entry = (dictionary: PDFObject | undefined, key: string): PDFObject | undefined =>
  dictionary instanceof PDFDict ? dictionary.lookup(PDFName.of(key)) : undefined;
export const listOf = (object?: PDFObject): (PDFObject | undefined)[] =>
  object instanceof PDFArray ? object.asArray().map((_, i) => object.lookup(i)) : [];
export const numberOf = (object?: PDFObject): number =>
  object instanceof PDFNumber ? object.asNumber() : NaN;
export const textOf = (object?: PDFObject): string =>
  object instanceof PDFString || object instanceof PDFHexString || object instanceof PDFName
    ? object.decodeText().replaceAll('\0', '').trim()
    : '';

/** A GeoPDF writes a number as a string where it has more digits than PDF allows. */
export const numericOf = (object?: PDFObject): number =>
  object instanceof PDFNumber ? object.asNumber() : Number(textOf(object) || NaN);

export const pairsOf = (object?: PDFObject, read = numberOf): Point[] => toPoints(listOf(object).map(read));
