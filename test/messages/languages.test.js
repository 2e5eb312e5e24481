import { expect, test } from 'vitest';
import { I18n } from '../../src/i18n/i18n.js';
import { hasTranslation, loadTranslation, registerLanguage } from '../../src/messages/languages.js';
import { translatorOf } from '../../src/messages/translate.js';
import { editorWith, SCALE } from '../support/editor.js';

test('a region’s texts are laid over those of its language, and other regions do not get them', async () => {
  registerLanguage('nl', { 'tool.planimeter': 'Oppervlakte', 'tool.pin': 'Punt' });
  registerLanguage('NL-be', async () => ({ default: { 'tool.pin': 'Speld' } }));
  expect(await loadTranslation('nl-BE')).toEqual({ 'tool.planimeter': 'Oppervlakte', 'tool.pin': 'Speld' });
  expect((await loadTranslation('nl-NL'))['tool.pin']).toBe('Punt');
  expect([hasTranslation('nlx'), await loadTranslation('en-US'), await loadTranslation()]).toEqual([
    false,
    undefined,
    undefined,
  ]);
  expect(() => registerLanguage('not a tag', {})).toThrow(RangeError);
});

test('the page’s strings come first, then the language’s, then English', () => {
  const t = translatorOf({
    lang: 'fr',
    locale: 'en-US',
    translation: {
      'tool.planimeter': 'Surface',
      'tool.pin': 'Repère',
      'calibration.pins': { one: '{count} repère', other: '{count} repères' },
    },
    strings: { 'tool.planimeter': 'Sol' },
  });
  expect([t('tool.planimeter'), t('tool.pin'), t('action.cancel')]).toEqual(['Sol', 'Repère', 'Cancel']);
  // French counts nought as one, whichever locale prints the number.
  expect([0, 1200].map((count) => t('calibration.pins', { count }))).toEqual(['0 repère', '1,200 repères']);
});

test('a typed length is shown with the language’s decimal mark, and reads back the same', () => {
  const i18n = new I18n({ units: 'metric', lang: 'de' });
  expect(i18n.givenLength(13.8, { accuracy: 0.005 / Math.sqrt(3) })).toMatch(/^13,80? m$/);
  expect(i18n.readLength(i18n.givenLength(1.275))).toBe(1.275);
});

test.each([
  ['de', '1,250', '1.250', /1250.*1,250/],
  ['en', '1.250', '1,250', /1250.*1\.250/],
])('in %s, %s has decimals and %s is a question', (lang, plain, unclear, advice) => {
  const i18n = new I18n({ units: 'metric', lang });
  expect([i18n.readLength(plain), i18n.readLength('2.5'), i18n.readLength('2,5')]).toEqual([1.25, 2.5, 2.5]);
  expect(() => i18n.readLength(unclear)).toThrow(advice);
  expect(new I18n({ units: 'metric', lang, locale: lang }).readLength(unclear)).toBe(1250);
});

test('the region gives the units until a scale, the page or the user does', () => {
  const unitsOf = (settings, distance) => {
    const { editor } = editorWith({ distances: [{ ...SCALE, ...distance }] });
    editor.configure(settings);
    return editor.units;
  };
  expect(['en-US', 'es-US', 'en', 'en-GB', undefined].map((lang) => unitsOf({ lang }))).toEqual([
    'imperial',
    'imperial',
    'metric',
    'metric',
    'metric',
  ]);
  expect(unitsOf({ lang: 'en-US' }, { unit: 'm' })).toBe('metric');
  expect(unitsOf({ lang: 'en-US', units: 'cm' })).toBe('cm');
});

test('a number in a field has the language’s decimal mark, and no thousands mark', () => {
  const [de, en] = ['de', 'en'].map((lang) => new I18n({ units: 'metric', lang }));
  expect([de.givenNumber(1250.5), de.givenNumber(12, 1), en.givenNumber(1 / 0.4)]).toEqual([
    '1250,5',
    '12,0',
    '2.5',
  ]);
});
