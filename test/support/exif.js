import { withExif } from './pictures.js';

export const ascii = (text) => [...Buffer.from(`${text}\0`)];

const segment = (marker, body) => [0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 255, ...body];

/** A JPEG's header from 47° N, 8° E, with more EXIF and GPS entries, and DJI's XMP fields by name. */
export function photoHeader({ size: [width, height] = [3000, 2000], exif = [], gps = [], dji = {} }) {
  const fields = Object.entries(dji).map(([name, value]) => `drone-dji:${name}="${value}"`);
  const packet =
    `http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/">` +
    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">` +
    `<rdf:Description xmlns:drone-dji="http://www.dji.com/drone-dji/1.0/" ${fields.join(' ')}/></rdf:RDF>` +
    `</x:xmpmeta>`;
  const frame = [8, height >> 8, height & 255, width >> 8, width & 255, 1, 1, 17, 0];
  const jpeg = [0xff, 0xd8, ...segment(0xe1, Buffer.from(packet)), ...segment(0xc0, frame), 0xff, 0xd9];
  const position = [
    [1, 2, ascii('N')],
    [2, 5, [47, 1, 0, 1, 0, 1]],
    [3, 2, ascii('E')],
    [4, 5, [8, 1, 0, 1, 0, 1]],
  ];
  return withExif(Buffer.from(jpeg), exif, [...position, ...gps]);
}
