import type { Measurement } from '../../project/types.js';
import type { Editor } from '../editor.js';
import type { Spot } from '../spot.js';

/** A line of text that a tool waits for. */
export interface ToolInput {
  name: 'length' | 'position' | 'start';
  label: string;
  placeholder: string;
  /** Answers to suggest. */
  options?: string[];
  /** Throws, or rejects, with an error that says what is wrong with the text. */
  answer(text: string): unknown;
}

export interface ToolAction {
  label: string;
  /** Stands in for the label where there is no room. */
  icon?: 'cancel' | 'delete' | 'gps' | 'photo' | 'fit' | 'pin' | 'distance' | 'unknown';
  primary?: boolean;
  /** Asks for a file of these types first. */
  accept?: string;
  run(file?: File): unknown;
}

/** What a click on the picture or the map does. A small state machine; the defaults do nothing. */
export abstract class Tool {
  /** What has to be on screen to use it. `'picture'` may lie on the map; `'picture-alone'` is better off it. */
  readonly needs?: 'picture' | 'picture-alone' | 'map' | 'both';
  /** Its points are drawn to nearby points and edges. */
  readonly snaps: boolean = true;

  constructor(protected readonly editor: Editor) {}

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

  tap(_spot: Spot): void {}

  /** Enter. */
  finish(): void {}

  /** Backspace. */
  back(): void {}

  /** Escape. */
  cancel(): void {}

  /** Stops whatever runs in the background. */
  rest(): void {}

  /** Another tool or sheet takes over: keeps what is complete and drops the rest. */
  leave(): void {
    this.cancel();
  }

  protected get cancelAction(): ToolAction {
    return { label: this.editor.i18n.translate('action.cancel'), icon: 'cancel', run: () => this.cancel() };
  }
}
