import type { Feedback, ProjectLoading, SaveTracking } from './interfaces.js';
import type { Pictures } from './pictures.js';
import type { Settings } from './settings.js';
import type { Units } from '../units/units.js';

/** What reading files and the browser's store needs of the editor. */
export interface ReadHost extends ProjectLoading, Feedback {
  readonly pictures: Pictures;
}

/** What writing them needs. */
export interface WriteHost extends Pick<ProjectLoading, 'project' | 'sheet'>, SaveTracking, Feedback {
  readonly pictures: Pick<Pictures, 'mayFetch' | 'isAvailable' | 'decode'>;
  readonly settings: Pick<Settings, 'locale' | 'strings'>;
  readonly units: Units;
}
