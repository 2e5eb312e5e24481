// What the page lets the user see and do.

import { isSameData } from '../project/plain-data.js';
import type { Project, Sheet } from '../project/types.js';
import type { Settings } from './settings.js';
import { needsMap, type ToolDescriptor } from './tools/tool.js';

/** What a page can leave out. */
export const PARTS = ['panel', 'open', 'save', 'map'] as const;

/** The names in an attribute's list. */
export const namesIn = (list = ''): string[] => list.split(/[\s,]+/).filter(Boolean);

export const hides = ({ hide }: Settings, part: (typeof PARTS)[number]): boolean =>
  namesIn(hide).includes(part);

export const isNamed = ({ name, plainName }: ToolDescriptor, text: string): boolean =>
  text === name || text === plainName;

/** Whether the settings let the user pick a tool up. */
export function allows(settings: Settings, tool: ToolDescriptor): boolean {
  const { readonly, lockCalibration, tools } = settings;
  if (readonly || (lockCalibration && tool.calibrates)) return false;
  if (needsMap(tool) && hides(settings, 'map')) return false;
  if (tool.opensFiles && hides(settings, 'open')) return false;
  if (tool.usesPanel && hides(settings, 'panel')) return false;
  return tools === undefined || namesIn(tools).some((name) => isNamed(tool, name));
}

/** The fields of a sheet that stay open while the calibration is locked. No figure depends on `rough`. */
const OPEN_FIELDS: readonly string[] = ['measurements', 'name', 'data', 'rough'];

const hasSameCalibration = (one: Sheet, other: Sheet): boolean =>
  (Object.keys({ ...one, ...other }) as (keyof Sheet)[]).every(
    (field) => OPEN_FIELDS.includes(field) || isSameData(one[field], other[field]),
  );

/** Whether the lock forbids the user to go from one project to another. */
export const breaksLock = (
  { lockCalibration }: Settings,
  { sheets: before }: Project,
  { sheets: after }: Project,
): boolean =>
  lockCalibration &&
  (before.length !== after.length || before.some((sheet, index) => !hasSameCalibration(sheet, after[index])));
