import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BasemapChoice } from '../../src/map/basemap-choice.js';
import { editorWith } from '../support/editor.js';

const FIRST = { name: 'maps.example', url: 'https://maps.example/wms?key=1' };
const SECOND = { name: 'maps.example', url: 'https://maps.example/wsm?key=1' };

/** A new visit to the page, or another tab. */
function visit(setup = {}) {
  const { editor } = editorWith();
  return new BasemapChoice(editor.changes, editor, setup);
}

beforeEach(() => {
  const items = new Map();
  vi.stubGlobal('localStorage', {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
  });
});
afterEach(() => vi.unstubAllGlobals());

test('an address that fails on a later visit is still the choice on the next', () => {
  visit().choose(FIRST);
  const later = visit();
  later.fallBack(new Error('503'));
  expect(later).toMatchObject({ current: 'page', addresses: [FIRST] });
  expect(visit().current).toEqual(FIRST);
});

test('an address that fails gives way to the one before, and both stay', () => {
  const basemaps = visit();
  basemaps.choose(FIRST);
  basemaps.choose(SECOND);
  basemaps.fallBack(new Error('404'));
  for (const one of [basemaps, visit()])
    expect(one).toMatchObject({ current: FIRST, addresses: [FIRST, SECOND] });
  basemaps.fallBack(new Error('503'));
  expect(basemaps.current).toBe('page');
});

test('the address that version 0.1 stored outlasts choosing the outlines', () => {
  localStorage.setItem('geo-image-measure:basemap ', JSON.stringify(FIRST));
  expect(visit()).toMatchObject({ current: FIRST, addresses: [FIRST] });
  visit().choose('outlines');
  expect(visit()).toMatchObject({ current: 'outlines', addresses: [FIRST] });
});

test('an address that is removed does not come back, even if it was the choice and had failed', () => {
  visit().choose(FIRST);
  const later = visit();
  later.fallBack(new Error('503'));
  later.remove(FIRST);
  for (const one of [later, visit()]) expect(one).toMatchObject({ current: 'page', addresses: [] });
});

test('two tabs keep each other’s addresses, and the page’s own maps are not among them', () => {
  const own = { name: 'Survey', url: '/tiles/{z}/{x}/{y}.png' };
  const [one, other] = [visit(), visit({ basemaps: [own] })];
  one.choose(FIRST);
  for (const choice of [own, SECOND]) other.choose(choice);
  expect(visit().addresses).toEqual([FIRST, SECOND]);
});

test('where the browser stores nothing, addresses last for the visit', () => {
  localStorage.setItem('geo-image-measure:basemap-addresses', '[null, {"url": 1}]');
  localStorage.setItem = () => {
    throw new Error('The quota is exceeded.');
  };
  const basemaps = visit();
  for (const choice of [FIRST, 'outlines', SECOND, 'streets']) basemaps.choose(choice);
  expect(basemaps.addresses).toEqual([FIRST, SECOND]);
});

test('aerial pictures that send nothing give way to coarser ones, until they are chosen again', async () => {
  const { editor } = editorWith();
  const choice = new BasemapChoice(editor.changes, editor, {});
  const DENVER = [-104.99, 39.74];
  choice.choose('aerial');
  await choice.follow(DENVER);
  expect(choice.replaceBlankAerial()).toBe(true);
  await choice.follow(DENVER);
  expect(choice.wanted).toMatchObject({ maxzoom: 16, accuracy: 3 });
  expect(choice.replaceBlankAerial()).toBe(false);
  const [notice] = editor.notices.list;
  expect(notice.text).toMatch(/NAIP.*did not load/);
  notice.actions[0].run();
  expect(choice.wanted.maxzoom).toBe(18);
  expect(editor.notices.list).toEqual([]);
});
