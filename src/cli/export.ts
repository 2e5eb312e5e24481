import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { CodedError } from '../coded-error.js';
import { fileTitle } from '../formats/file-title.js';
import { EXPORT_FORMATS, writeFiles, type ExportFormat } from '../formats/write/write.js';
import { canonicalTag } from '../messages/languages.js';
import { EmbeddedFile } from '../project/embedded-file.js';
import { mediaTypeOf, withLinksReplaced } from '../project/files.js';
import type { Project } from '../project/types.js';
import { oneOf, UsageError, type Invocation } from './flags.js';
import { crsText, type Answer, type Work } from './work.js';

const ENDINGS: [RegExp, ExportFormat][] = [
  [/\.measure\.json$/i, 'project'],
  [/\.summary\.csv$/i, 'summary'],
  [/\.marked\.pdf$/i, 'marked-pdf'],
  [/\.zip$/i, 'zip'],
  [/\.annotation\.json$/i, 'annotation'],
  [/\.ya?ml$/i, 'camera'],
  [/\.tiff?$/i, 'geotiff'],
  [/\.(\w\ww|wld)$/i, 'world'],
];
const WITH_PICTURE: ExportFormat[] = ['png', 'pdf', 'marked-pdf', 'geotiff', 'kmz'];

function formatOf({ flags: { format, output = '' } }: Invocation): ExportFormat {
  const byEnding =
    ENDINGS.find(([ending]) => ending.test(output))?.[1] ??
    EXPORT_FORMATS.find((name) => output.toLowerCase().endsWith(`.${name}`));
  const chosen = oneOf('format', format, EXPORT_FORMATS) ?? byEnding;
  if (!chosen) throw new UsageError(`Give --format, one of ${EXPORT_FORMATS.join(', ')}.`);
  return chosen;
}

/** A page is copied as vectors only from a PDF that the project holds. */
async function withLinkedPdfs(project: Project, folder: string): Promise<Project> {
  const { bytesOf } = await import('./graphics.js');
  const files = new Map<string, EmbeddedFile>();
  for (const { image } of project.sheets)
    if (image?.src && mediaTypeOf(image) === 'application/pdf' && !files.has(image.src))
      files.set(image.src, new EmbeddedFile(await bytesOf(image, folder), 'application/pdf'));
  return withLinksReplaced(project, (link) => files.get(link) ?? link);
}

export async function exportFiles(
  { project, sheet, units, notes }: Work,
  invocation: Invocation,
): Promise<Answer | undefined> {
  const {
    paths,
    flags: { output, force, 'to-crs': crs, from, to, appendix, lang },
  } = invocation;
  const format = formatOf(invocation);
  if (lang !== undefined && !canonicalTag(lang))
    throw new UsageError(`--lang is "${lang}". Give a language tag, such as de or pt-BR.`);
  const graphics = WITH_PICTURE.includes(format)
    ? await (await import('./graphics.js')).loadGraphics(dirname(paths[0]))
    : undefined;
  const whole = format === 'marked-pdf' ? await withLinkedPdfs(project, dirname(paths[0])) : project;
  const written = await writeFiles(whole, format, {
    sheetId: sheet.id,
    crs: await crsText(crs),
    units,
    paper: oneOf('paper', invocation.flags.paper, ['a4', 'letter']),
    lang,
    report: { from, to, appendix },
    graphics,
  });
  notes.push(...written.notes);
  if (output === '-') return void process.stdout.write(written.files[0].bytes);
  const stem = output?.replace(/\.[^./\\]*$/, '');
  const files = written.files.map(({ name, bytes }, i) => ({
    bytes,
    path: !output ? name : i ? stem + name.slice(fileTitle(sheet).length) : output,
  }));
  for (const { path } of files) {
    if (paths.some((input) => resolve(input) === resolve(path)))
      throw new CodedError('exists', `${path} is one of the files read. Give another --output.`);
    if (!force && existsSync(path))
      throw new CodedError('exists', `${path} exists. Give --force to replace it.`);
  }
  for (const { path, bytes } of files) {
    await writeFile(path, bytes).catch((error: Error) => {
      throw new CodedError('unwritable', `${path} could not be written (${error.message.split(',')[0]}).`);
    });
  }
  return { json: { files: files.map(({ path }) => path) }, lines: files.map(({ path }) => `Wrote ${path}`) };
}
