import type { LitElement } from 'lit';
import type { PlainToolName, ToolName } from '../editor/tools/index.js';

/** Only comparing two generic functions tells a `readonly` property from a writable one. */
type IsSame<One, Other> =
  (<T>() => T extends One ? 1 : 2) extends <T>() => T extends Other ? 1 : 2 ? true : false;

/** A callback property is optional, so it does not count as a method. */
type IsSettable<Host, Key extends keyof Host> = Host[Key] extends (...values: never[]) => unknown
  ? false
  : IsSame<Pick<Host, Key>, { -readonly [Own in keyof Pick<Host, Key>]: Host[Own] }>;

/** The properties of the element or the control that a page can set, all optional. */
export type Settable<Host> = {
  [
    Key in keyof Host as Key extends keyof LitElement
      ? never
      : IsSettable<Host, Key> extends true
        ? Key
        : never
  ]?: Key extends 'tool' ? ToolName | PlainToolName : Host[Key];
};
