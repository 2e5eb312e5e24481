import type { Measurement, Sheet, Space } from '../../project/types.js';
import type { LengthUnit } from '../../units/units.js';
import type { Changes } from '../changes.js';
import type { ToolHost } from '../interfaces.js';
import type { Spot } from '../spot.js';

/** A line of text that a tool waits for. */
export interface ToolInput {
  name: 'length' | 'position' | 'start' | 'name' | 'leg';
  label: string;
  placeholder: string;
  /** What it starts with. */
  value?: string;
  /** Answers to suggest. */
  options?: string[];
  /** The unit of a number that is typed without one, where the user can choose it. */
  unit?: { value: LengthUnit; choose(unit: LengthUnit): void };
  /** Hears the text as it is typed. */
  onType?(text: string): void;
  /** Throws, or rejects, with an error that says what is wrong with the text. */
  answer(text: string): unknown;
}

export interface ToolAction {
  label: string;
  /** Stands in for the label where there is no room. */
  icon?:
    | 'cancel'
    | 'delete'
    | 'gps'
    | 'photo'
    | 'fit'
    | 'pin'
    | 'distance'
    | 'unknown'
    | 'room'
    | 'plus'
    | 'minus'
    | 'join'
    | 'divide'
    | 'box'
    | 'arc'
    | 'name'
    | 'type'
    | 'add'
    | 'place'
    | 'copy';
  primary?: boolean;
  /** It shows as its icon alone, however much room there is. */
  isMinor?: boolean;
  /** Asks for a file of these types first, or if it is empty of any. */
  accept?: string;
  run(file?: File): unknown;
}

/** The drawing and other shapes, the drawing alone, the map beneath it, or nothing. */
export type SnapTargets = 'all' | 'drawing' | 'basemap' | false;

/** What a click on the picture or the map does. A small state machine; the defaults do nothing. */
export abstract class Tool {
  /** What has to be on screen to use it. `'picture'` may lie on the map; `'picture-alone'` is better off it. */
  readonly needs?: 'picture' | 'picture-alone' | 'map' | 'both';
  /** A double click is left to the map, which zooms, and the tool takes its first click back. */
  readonly yieldsDoubleClick: boolean = false;

  constructor(protected readonly host: ToolHost) {}

  get changes(): Changes {
    return this.host.changes;
  }

  /** The next step, in words. */
  abstract get prompt(): string;

  get input(): ToolInput | undefined {
    return undefined;
  }

  get actions(): ToolAction[] {
    return [];
  }

  /** What is being drawn, and the ring of it that grows. `open` while the next click adds to it. */
  get draft(): { shape: Measurement; ring: number; open: boolean } | undefined {
    return undefined;
  }

  /** What it would add to the sheet. Those without a name are only guides. */
  get previews(): readonly Measurement[] {
    return [];
  }

  /** It holds points that are not in the project yet, so undo takes those first. */
  get hasOwnPoints(): boolean {
    return false;
  }

  /** Something is under way that Escape would drop. */
  get busy(): boolean {
    return !!this.draft || this.hasOwnPoints;
  }

  /** What its points are drawn to on a pane. */
  snapsOn(_pane: Space): SnapTargets {
    return 'all';
  }

  /** Where the pointer is, or nothing once it has left. */
  hover(_spot?: Spot): void {}

  tap(_spot: Spot): void {}

  /** A key that no shortcut of the editor has taken, in lower case. Returns whether it is the tool's. */
  press(_key: string, _withCommand: boolean): boolean {
    return false;
  }

  /** Enter. */
  finish(): void {}

  /** Backspace. */
  back(): void {}

  /** Drops what is under way for good. Escape goes through the host, which keeps a drawing for undo. */
  cancel(): void {}

  /** The sheet as it would be had the drawing not been started. */
  withoutDraft(): Sheet {
    return this.host.sheet;
  }

  /** Stops whatever runs in the background. */
  suspend(): void {}

  /** Another tool or sheet takes over: keeps what is complete and drops the rest. */
  leave(): void {
    this.cancel();
  }

  protected get cancelAction(): ToolAction {
    return {
      label: this.host.i18n.t('action.cancel'),
      icon: 'cancel',
      run: () => this.host.cancelTool(),
    };
  }
}

export type ToolFactory = (host: ToolHost) => Tool;
