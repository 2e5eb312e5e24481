import { withSheetsAdded } from '../project/edits.js';
import { ProjectStore, UnreadableError, type Saved, type SetAside } from '../storage/store.js';
import { observed, type Changes } from './changes.js';
import { download } from './download.js';
import { exportFiles } from './exporting.js';
import type { ReadHost, WriteHost } from './file-host.js';

async function withStore<Result>(
  key: string,
  work: (store: ProjectStore) => Promise<Result>,
): Promise<Result> {
  const store = new ProjectStore(key);
  return work(store).finally(() => store.close());
}

/** The projects that were in the way of a save. Each stays until the user deletes it. */
export class SetAsideProjects {
  @observed list: readonly SetAside[] = [];
  /** The key of the one whose deletion waits to be confirmed. */
  @observed toDelete?: string;

  constructor(
    readonly changes: Changes,
    private readonly host: ReadHost & WriteHost,
    private readonly store: ProjectStore,
  ) {}

  async refresh(): Promise<void> {
    this.list = await this.store.listSetAside();
  }

  /** Adds its sheets to the project, as one step to undo. */
  async restore(key: string): Promise<void> {
    const { host } = this;
    const saved = await this.load(key);
    if (!saved) return;
    host.endDraft();
    const { project, added } = withSheetsAdded(host.project, saved.project);
    host.apply(project);
    host.pictures.allow(saved.allowed ?? []);
    host.showOpened((added[saved.project.sheets.findIndex(({ id }) => id === saved.sheetId)] ?? added[0]).id);
  }

  async download(key: string): Promise<void> {
    try {
      const project = (await this.load(key))?.project;
      if (!project) return;
      const [file] = await exportFiles(this.host, 'zip', {}, { project, sheet: project.sheets[0] });
      download(file, file.name);
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      download(new Blob([error.content()], { type: 'application/json' }), 'stored.measure.json');
    }
  }

  /** The first call only asks, since this cannot be undone. */
  async remove(key: string): Promise<void> {
    const isConfirmed = this.toDelete === key;
    this.toDelete = isConfirmed ? undefined : key;
    if (!isConfirmed) return;
    await withStore(key, (store) => store.remove());
    await this.refresh();
  }

  /** Nothing if another tab has deleted it. */
  private async load(key: string): Promise<Saved | undefined> {
    const saved = await withStore(key, (store) => store.load());
    if (!saved) await this.refresh();
    return saved;
  }
}
