// What the page lets the user see and do.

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
  return tools === undefined || namesIn(tools).some((name) => isNamed(tool, name));
}
