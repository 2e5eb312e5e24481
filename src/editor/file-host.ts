import type { Feedback, ProjectLoading, SaveTracking } from './interfaces.js';
import type { Pictures } from './pictures.js';
import type { SessionState } from './session-state.js';
import type { Settings } from './settings.js';
import type { Units } from '../units/units.js';

/** What reading files needs of the editor. */
export interface ReadHost extends ProjectLoading, Feedback {
  readonly pictures: Pictures;
}

/** What writing them needs. */
export interface WriteHost extends Pick<ProjectLoading, 'project' | 'sheet'>, SaveTracking, Feedback {
  readonly pictures: Pick<Pictures, 'mayFetch' | 'isAvailable' | 'decode'>;
  readonly settings: Pick<Settings, 'lang' | 'locale' | 'strings'>;
  readonly units: Units;
}

/** What keeping the work in the browser needs. */
export interface StorageHost extends ReadHost, Omit<WriteHost, keyof ReadHost> {
  readonly settings: WriteHost['settings'] & Pick<Settings, 'readonly'>;
  readonly session: SessionState;
  readonly dragging: boolean;
  readonly tool: { readonly busy: boolean };
  /** Counts the times that the project was replaced rather than edited. */
  readonly loads: number;
}
