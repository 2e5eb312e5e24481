import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseProject, readFiles, writeFiles } from '../../src/formats.js';
import { readIntoNew } from '../../src/formats/read/read.js';
import { checkEdit } from '../../src/project/check-edit.js';
import { withDepth } from '../../src/project/depth.js';
import { emptyProject, emptySheet } from '../../src/project/edits.js';
import { EmbeddedFile } from '../../src/project/embedded-file.js';
import { filesOf, withDataUrls } from '../../src/project/files.js';
import { LIMITS } from '../../src/project/limits.js';
import { makePdf } from '../support/pdfs.js';
import { quartersPng } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

const written = async (project, format) => (await writeFiles(project, format)).files[0];
const reopened = async (...files) => (await readFiles(files)).project;
const withFiles = (files) => ({
  ...emptyProject(),
  sheets: files.map((file) => ({ ...emptySheet(), image: { file, width: 9, height: 9, kind: 'plan' } })),
});

const ORIGINALS = [
  fileOf('a/Plan #1 ü%.png', quartersPng()),
  fileOf('b/plan #1 Ü%.PNG', quartersPng(50, 50)),
  fileOf('readme.pdf', await makePdf({})),
];

async function sample() {
  const { project } = await readIntoNew(ORIGINALS);
  const [pdf, photo, other] = project.sheets;
  const depth = { width: 30, height: 24, values: new Float32Array(720).fill(2) };
  const name = `"src":"data:image/png;base64,${'A'.repeat(2000)}"`;
  return {
    ...project,
    units: 'ft-in',
    sheets: [pdf, { ...pdf, id: 'twin', name }, withDepth(photo, depth, 'model'), other],
  };
}

test.each(['project', 'zip'])('a project saved as %s opens as it was', async (format) => {
  const project = await sample();
  expect(await reopened(await written(project, format))).toEqual(withDataUrls(project));
  expect(await reopened(await written(withDataUrls(project), format))).toEqual(withDataUrls(project));
});

test('its JSON is plain and whole, with a shared file once', async () => {
  const project = await sample();
  const text = Buffer.from((await written(project, 'project')).bytes).toString();
  expect(parseProject(text)).toEqual(withDataUrls(project));
  expect(text.match(/data:application\/pdf/g)).toHaveLength(1);
  // As PHP writes JSON, and as PowerShell saves it.
  for (const saved of [text.replaceAll('/', '\\/'), Buffer.from(`\uFEFF${text}`, 'utf16le')])
    expect(await reopened(fileOf('a.json', saved))).toEqual(withDataUrls(project));
});

test('its ZIP holds the original files, and opens unzipped or zipped again in a folder', async () => {
  const project = await sample();
  const entries = unzipSync((await written(project, 'zip')).bytes);
  expect(Object.keys(entries)).toEqual([
    'project.measure.json',
    'readme.pdf',
    'Plan #1 ü%.png',
    'Plan #1 ü%.pfm',
    'plan #1 Ü% (2).PNG',
  ]);
  expect(Buffer.compare(entries['Plan #1 ü%.png'], ORIGINALS[0].bytes)).toBe(0);
  const loose = Object.entries(entries).map(([name, bytes]) => ({ name, bytes }));
  for (const files of [loose.toReversed(), [fileOf('again.zip', zipSync({ folder: entries }))]])
    expect(await reopened(...files)).toEqual(withDataUrls(project));
});

test.each(['project', 'zip'])('a %s that is larger than any one file may be opens again', async (format) => {
  const size = format === 'zip' ? 0.34 * LIMITS.fileBytes : 0.26 * LIMITS.fileBytes;
  const files = [1, 2, 3].map((fill) => new EmbeddedFile(new Uint8Array(size).fill(fill), 'image/png'));
  const saved = await written(withFiles(files), format);
  expect(saved.bytes.length).toBeGreaterThan(LIMITS.fileBytes);
  const again = filesOf((await readIntoNew([saved])).project);
  expect(again.map(({ bytes }, i) => Buffer.compare(bytes, files[i].bytes))).toEqual([0, 0, 0]);
});

test('pictures that could not be saved together do not get into one project', () => {
  const bytes = new Uint8Array(LIMITS.fileBytes);
  const [three, four] = [3, 4].map((length) =>
    withFiles(Array.from({ length }, () => new EmbeddedFile(bytes, 'a/b'))),
  );
  checkEdit(emptyProject(), three);
  expect(() => checkEdit(three, four)).toThrow('A project holds at most 1,000 MB of pictures.');
});

test.each([2, 3])('the example of version %i opens whole', async (version) => {
  const text = readFileSync(`test/fixtures/version-${version}.measure.json`, 'utf8');
  expect(await reopened(fileOf('a.json', text))).toEqual({ ...JSON.parse(text), version: 3 });
});

test('a ZIP of version 2 opens as the same project as its JSON', async () => {
  const [json, zip] = ['json', 'zip'].map((ending) =>
    fileOf(`a.${ending}`, readFileSync(`test/fixtures/version-2.measure.${ending}`)),
  );
  expect(await reopened(zip)).toEqual(await reopened(json));
});
