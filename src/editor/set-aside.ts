import { isBlank, withSheetsAdded } from '../project/edits.js';
import { filesOf, withFilesReplaced } from '../project/files.js';
import { isSameData } from '../project/plain-data.js';
import type { Project, Sheet } from '../project/types.js';
import { LocalValues } from '../storage/local.js';
import { UnreadableError, type SetAside } from '../storage/records.js';
import type { Loaded, ProjectStore } from '../storage/store.js';
import { observed, type Changes } from './changes.js';
import { download } from './download.js';
import { exportFiles } from './exporting.js';
import type { StorageHost } from './file-host.js';

export function downloadUnreadable(error: UnreadableError): void {
  download(new Blob([error.content()], { type: 'application/json' }), 'stored.measure.json');
}

const isSameSheet = (one: Sheet, other: Sheet): boolean =>
  isSameData(one, { ...other, id: one.id, rough: one.rough });

/**
 * The project with the sheets of set-aside work that it lacks, and the sheet to show. A restored sheet's id names
 * the revision that it came from, so that the same work is not added again, even after it has been edited.
 */
function withRestored({ project, i18n }: StorageHost, loaded: Loaded): { project: Project; shown: Sheet } {
  const files = filesOf(project);
  const aside = withFilesReplaced(loaded.project, (file) => files.find((own) => own.equals(file)));
  const sheets = aside.sheets.map((sheet) => ({ ...sheet, id: `${sheet.id}@${loaded.record.revision}` }));
  const restored = project.sheets.find(({ id }) => sheets.some((sheet) => sheet.id === id));
  if (restored) return { project, shown: restored };
  const twins = sheets.map((sheet) => project.sheets.find((own) => isSameSheet(own, sheet)));
  const lacking = sheets.filter((sheet, i) => !twins[i] && !isBlank(sheet));
  if (!lacking.length) return { project, shown: twins.find((twin) => twin) ?? project.sheets[0] };
  const lastShown = sheets[aside.sheets.findIndex(({ id }) => id === loaded.sheetId)];
  // Two versions of one sheet have to be told apart in the list of sheets.
  const renamed = lacking.map((sheet) =>
    sheet.name && project.sheets.some(({ name }) => name === sheet.name)
      ? { ...sheet, name: i18n.t('setAside.restoredName', { name: sheet.name }) }
      : sheet,
  );
  return {
    project: withSheetsAdded(project, { ...aside, sheets: renamed }).project,
    shown: lacking.includes(lastShown) ? lastShown : lacking[0],
  };
}

/** The work that could not be stored, or that gave way to other work. Each entry stays until the user deletes it. */
export class SetAsideProjects {
  @observed list: readonly SetAside[] = [];
  /** The key of the entry whose deletion waits to be confirmed. */
  @observed toDelete?: string;
  /** The revision of each entry that the user has been told of, by its key. */
  private readonly announced: LocalValues;

  constructor(
    readonly changes: Changes,
    private readonly host: StorageHost,
    private readonly store: ProjectStore,
  ) {
    this.announced = new LocalValues('announced', store.key);
  }

  /** Whether the entry is the work that this editor shows, which each edit updates. */
  isOwn({ key }: SetAside): boolean {
    return key === this.store.setAsideKey;
  }

  /** Reads the list, and tells the user of entries that are new to them. */
  async refresh(): Promise<void> {
    this.list = await this.store.listSetAside();
    const { notices, i18n, settings } = this.host;
    const unannounced = this.list.filter(
      (entry) => !this.isOwn(entry) && this.announced.read(entry.key) !== String(entry.revision),
    );
    if (!unannounced.length || settings.readonly) return;
    const [{ key, summary }, another] = unannounced;
    notices.show({
      topic: 'set-aside',
      text: i18n.t('setAside.notice', { count: unannounced.length }),
      mild: true,
      actions: summary && !another ? [{ label: 'setAside.restore', run: () => this.restore(key) }] : [],
    });
    // Where this cannot be noted, the user is told again.
    for (const entry of unannounced) this.announced.tryWrite(entry.key, String(entry.revision));
  }

  /** Adds its sheets to the project, as one step to undo. */
  async restore(key: string): Promise<void> {
    const { host } = this;
    const loaded = await this.load(key);
    if (!loaded) return;
    host.endDraft();
    const { project, shown } = withRestored(host, loaded);
    host.notices.clear('set-aside');
    if (project === host.project)
      host.notices.show({ topic: 'set-aside', text: host.i18n.t('setAside.alreadyRestored'), mild: true });
    else host.apply(project);
    host.pictures.allow(loaded.allowed ?? []);
    host.showOpened(shown.id);
  }

  async download(key: string): Promise<void> {
    try {
      const project = (await this.load(key))?.project;
      if (!project) return;
      const [file] = await exportFiles(this.host, 'zip', {}, { project, sheet: project.sheets[0] });
      download(file, file.name);
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      downloadUnreadable(error);
    }
  }

  /** The first call only asks, since this cannot be undone. */
  async remove(key: string): Promise<void> {
    const isConfirmed = this.toDelete === key;
    this.toDelete = isConfirmed ? undefined : key;
    if (!isConfirmed) return;
    await this.store.removeSetAside(key);
    this.announced.remove(key);
    this.host.notices.clear('set-aside');
    await this.refresh();
  }

  /** Nothing if another tab has deleted it. */
  private async load(key: string): Promise<Loaded | undefined> {
    const loaded = await this.store.load(key);
    if (!loaded) await this.refresh();
    return loaded;
  }
}
