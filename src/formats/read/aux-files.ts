import { sniff } from '../sniff.js';
import { decodeText } from '../text.js';
import { isSameTitle, titleOf, type InputFile, type ReadContext } from './context.js';

// Tells `.aux.xml` files apart without loading an XML parser.

export const isAux = ({ bytes }: InputFile): boolean =>
  sniff(bytes).format === 'text/crs' && decodeText(bytes).trimStart().startsWith('<');

export const isPlacingAux = (file: InputFile): boolean =>
  isAux(file) && /<(\w+:)?(GeoTransform|GCP|SourceGCPs|CoeffX)[\s>]/.test(decodeText(file.bytes));

const isBeside = (one: InputFile, other: InputFile): boolean =>
  isSameTitle(titleOf(one.name), titleOf(other.name));

export const hasPlacingAux = (file: InputFile, { files }: ReadContext): boolean =>
  files.some((other) => isBeside(other, file) && isPlacingAux(other));

/** Whether `other` is the `.aux.xml` of another picture, whose system must not be taken for this file's. */
export const isForeignAux = (other: InputFile, file: InputFile): boolean =>
  isAux(other) && !isBeside(other, file);
