import type { EmbeddedFile } from '../project/embedded-file.js';
import { endingOf, photosOf, withFilesReplaced } from '../project/files.js';
import { toPlainProject } from '../project/public-copy.js';
import type { Project } from '../project/types.js';
import { CodedError } from '../coded-error.js';
import type { SaveTracking } from './interfaces.js';

/** Where `saveTo()` keeps a project. Each function rejects if it fails. */
export interface BackEnd {
  /** Stores a picture, a PDF or a point's photo, and resolves to the URL that it can be fetched from. */
  putFile(file: File): Promise<string>;
  /** Stores the document, which links to its files by those URLs. */
  putProject(project: Project): Promise<unknown>;
}

/** `loads` tells apart the documents that the page has put in place one after the other. */
export interface Snapshot {
  project: Project;
  loads: number;
}

interface Save extends Snapshot {
  backEnd: BackEnd;
}

/** Sends one element's saves to the page's back end, one at a time and each file once. */
export class BackEndSaves {
  private readonly urls = new WeakMap<EmbeddedFile, string>();
  private last: Promise<unknown> = Promise.resolve();
  /** The save that has not started yet. A later state of the same document takes its place. */
  private waiting?: { save: Save; done: Promise<void> };

  constructor(private readonly host: SaveTracking & Snapshot) {}

  save(backEnd: BackEnd, snapshot: Snapshot): Promise<void> {
    const save = { ...snapshot, backEnd };
    if (this.waiting?.save.loads === save.loads) {
      this.waiting.save = save;
      return this.waiting.done;
    }
    const start = (): Promise<void> => {
      if (this.waiting === turn) this.waiting = undefined;
      return this.send(turn.save);
    };
    const turn = { save, done: this.last.then(start, start) };
    this.waiting = turn;
    return (this.last = turn.done);
  }

  private async send({ backEnd, project, loads }: Save): Promise<void> {
    const { host, urls } = this;
    // A depth map stays inside, since a link to one is not followed.
    const pictures = project.sheets.flatMap(({ image, previous }) => [image, previous]);
    for (const source of [...pictures, ...photosOf(project)]) {
      if (source?.file && !urls.has(source.file)) urls.set(source.file, await upload(backEnd, source.file));
    }
    await backEnd.putProject(toPlainProject(withFilesReplaced(project, (file) => urls.get(file))));
    if (loads === host.loads) host.markSaved(project);
  }
}

async function upload(backEnd: BackEnd, { bytes, type, name }: EmbeddedFile): Promise<string> {
  const file = new File([bytes as Uint8Array<ArrayBuffer>], name || `picture.${endingOf(type)}`, { type });
  const url: unknown = await backEnd.putFile(file);
  if (typeof url === 'string' && url) return url;
  throw new CodedError(
    'invalid-setting',
    `putFile gave "${String(url)}". It has to resolve to the file’s URL.`,
  );
}
