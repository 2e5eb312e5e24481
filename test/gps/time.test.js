import { afterEach, expect, test, vi } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { readGeotag } from '../../src/formats/geotag.js';
import { movePoint } from '../../src/project/points.js';
import { editorWith } from '../support/editor.js';
import { ascii, photoHeader } from '../support/exif.js';
import { fileOf } from '../support/tools.js';

const NOON = Date.UTC(2024, 4, 31, 12);
const SPOT = { pane: 'image', onPicture: true, image: { space: 'image', point: [5, 5], sigma: 1 } };

afterEach(() => vi.unstubAllGlobals());

const taken = (text) => [0x9003, 2, ascii(text)];
const stamp = (date) => [
  [7, 5, [12, 1, 0, 1, 250, 100]],
  [29, 2, ascii(date)],
];

test.each([
  ["the fix's stamp", { gps: stamp('2024:05:31'), exif: [taken('2024:05:31 14:09:00')] }, NOON + 2500],
  ['a clock with its zone', { exif: [taken('2024:05:31 07:00:00'), [0x9011, 2, ascii('-05:00')]] }, NOON],
  ['a bare clock', { gps: stamp('0000:00:00'), exif: [taken('2024:05:31 12:00:00')] }, NOON],
  ['a clock that was never set', { exif: [taken('0000:00:00 00:00:00')] }, undefined],
  ['nothing', {}, undefined],
])('a geotag takes its time from %s', (_, photo, time) => {
  const geotag = readGeotag(new Uint8Array(photoHeader(photo)).buffer, 'a.jpg');
  expect(geotag).toEqual({ lngLat: [8, 47], accuracy: 10, time });
});

test('GPX waypoints have their times, and GeoJSON points none', async () => {
  const timesIn = async (...file) =>
    (await readFiles([fileOf(...file)])).project.sheets[0].places.map(({ time }) => time);
  const waypoints = ['2024-05-31T12:00:00Z', '2024-05-31T14:00:00.5+02:00', '2024-05-31T12:00:00', '7'].map(
    (time, i) => `<wpt lat="1" lon="${i}"><time>${time}</time></wpt>`,
  );
  expect(await timesIn('a.gpx', `<gpx>${waypoints.join('')}</gpx>`)).toEqual([
    NOON,
    NOON + 500,
    NOON,
    undefined,
  ]);
  const geometry = { type: 'Point', coordinates: [1, 2] };
  const point = { type: 'Feature', geometry, properties: { time: '2024-05-31T12:00:00Z' } };
  expect(await timesIn('a.geojson', JSON.stringify(point))).toEqual([undefined]);
});

test("a pin takes a place's time, and keeps it until it is moved on the map", () => {
  const { editor } = editorWith({ places: [{ name: 'Gate', lngLat: [8, 47], accuracy: 5, time: NOON }] });
  editor.setTool('pin');
  const { tool } = editor;
  tool.tap(SPOT);
  tool.input.answer('gate');
  const target = { list: 'pins', id: editor.sheet.pins[0].id, ring: 0, index: 0 };
  const movedIn = (space) => movePoint(editor.sheet, target, { space, point: [7, 7], sigma: 1 }).pins[0];
  expect(movedIn('image').time).toBe(NOON);
  expect(movedIn('world')).not.toHaveProperty('time');
});

test('a pin from the device has the mean time of its fixes', () => {
  const geolocation = { watchPosition: vi.fn(), clearWatch() {} };
  vi.stubGlobal('isSecureContext', true);
  vi.stubGlobal('navigator', { geolocation });
  const { editor } = editorWith();
  editor.setTool('gps');
  const { tool } = editor;
  tool.tap(SPOT);
  const [report] = geolocation.watchPosition.mock.calls[0];
  for (const timestamp of [NOON, NOON + 4000])
    report({ coords: { longitude: 8, latitude: 47, accuracy: 5 }, timestamp });
  tool.leave();
  expect(editor.sheet.pins).toMatchObject([{ time: NOON + 2000 }]);
});
