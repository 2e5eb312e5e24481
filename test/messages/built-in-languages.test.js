import { describe, expect, test } from 'vitest';
import { I18n } from '../../src/i18n/i18n.js';
import { ENGLISH } from '../../src/messages/en/all.js';
import { loadTranslation } from '../../src/messages/languages.js';
import { parseCoordinates } from '../../src/units/coordinates.js';
import { readArea } from '../../src/units/parse-area.js';
import { parseBearing, parseCourse } from '../../src/units/parse-bearing.js';
import { parseHeightLimit } from '../../src/units/parse-height.js';
import { readPitch } from '../../src/units/parse-pitch.js';
import { parseRoomSize } from '../../src/units/parse-room-size.js';

const CLICK = { de: /klick/i, es: /\bclic\b/i, fr: /\bcli(c\b|qu)/i, pt: /\bcli(c|qu)/i };

const formsOf = (template) => (typeof template === 'string' ? { text: template } : template);
const placeholdersOf = (text) =>
  [
    ...new Set(text.match(/\{\w+\}/g)?.map((name) => name.replace(/\w/, (first) => first.toLowerCase()))),
  ].sort();

/** What the code relies on: the forms, their placeholders, and the bar before a menu item's hint. */
const structureOf = (template) =>
  Object.entries(formsOf(template)).map(([form, text]) => [
    form,
    placeholdersOf(text).filter((name) => form !== 'one' || name !== '{count}'),
    text.includes('|'),
  ]);
const mapTexts = (texts, change) =>
  Object.fromEntries(Object.entries(texts).map(([key, template]) => [key, change(template)]));

describe.each(Object.keys(CLICK))('%s', async (lang) => {
  const translation = await loadTranslation(lang);
  const i18n = new I18n({ units: 'metric', lang, translation, touch: true });
  const keysWhere = (isFaulty) => Object.keys(translation).filter((key) => isFaulty(translation[key], key));

  test('has the keys, forms and placeholders of the English', () => {
    expect(mapTexts(translation, structureOf)).toEqual(mapTexts(ENGLISH, structureOf));
  });

  test('leaves no sentence in English', () => {
    const isSentence = (text) => text.replace(/\{\w+\}/g, '').match(/\p{L}{2,}/gu)?.length >= 3;
    const isEnglish = (template, key) =>
      Object.entries(formsOf(template)).some(
        ([form, text]) => isSentence(text) && text === formsOf(ENGLISH[key])[form],
      );
    expect(keysWhere(isEnglish)).toEqual([]);
    expect(isEnglish(ENGLISH['prompt.area'], 'prompt.area')).toBe(true);
  });

  test('asks for a click on a touch screen only where the English does', () => {
    const english = new I18n({ units: 'metric', touch: true });
    const asking = ({ t }, click) => keysWhere((_, key) => click.test(t(key, { count: 2 })));
    expect(asking(i18n, CLICK[lang])).toEqual(asking(english, /\bclick\b/i));
  });

  test('gives examples that can be typed', () => {
    const { t, parsing } = i18n;
    const examplesIn = (key, pattern) => t(key, { unit: 'm' }).match(pattern);
    expect(i18n.readLength(examplesIn('length.example', /\d.*/)[0])).toBe(3.5);
    expect(parseRoomSize(t('knownRoom.example'), parsing).sides).toEqual([3.1, 4.4]);
    expect(readArea(examplesIn('knownArea.example', /\d.*?m²/)[0], 'm2', parsing).squareMeters).toBe(24.5);
    expect(examplesIn('quantity.pitchExample', /\d+\s?[°%]/g).map(readPitch)).toHaveLength(2);
    expect(examplesIn('construct.example.bearing', /^N.* E|[\d,]+$/g).map(parseBearing)).toEqual([
      45.5, 45.5,
    ]);
    expect(examplesIn('construct.example.courses', /.+/g).map((line) => parseCourse(line, parsing))).toEqual([
      { azimuth: 45.5, length: 120 },
      { azimuth: 135.5, length: 80 },
      { azimuth: 225, length: 120 },
    ]);
    const limits = examplesIn('construct.profile.hint', /\bm(in|ax)\.? \d|\d\.\.\d/g);
    expect(limits.map((limit) => parseHeightLimit(limit, parsing))).toEqual([
      { least: 2 },
      { most: 3 },
      { least: 2, most: 3 },
    ]);
    const positions = examplesIn('unit.notPosition', /-?\d+\.\d+, -?\d+\.\d+|\d+°.*"[EW]/g);
    const [decimal, sexagesimal] = positions.map(parseCoordinates);
    expect(sexagesimal).toEqual(decimal.map((degrees) => expect.closeTo(degrees, 3)));
  });
});

test.each(['fr', 'pt'])('%s does not call nought one', async (lang) => {
  const singulars = Object.entries(await loadTranslation(lang)).filter(([, { one }]) => one);
  const callsOne = ([, { one }]) => /(?<![\d:,])\b1\b(?![\d:,])/.test(one);
  expect(singulars.length).toBeGreaterThan(20);
  expect(singulars.filter(callsOne)).toEqual([]);
});
