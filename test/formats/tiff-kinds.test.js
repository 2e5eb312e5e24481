import { describe, expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { openTiff } from '../../src/formats/tiff-file.js';
import { decodeTiff } from '../../src/formats/tiff-pixels.js';
import { readBands } from '../../src/formats/tiff-samples.js';
import { paintPng } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const { run, put, file } = useFolder();

describe.skipIf(lacks('gdalinfo'))('a TIFF from GDAL', () => {
  function tiff(flags, options) {
    put(
      'in.png',
      paintPng(40, 20, (x, y) => [(37 * x + y) % 256, (x * y) % 256, 255 - x]),
    );
    const creation = options.split(' ').flatMap((option) => ['-co', option]);
    run('gdal_translate', [...flags.split(' '), ...creation, 'in.png', 'out.tif']);
    return file('out.tif').bytes;
  }

  test.each([
    ['UInt16', 'COMPRESS=LZW PREDICTOR=2'],
    ['Int16', 'COMPRESS=DEFLATE PREDICTOR=2 TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16'],
    ['UInt32', 'COMPRESS=ZSTD PREDICTOR=2 INTERLEAVE=BAND'],
    ['Float32', 'COMPRESS=DEFLATE PREDICTOR=2'],
    ['Float32', 'COMPRESS=DEFLATE PREDICTOR=3'],
    ['Float64', 'COMPRESS=PACKBITS'],
    ['UInt16', 'NBITS=12 INTERLEAVE=BAND'],
    ['Byte', 'COMPRESS=LZW PREDICTOR=2'],
  ])('has GDAL’s values when big-endian: %s, %s', async (type, options) => {
    const [{ image }] = await openTiff(tiff(`-ot ${type} -scale 0 255 0 4000`, `ENDIANNESS=BIG ${options}`));
    run('gdal_translate', ['-of', 'ENVI', '-ot', 'Float64', '-b', 2, 'out.tif', 'out.raw']);
    expect([...(await readBands(image))[1]]).toEqual([...new Float64Array(file('out.raw').bytes.buffer)]);
  });

  test.each(['WebP', 'LZMA'])('has its compression named: %s', async (name) => {
    await expect(decodeTiff(tiff('-q', `COMPRESS=${name}`))).rejects.toThrow(`compressed with ${name}`);
  });
});

/** A little-endian TIFF of its first directory. A value is numbers, text, fractions or a directory. */
function tiffOf(first) {
  const bytes = Buffer.alloc(2000);
  let end = bytes.write('II*\0\x08\0\0\0');
  const directory = (tags) => {
    const [start, entries] = [end, Object.entries(tags)];
    bytes.writeUInt16LE(entries.length, start);
    end += 6 + 12 * entries.length;
    entries.forEach(([tag, value], i) => {
      const isText = typeof value === 'string';
      const isList = Array.isArray(value);
      const numbers = isList
        ? value.flat()
        : isText
          ? []
          : [typeof value === 'object' ? directory(value) : value];
      const data = isText ? Buffer.from(value) : Buffer.from(Uint32Array.from(numbers).buffer);
      const at = start + 2 + 12 * i;
      bytes.writeUInt16LE(+tag, at);
      bytes.writeUInt16LE(isText ? (+tag === 700 ? 1 : 2) : isList ? 5 : 4, at + 2);
      bytes.writeUInt32LE(isText || isList ? value.length : 1, at + 4);
      if (data.length > 4) bytes.writeUInt32LE(end, at + 8);
      if (data.length > 4) end += data.copy(bytes, end);
      else data.copy(bytes, at + 8);
    });
    return start;
  };
  directory(first);
  return bytes;
}

test('a drone’s TIFF is a photo with a pose', async () => {
  const xmp =
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
    '<rdf:Description xmlns:drone-dji="http://www.dji.com/drone-dji/1.0/" drone-dji:RelativeAltitude="+80.0" ' +
    'drone-dji:GimbalYawDegree="+30.0" drone-dji:GimbalPitchDegree="-90.0"/></rdf:RDF></x:xmpmeta>';
  const degrees = (whole) => [whole, 30, 0].map((value) => [value, 1]);
  const gps = { 1: 'N\0', 2: degrees(47), 3: 'W\0', 4: degrees(8) };
  const bytes = tiffOf({ 256: 1600, 257: 1200, 700: xmp, 34665: { 41989: 24 }, 34853: gps });
  const [sheet] = (await readFiles([fileOf('DJI_0001.TIF', bytes)])).project.sheets;
  expect(sheet.image.kind).toBe('photo');
  expect(sheet.pose).toMatchObject({ lngLat: [-8.5, 47.5], height: 80, yaw: 30, pitch: -90 });
});
