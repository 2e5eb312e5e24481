import { X } from 'lucide';
import type { LngLat } from '../../geodesy/types.js';
import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Opening } from '../../measure/shape.js';
import type { Picture } from '../../image/picture.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { ItemRef } from '../../project/points.js';
import type { Measurement, Sheet, Space } from '../../project/types.js';
import type { Changes, Observable } from '../changes.js';
import type { ShownDrawing } from '../drawing/shown-drawing.js';
import type { Feedback, MapView, ProjectEditing, Selecting } from '../interfaces.js';
import type { LivePosition } from '../live-position.js';
import type { Pictures } from '../pictures.js';
import type { RecentInput } from '../recent-input.js';
import type { Settings } from '../settings.js';
import type { Spot } from '../spot.js';
import type { Icon, ToolAction, ToolForm, ToolInput } from './controls.js';

/** All that the interface knows of a tool before it is picked up. */
export interface ToolDescriptor<Name extends string = string> {
  readonly name: Name;
  /** Another name that a page may call it by, after its label. */
  readonly plainName?: string;
  readonly label: MessageKey;
  readonly icon: Icon;
  /** The letter that picks it up, in lower case. */
  readonly key?: string;
  readonly offeredIn: readonly ToolPlace[];
  /**
   * What has to be on screen. `'picture'` may lie on the map, whereas `'picture-alone'` prefers its own pane.
   * A tool that needs nothing also works on a map without a picture.
   */
  readonly needs?: 'picture' | 'picture-alone' | 'picture-on-map' | 'picture-beside-map';
  /** It changes the scale, the position or the picture, and so is not offered while those are locked. */
  readonly calibrates?: boolean;
  /** Prompts name it as a way to measure. */
  readonly isSuggested?: boolean;
  /** Its fields are in the panel, so it is not offered without that. */
  readonly usesPanel?: boolean;
  /** It is not offered where the page hides Open. */
  readonly opensFiles?: boolean;
  /** Whether it has a use on a sheet. Elsewhere its button is left out. */
  suits?(sheet: Sheet): boolean;
  create(host: ToolHost): Tool;
  /** Gives the tool a menu of its own, whose entries load when it is first opened. */
  loadVariants?(): Promise<ToolVariants>;
}

/** Variants of one tool, under headings. They share its name, and differ in their label. */
export type ToolVariants = readonly (readonly [heading: MessageKey, variants: readonly ToolDescriptor[]])[];

/** A group of the toolbar or of its More menu, the empty screen, a part of the panel, or beside a prompt. */
export type ToolPlace =
  | 'toolbar'
  | 'toolbar.calibrate'
  | `more.${'photo' | 'measure' | 'site' | 'calibrate' | 'picture'}`
  | 'welcome'
  | `prompt.${'scale' | 'pin' | 'trace'}`
  | `panel.${'changes' | 'references' | 'north' | 'area' | 'walls'}`;

/** Checks a descriptor, and keeps its name as a literal type. */
export const defineTool = <Name extends string>(descriptor: ToolDescriptor<Name>): ToolDescriptor<Name> =>
  descriptor;

export const needsMap = ({ needs }: ToolDescriptor): boolean =>
  needs === 'picture-on-map' || needs === 'picture-beside-map';

export const isUsableOn = ({ image }: Sheet, { needs }: ToolDescriptor): boolean => !needs || !!image;

/** What a tool may use of the editor. */
export interface ToolHost extends Observable, ProjectEditing, Selecting, Feedback {
  readonly settings: Settings;
  configure(changes: Partial<Settings>): void;
  readonly recent: RecentInput;
  readonly live: LivePosition;
  readonly pictures: Pick<Pictures, 'current' | 'missing' | 'loaded' | 'isAvailable' | 'decode'>;
  /** Whether there is a pane for the picture beside the map. */
  readonly showsPictureAlone: boolean;
  readonly drawing?: ShownDrawing;
  /** The group that new shapes join. Empty means none, and undefined that of the last shape of their type. */
  readonly newGroup?: string;
  /**
   * What the tool in hand has stored with its edits. Undo and redo take it along, so all state that outlasts an edit
   * and changes a later result belongs here.
   */
  readonly toolState: unknown;
  /** `edit`, with a new `toolState` in the same step. */
  editWithState(sheet: Sheet, state: unknown): boolean;
  clearToolState(): void;
  /** Adds or replaces measurements that are finished, in one step, and selects the first. */
  putShapes(shapes: readonly Measurement[], options?: { state?: unknown; putsToolDown?: boolean }): boolean;
  offers(tool: ToolDescriptor): boolean;
  readonly mayCalibrate: boolean;
  toolsIn(place: ToolPlace): ToolDescriptor[];
  /** The tool in hand. */
  readonly tool: Tool;
  setTool(tool: ToolDescriptor): void;
  /** Creates a tool anew if it is still in hand, and returns the new one. */
  renewIfInHand(tool: Tool): Tool | undefined;
  /** Goes back to selecting. */
  putToolDown(): void;
  /** Drops what is under way. Undo brings a draft back. */
  cancelTool(): void;
  /** Brings the tool's form into view. */
  showToolForm(): void;
  /** Fits a part of the picture into the view. */
  showBox(box: Box): void;
  /** The map of the world once its basemap is in place. Nothing if it is not on screen. */
  mapView(): Promise<MapView | undefined>;
  /** Has screen readers say a text. */
  announce(text: string): void;
}

/** What the pointer does. `'mark'` calls `tap` and may drag, `'drag'` only drags, and the others act on the selection. */
export type PointerMode = 'mark' | 'drag' | 'select' | 'extend-selection' | 'move-selection';

/** One drag of a tool. All of its edits make one step of the history. */
export interface ToolDrag {
  /** May return the sheet as the drag leaves it so far. `sheet` is without the drag's earlier moves. */
  move(spot: Spot, sheet: Sheet): Sheet | undefined;
  /** The pointer was released. A drag that is given up aborts the tool's signal instead. */
  end?(): void;
}

/** How a tool changes what the panes show. */
export interface ToolDisplay {
  /** The half of a pin that is marked so far. */
  pendingPin?: { space: Space; point: Point };
  /** The position that is proposed for it. */
  partner?: LngLat;
  /** The sheet with pins that the user has yet to accept. The panes show its pins and its place. */
  proposedSheet?: Sheet;
  /** The pixels by which the picture can be dragged. */
  grips?: readonly Point[];
  /** A pixel that the user has clicked, and that nothing else shows. */
  marker?: Point;
  /** The doors and windows of all areas show. Those of the selected one are named, and one may stand out. */
  showsAllOpenings?: boolean;
  chosenOpening?: Opening;
  /** Work is under way, of which `share` is done if that is known. */
  progress?: { share?: number };
  /** A live figure to read at arm's length, with an arrow that is turned so many degrees clockwise from ahead. */
  readout?: { text: string; turn?: number };
  /** The most opaque that the picture may be on the map. */
  maxOpacity?: number;
  /** Points out where a further reference would help most. */
  showsWeakestSpot?: boolean;
  ignoresCrop?: boolean;
  /** It is shown in place of the sheet's picture, and has that one's size. */
  picture?: Picture;
  /** The references and the measurements are left out. */
  hidesWork?: boolean;
  /** It leads to the shapes under which the drawing has changed, so nothing else need. */
  pointsOutChanges?: boolean;
  /** A picture without a place is laid on the map however far out the view is. */
  laysPictureAnywhere?: boolean;
}

/** The drawing and other shapes, the drawing alone, the map beneath it, or nothing. False if it places no points. */
export type SnapTargets = 'all' | 'drawing' | 'basemap' | 'nothing' | false;

/** What the pointer and the keys do on the picture or the map. It is a small state machine whose defaults do nothing. */
export abstract class Tool {
  /** A double click is left to the map, which zooms, and the tool takes its first click back. */
  readonly yieldsDoubleClick: boolean = false;
  /** The list of the sheet whose points can be dragged while the tool is in hand. */
  readonly editedList?: ItemRef['list'];
  private work = new AbortController();

  constructor(protected readonly host: ToolHost) {}

  get changes(): Changes {
    return this.host.changes;
  }

  /** Aborts when the tool is put down, or its work is cancelled or undone. Work that starts later gets a new signal. */
  get signal(): AbortSignal {
    return this.work.signal;
  }

  get pointerMode(): PointerMode {
    return 'mark';
  }

  get display(): ToolDisplay {
    return {};
  }

  get form(): ToolForm | undefined {
    return undefined;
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

  /** Whether it has input that is not in the project yet, which undo takes back first. */
  get hasOwnPoints(): boolean {
    return false;
  }

  /** Something is under way that Escape would drop. */
  get busy(): boolean {
    return !!this.draft || this.hasOwnPoints;
  }

  /** Input that is worth keeping through a reload although it is not in the project, as plain JSON. */
  get unfinishedInput(): unknown {
    return undefined;
  }

  /** Takes an `unfinishedInput` up again. Another release may have stored it, so its shape has to be checked. */
  resume?(input: unknown): void;

  /** What its points snap to on a pane. */
  snapsOn(_pane: Space): SnapTargets {
    return 'all';
  }

  /** Where the pointer is, or nothing once it has left. */
  hover(_spot?: Spot): void {}

  tap(_spot: Spot): void {}

  /** What a press at a spot would drag. Without a drag, the press pans the map. */
  grab?(spot: Spot): ToolDrag | undefined;

  /** An arrow key in the mode `'drag'`. `step` moves a position by one press. Returns whether the tool used the key. */
  nudge?(step: (position: LngLat) => LngLat): boolean;

  /** A key that no shortcut of the editor has taken, in lower case. Returns whether it is the tool's. */
  press(_key: string, _withCommand: boolean): boolean {
    return false;
  }

  /** Called for Enter. */
  finish(): void {}

  /** Called for Backspace, and for undo while `hasOwnPoints`. */
  back(): void {}

  /** Drops what is under way for good. Escape goes through the host, which keeps a drawing for undo. */
  cancel(): void {}

  /** The sheet as it would be had the drawing not been started. */
  withoutDraft(): Sheet {
    return this.host.sheet;
  }

  /** Stops whatever runs in the background. */
  abort(): void {
    const { work } = this;
    this.work = new AbortController();
    work.abort();
  }

  /** Another tool or sheet takes over: keeps what is complete and drops the rest. */
  leave(): void {
    this.cancel();
  }

  /** Goes on with a value, at once or when it comes. If the work is aborted meanwhile, the value or error is dropped. */
  protected unlessAborted<Value>(value: Value | Promise<Value>, then: (value: Value) => unknown): unknown {
    const { signal } = this;
    if (!(value instanceof Promise)) return then(value);
    return value.then(
      (result) => signal.aborted || then(result),
      (error: unknown) => signal.aborted || Promise.reject(error),
    );
  }

  /** A text that names the main measuring tools on offer, as `{tools}`. */
  protected suggestTools(key: MessageKey): string {
    const { sheet, i18n } = this.host;
    const labels = this.host
      .toolsIn('toolbar')
      .filter((tool) => tool.isSuggested && isUsableOn(sheet, tool))
      .map(({ label }) => i18n.t(label));
    return i18n.t(key, { tools: labels.length ? { oneOf: labels } : i18n.t('tool.any') });
  }

  /** A button that picks up another tool. It is left out while that tool is not on offer. */
  protected switchAction(tool: ToolDescriptor, label = tool.label): ToolAction {
    const { host } = this;
    return {
      label: host.i18n.t(label),
      isWithheld: !host.offers(tool),
      run: () => host.setTool(tool),
    };
  }

  /** Buttons for the other ways to pin the picture. */
  protected get pinningActions(): ToolAction[] {
    return this.host.toolsIn('prompt.pin').map((tool) => this.switchAction(tool));
  }

  /** `switchAction`, for the step that the user should take next. */
  protected nextStepAction(tool: ToolDescriptor, label = tool.label): ToolAction {
    return { ...this.switchAction(tool, label), primary: true };
  }

  protected get cancelAction(): ToolAction {
    return {
      label: this.host.i18n.t('action.cancel'),
      icon: X,
      run: () => this.host.cancelTool(),
    };
  }
}
