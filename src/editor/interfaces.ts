// The editor's interfaces. A tool or a service depends on those that it uses, and never on the editor itself.

import type { TileSet } from '../basemaps/types.js';
import type { PinSource } from '../calibration/types.js';
import type { LngLat } from '../geodesy/types.js';
import type { MessageKey } from '../messages/en/index.js';
import type { Progress } from '../pacer.js';
import type { ItemRef, PointRef } from '../project/points.js';
import type { Survey } from '../project/survey.js';
import type { Measurement, Project, Sheet } from '../project/types.js';
import type { I18n } from '../i18n/i18n.js';
import type { Notices } from './notices.js';

export interface ProjectView {
  readonly project: Project;
  /** The sheet that is shown. */
  readonly sheet: Sheet;
  readonly survey: Survey;
  shape(id?: string): Measurement | undefined;
}

/** A place in the history. */
export type Checkpoint = symbol;

export interface ProjectEditing extends ProjectView {
  readonly checkpoint: Checkpoint;
  /**
   * The user's edit. One that passes a limit is refused with a notice, and then this returns false.
   * Edits with the same `gesture` in a row are undone as one.
   */
  edit(sheet: Sheet, gesture?: unknown): boolean;
  editProject(project: Project, gesture?: unknown): boolean;
  /** Makes one step of all edits since the checkpoint, or none if they came to nothing. */
  mergeSince(checkpoint: Checkpoint): void;
}

/** How files, the browser's store and the page's code change the project. */
export interface ProjectLoading extends ProjectView {
  readonly canUndo: boolean;
  /** Replaces the project and forgets its history. */
  load(project: Project, sheetId?: string): void;
  /**
   * An edit by a file or by the page. It can be made again, so it does not count as unsaved work.
   * @throws ProjectError if it passes a limit.
   */
  apply(project: Project): void;
  showSheet(id: string): void;
  /** Shows a sheet that files were opened into, and fits it into the view. */
  showOpened(id: string): void;
  /** Keeps what is being drawn if it is complete, and drops it otherwise. */
  endDraft(): void;
  forgetHistory(): void;
}

export interface SaveTracking {
  /** Records which project is safe in a file or in the store. Without an argument, none is. */
  markSaved(project?: Project): void;
}

export type Selection = ItemRef & Partial<PointRef>;

export interface Selecting {
  readonly selection?: Selection;
  readonly selectedShape?: Measurement;
  /** The selected measurement and those that were added to it. */
  readonly selectedShapes: readonly Measurement[];
  select(selection?: Selection): void;
  /** Selects just these measurements. */
  selectShapes(ids: readonly string[]): void;
  mayEdit(item: ItemRef): boolean;
}

export interface Feedback {
  readonly i18n: I18n;
  readonly notices: Notices;
}

/** What the map of the world shows. */
export interface MapView {
  /** Clockwise from the top left. */
  corners: LngLat[];
  /** Top first. */
  tileSets: TileSet[];
  /** The basemap as a source of pins. */
  source?: PinSource;
  /** Fits some positions into the view. */
  show(extent: readonly LngLat[]): void;
}

export interface TaskQueue {
  /** Runs long work after all that is queued, with progress and a way to cancel. */
  run<Result>(label: MessageKey, work: (progress: Progress) => Promise<Result>): Promise<Result>;
}
