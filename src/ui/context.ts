import type { Editor } from '../editor/editor.js';
import type { Sources } from '../editor/sources.js';
import type { ToolDescriptor, ToolVariants } from '../editor/tools/tool.js';
import type { Pane } from '../map/pane.js';
import type { Measurement } from '../project/types.js';
import type { LazyPart } from './lazy-part.js';
import type { OverlapChecks } from './overlap-checks.js';

/** The editor of a length's heights. */
export interface ConstructKit {
  profileEditor(editor: Editor, shape: Measurement): unknown;
}

/** What the templates work with. */
export interface Context {
  editor: Editor;
  sources: Sources;
  constructKit: LazyPart<ConstructKit>;
  /** The entries of a tool's own menu. */
  variantsOf(tool: ToolDescriptor): LazyPart<ToolVariants>;
  overlaps: OverlapChecks;
  /** Those on screen, the picture's first. */
  panes: readonly Pane[];
  root: ParentNode;
  panelOpen: boolean;
  togglePanel(): void;
  /** Renders pending changes now. */
  flush(): void;
  /** Opens the browser's file picker. */
  pickFiles(options: { accept: string; multiple?: boolean }, then: (files: File[]) => unknown): void;
}

/** Runs something that the user asked for and tells them if it fails. Returns whether it went well so far. */
export function attempt({ notices }: Pick<Editor, 'notices'>, work: () => unknown): boolean {
  const fail = (error: unknown): void => notices.failWithRetry('tool', error, work);
  try {
    notices.clear('tool');
    Promise.resolve(work()).catch(fail);
    return true;
  } catch (error) {
    fail(error);
    return false;
  }
}

/** Hands the keyboard to where the next point goes. */
export function focusPane(context: Context, options?: { focusVisible: boolean }): void {
  context.flush();
  context.panes[0]?.map.getCanvas().focus({ preventScroll: true, ...options });
}

export function pickUpTool(context: Context, tool: ToolDescriptor): void {
  context.editor.setTool(tool);
  focusPane(context);
}

/** Sidecars have too many endings to list, and a phone greys out what it does not know. */
export function askForFiles({ pickFiles, sources }: Context): void {
  pickFiles({ accept: '', multiple: true }, (files) => sources.offer(files));
}
