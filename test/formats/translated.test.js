import { expect, test } from 'vitest';
import { FormatError, parseProject, ProjectError, readFiles } from '../../src/formats.js';
import { readIntoNew } from '../../src/formats/read/read.js';
import { translatorOf } from '../../src/messages/translate.js';
import { fileOf } from '../support/tools.js';

const t = translatorOf({
  locale: 'de',
  strings: {
    'read.line': 'Zeile {number}',
    'read.notNumberAt': '{where}: „{text}“ ist keine Zahl.',
    'read.placesAdded': { one: 'Ein Punkt.', other: '{count} Punkte.' },
    'invalid.partAt': '{part} ist bei {path} ungültig. {fault}',
    'part.project': 'Das Projekt',
    'schema.sheetIds': 'Zwei Blätter haben dieselbe ID.',
  },
});

test('an error is translated below the name of its file', async () => {
  const error = await readFiles([fileOf('a.csv', 'lon,lat\n8.5,47.3\n8.6,north')]).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FormatError);
  expect(error.message).toBe('a.csv: Line 3: "north" is not a number.');
  expect(t(error)).toBe('a.csv: Zeile 3: „north“ ist keine Zahl.');
});

test('notes are translated, and readFiles gives them as English strings', async () => {
  const files = [fileOf('a.csv', 'lon,lat\n8.5,47.3\n8.6,47.4')];
  expect((await readIntoNew(files)).notes.map((note) => t(note))).toEqual(['a.csv: 2 Punkte.']);
  expect((await readFiles(files)).notes).toEqual(['a.csv: Its 2 points are on the map to pin to.']);
});

test('a fault that the schema finds is translated', () => {
  const sheet = { id: 'a', image: null };
  expect(() => parseProject({ version: 2, sheets: [sheet, sheet] })).toThrow(
    expect.toSatisfy(
      (error) => t(error) === 'Das Projekt ist bei sheets ungültig. Zwei Blätter haben dieselbe ID.',
    ),
  );
});

test('the errors’ constructors take a plain text', () => {
  const errors = [new FormatError('broken-file', 'Own text.'), new ProjectError('unknown-id', 'Own text.')];
  expect(errors.map((error) => t(error))).toEqual(['Own text.', 'Own text.']);
});
