import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CodedError } from '../../src/coded-error.js';
import { I18n } from '../../src/i18n/i18n.js';
import { ENGLISH } from '../../src/messages/en/all.js';
import { withFormerKeys } from '../../src/messages/former-keys.js';
import { messagesOf } from '../../src/messages/message.js';
import { translatorOf } from '../../src/messages/translate.js';

const RELEASED_KEYS = JSON.parse(readFileSync('test/fixtures/released-string-keys.json', 'utf8'));

test('no key stands in two files of the catalogue', async () => {
  const files = readdirSync('src/messages/en').filter((name) => !['index.ts', 'all.ts'].includes(name));
  const modules = await Promise.all(
    files.map((name) => import(`../../src/messages/en/${name.slice(0, -3)}.ts`)),
  );
  const keys = modules.flatMap((module) => Object.values(module).flatMap(Object.keys));
  expect(keys.toSorted()).toEqual(Object.keys(ENGLISH).toSorted());
});

test('every key is used', () => {
  const source = readdirSync('src', { recursive: true })
    .filter((path) => path.endsWith('.ts') && !path.startsWith('messages'))
    .map((path) => readFileSync(`src/${path}`, 'utf8'))
    .join();
  // A key may be put together, as in `names.${kind}`. Its last part must then be a word of the source.
  const starts = [...source.matchAll(/`(\w+\.[\w.]*)\$\{/g)].map(([, start]) => start);
  const [quoted, words] = [/(?<=')[\w.-]+(?=')/g, /[\w-]+/g].map((token) => new Set(source.match(token)));
  const isUsed = (key) =>
    quoted.has(key) || (starts.some((start) => key.startsWith(start)) && words.has(key.split('.').at(-1)));
  expect(Object.keys(ENGLISH).filter((key) => !isUsed(key.replace(/\.touch$/, '')))).toEqual([]);
  expect(['read.pages', 'names.unheardOf'].filter(isUsed)).toEqual([]);
});

test('every released key still replaces a text', () => {
  const isLost = (key) => !Object.keys(withFormerKeys({ [key]: 'x' })).some((one) => one in ENGLISH);
  expect(RELEASED_KEYS.filter(isLost)).toEqual([]);
  expect(isLost('no.such.key')).toBe(true);
});

describe('on a touch screen', () => {
  const prompt = (language) => translatorOf(language)('color.next');

  test('a text gives way to its twin', () => {
    expect([prompt({}), prompt({ touch: true })]).toEqual(['Click the next patch.', 'Tap the next patch.']);
  });

  test('a page’s own text comes first, and its own twin before that', () => {
    const strings = { 'color.next': 'Klicken' };
    expect(prompt({ touch: true, strings })).toBe('Klicken');
    expect(prompt({ touch: true, strings: { ...strings, 'color.next.touch': 'Tippen' } })).toBe('Tippen');
  });

  test('no text asks for a click', () => {
    const t = translatorOf({ touch: true });
    const forMouse = ['view.wheel', 'position.copyHint'];
    const keys = Object.keys(ENGLISH).filter((key) => /\bclick\b/i.test(t(key, { count: 2 })));
    expect(keys.filter((key) => !forMouse.includes(key))).toEqual([]);
  });
});

describe('plurals', () => {
  const pins = (language, counts) =>
    counts.map((count) => translatorOf(language)('calibration.pins', { count }));

  test('follow English for a text that is not replaced, with the locale’s numbers', () => {
    expect(pins({ locale: 'fr' }, [0, 1])).toEqual(['0 pins', 'one pin']);
    expect(pins({ locale: 'de' }, [1200])).toEqual(['1.200 pins']);
  });

  test('follow the page’s language for its own text', () => {
    const forms = { one: '{count} punkt', few: '{count} punkty', other: '{count} punktów' };
    expect(pins({ locale: 'pl', strings: { 'calibration.pins': forms } }, [1, 3, 5, 22])).toEqual([
      '1 punkt',
      '3 punkty',
      '5 punktów',
      '22 punkty',
    ]);
  });

  test('take the two keys that were released for one and for several', () => {
    const strings = { 'calibration.pin': 'ein Pin', 'calibration.pins': '{count} Pins' };
    expect(pins({ locale: 'de', strings }, [1, 2])).toEqual(['ein Pin', '2 Pins']);
  });
});

describe('an error', () => {
  const message = messagesOf(ENGLISH);
  const sources = [message('calibration.pins', { count: 2 }), message('calibration.distances', { count: 1 })];
  const error = new CodedError('test', message('calibration.from', { sources }));
  const explain = (strings) => new I18n({ units: 'metric', locale: 'de', strings }).explain('error', error);

  test('has its English text', () => {
    expect(error.message).toBe('The scale comes from 2 pins and one known distance.');
  });

  test('is translated with the messages and lists inside it', () => {
    const strings = { 'calibration.from': 'Aus {sources}.', 'calibration.pins': '{count} Pins' };
    expect(explain({ ...strings, 'calibration.distance': 'einer Strecke' })).toBe(
      'Aus 2 Pins und einer Strecke.',
    );
  });

  test('is replaced by its code', () => {
    expect(explain({ 'error.test': 'Fehler: {message}' })).toBe(`Fehler: ${error.message}`);
  });
});

test('a value that looks like a placeholder stays text', () => {
  expect(translatorOf({})('group.hide', { name: '{name} $& {constructor}' })).toBe(
    'Hide {name} $& {constructor}',
  );
});
