import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { CodedError } from '../coded-error.js';
import { fileTitle } from '../formats/file-title.js';
import { EXPORT_FORMATS, writeFiles, type ExportFormat } from '../formats/write/write.js';
import { oneOf, UsageError, type Invocation } from './flags.js';
import { crsText, type Answer, type Work } from './work.js';

const ENDINGS: [RegExp, ExportFormat][] = [
  [/\.measure\.json$/i, 'project'],
  [/\.zip$/i, 'zip'],
  [/\.annotation\.json$/i, 'annotation'],
  [/\.ya?ml$/i, 'camera'],
  [/\.tiff?$/i, 'geotiff'],
  [/\.(\w\ww|wld)$/i, 'world'],
];
const WITH_PICTURE: ExportFormat[] = ['png', 'pdf', 'geotiff', 'kmz'];

function formatOf({ flags: { format, output = '' } }: Invocation): ExportFormat {
  const byEnding =
    ENDINGS.find(([ending]) => ending.test(output))?.[1] ??
    EXPORT_FORMATS.find((name) => output.toLowerCase().endsWith(`.${name}`));
  const chosen = oneOf('format', format, EXPORT_FORMATS) ?? byEnding;
  if (!chosen) throw new UsageError(`Give --format, one of ${EXPORT_FORMATS.join(', ')}.`);
  return chosen;
}

export async function exportFiles(
  { project, sheet, units, notes }: Work,
  invocation: Invocation,
): Promise<Answer | undefined> {
  const {
    paths,
    flags: { output, force, 'to-crs': crs },
  } = invocation;
  const format = formatOf(invocation);
  const graphics = WITH_PICTURE.includes(format)
    ? await (await import('./graphics.js')).loadGraphics(dirname(paths[0]))
    : undefined;
  const written = await writeFiles(project, format, {
    sheetId: sheet.id,
    crs: await crsText(crs),
    units,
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
