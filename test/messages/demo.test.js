import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chooseLanguage, TRANSLATIONS } from '../../demo/language.js';

test.each(Object.entries(TRANSLATIONS))('the demo has each of its texts in %s', (_, texts) => {
  const keys = [...readFileSync('demo/index.html', 'utf8').matchAll(/data-text="(\w+)"/g)].map(
    ([, key]) => key,
  );
  expect(new Set(Object.keys(texts))).toEqual(new Set(keys));
});

test.each([
  [['pt-BR', 'en-US'], 'pt-BR'],
  [['en-US', 'de'], 'en-US'],
  [['fr'], 'fr'],
  [['nl-NL', 'en-US'], 'en-NL'],
  [['it-CH', 'de'], 'de-CH'],
  [['zh-Hant-TW'], 'en-TW'],
  [['en-US@posix'], 'en'],
  [[], 'en'],
])('a browser that prefers %j gets the demo in %s', (preferred, tag) => {
  expect(chooseLanguage(preferred).tag).toBe(tag);
});
