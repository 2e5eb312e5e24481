// The controls that a tool asks for, as plain data. The interface renders them.

import type { LengthUnit } from '../../units/units.js';

/** The elements of an SVG icon of 24 by 24 units, in Lucide's format. */
export type Icon = [tag: string, attributes: Record<string, string | number | undefined>][];

/** A line of text that a tool waits for. */
export interface ToolInput {
  name: 'length' | 'position' | 'start' | 'name' | 'leg' | 'size' | 'page' | 'declination';
  label: string;
  placeholder: string;
  /** What it starts with. */
  value?: string;
  /** Answers to suggest. */
  options?: string[];
  /** The unit of a number that is typed without one, where the user can choose it. */
  unit?: { value: LengthUnit; choose(unit: LengthUnit): void };
  /** Called with the text as it is typed. */
  onType?(text: string): void;
  /** Throws, or rejects, with an error that says what is wrong with the text. */
  answer(text: string): unknown;
}

export interface ToolAction {
  label: string;
  /** Stands in for the label beside a field, where there is no room. */
  icon?: Icon;
  primary?: boolean;
  /** It leads to a tool that the page does not offer. */
  isWithheld?: boolean;
  /** Asks for a file of these types first. An empty string allows any type. */
  accept?: string;
  /** On a phone, that file comes from the camera. */
  usesCamera?: boolean;
  run(file?: File): unknown;
}

/** Fields in the panel, and what they come to. Submitting the form finishes the tool's work. */
export interface ToolForm {
  title: string;
  /** Whether all points are marked, so that only the fields remain. */
  hasAllPoints: boolean;
  /** Whether it asks for anything besides the points. */
  needsInput: boolean;
  fields: FormField[];
  facts: (readonly [name: string, value: string])[];
  warning?: string;
}

export interface FormField {
  label: string;
  value: string;
  /** Makes the field a choice. */
  options?: (readonly [value: string, label: string])[];
  placeholder?: string;
  isMultiline?: boolean;
  isWide?: boolean;
  isInvalid?: boolean;
  /** Returns whether the previews now show a result, which is then brought into view. */
  set(value: string): boolean;
}
