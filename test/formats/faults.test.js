import { GeoTIFFImage, writeArrayBuffer } from 'geotiff';
import { afterEach, expect, test, vi } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { fileOf } from '../support/tools.js';

const KEYS = {
  GTModelTypeGeoKey: 1,
  GTCitationGeoKey: 'UTM 32N',
  ProjectedCSTypeGeoKey: 32632,
  ModelPixelScale: [1, 1, 0],
  ModelTiepoint: [0, 0, 0, 465_000, 5_247_000, 0],
};
const tiff = fileOf('a.tif', await writeArrayBuffer(new Uint8Array(16), { width: 4, height: 4, ...KEYS }));
const breakMethod = (name) =>
  vi.spyOn(GeoTIFFImage.prototype, name).mockImplementation(() => {
    throw new TypeError('e is undefined');
  });

afterEach(() => vi.restoreAllMocks());

test('a GeoTIFF opens without the part of its library that webpack’s minifier breaks', async () => {
  breakMethod('getGeoKeys');
  expect((await readFiles([tiff])).project.sheets[0].crs.name).toBe('EPSG:32632');
});

test('a sound file is not called damaged when its reader fails', async () => {
  breakMethod('getWidth');
  await expect(readFiles([tiff])).rejects.toThrow(
    'a.tif: It could not be read (e is undefined). If other programs open it, the fault is ours.',
  );
});
