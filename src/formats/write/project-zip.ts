import { downloadZip } from 'client-zip';
import type { EmbeddedFile } from '../../project/embedded-file.js';
import { endingOf, filesOf, mediaTypeOf, withFilesReplaced } from '../../project/files.js';
import type { Sheet } from '../../project/types.js';
import { fileTitle } from '../file-title.js';
import type { Output, WriteContext } from './context.js';
import { checkProjectSize } from './project.js';

const DOCUMENT = 'project.measure.json';
/** More than an entry's two headers take, with its name. */
const ENTRY_BYTES = 1000;

const fold = (name: string): string => name.normalize().toLowerCase();

/** The file's own name where it has one, made safe and unlike those that are `taken`. */
function nameFor(file: EmbeddedFile, sheet: Sheet, taken: ReadonlySet<string>): string {
  const [, title, own] = /^(.+)\.(\w+)$/.exec(file.name ?? '') ?? [];
  const ending = own && mediaTypeOf({ src: `.${own}` }) === file.type ? own : endingOf(file.type);
  const stem = fileTitle({ name: title ?? sheet.name });
  for (let number = 1; ; number++) {
    const name = `${stem}${number > 1 ? ` (${number})` : ''}.${ending}`;
    if (!taken.has(fold(name))) return name;
  }
}

/** The project's JSON beside its original files, which it names by relative URLs. */
export async function write({ project }: Pick<WriteContext, 'project'>): Promise<Output[]> {
  const names = new Map<EmbeddedFile, string>();
  const linked = withFilesReplaced(project, (file, sheet) => {
    if (!names.has(file)) names.set(file, nameFor(file, sheet, new Set([...names.values()].map(fold))));
    return encodeURIComponent(names.get(file)!);
  });
  const json = new TextEncoder().encode(JSON.stringify(linked));
  checkProjectSize(
    json.length,
    filesOf(project).reduce((sum, { bytes }) => sum + bytes.length + ENTRY_BYTES, ENTRY_BYTES),
  );
  // Nothing is compressed. Pictures hardly shrink, and a compressor would add 6 kB to the element's first load.
  const files = [...names].map(([{ bytes }, name]) => ({ name, input: bytes as Uint8Array<ArrayBuffer> }));
  const archive = await downloadZip([{ name: DOCUMENT, input: json }, ...files]).arrayBuffer();
  return [{ ending: '.measure.zip', content: new Uint8Array(archive) }];
}
