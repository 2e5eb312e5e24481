import type { CSSResult, TemplateResult } from 'lit';
import type { Editor } from '../editor/editor.js';
import type { Sources } from '../editor/sources.js';
import type { ToolDescriptor, ToolVariants } from '../editor/tools/tool.js';
import type { Pane } from '../map/pane.js';
import type { Measurement } from '../project/types.js';
import type { Folds } from './folds.js';
import type { LazyPart } from './lazy-part.js';
import type { OverlapChecks } from './overlap-checks.js';

/** What loads once the panel has something to show. */
interface PanelContents {
  contents(context: Context): TemplateResult;
  contentStyles: CSSResult;
  handleSummary(editor: Editor): TemplateResult | undefined;
  verdictChip(context: Context): unknown;
}

/** What the templates work with. */
export interface Context {
  editor: Editor;
  sources: Sources;
  profiles: LazyPart<{ profileEditor(editor: Editor, shape: Measurement): unknown }>;
  fileQuestions: LazyPart<{ fileQuestion(context: Context): unknown }>;
  /** The entries of a tool's own menu. */
  variantsOf(tool: ToolDescriptor): LazyPart<ToolVariants>;
  overlaps: OverlapChecks;
  panelContents: LazyPart<PanelContents>;
  folds: Folds;
  /** The panes on screen, the picture's first. */
  panes: readonly Pane[];
  root: ParentNode;
  panelOpen: boolean;
  togglePanel(): void;
  /** Switches from the picture to the map, where there are both. */
  showMap?(): void;
  /** Renders pending changes now. */
  flush(): void;
  /** Opens the browser's file picker. */
  pickFiles(
    options: { accept: string; multiple?: boolean; usesCamera?: boolean },
    then: (files: File[]) => unknown,
  ): void;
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

/** Focuses the pane on which the next point is marked. */
export function focusPane(context: Context, options?: { focusVisible: boolean }): void {
  context.flush();
  context.panes[0]?.map.getCanvas().focus({ preventScroll: true, ...options });
}

export function pickUpTool(context: Context, tool: ToolDescriptor): void {
  context.editor.setTool(tool);
  focusPane(context);
}

/** Accepts any file: sidecars have too many extensions to list, and a phone greys out those that it does not know. */
export function askForFiles({ pickFiles, sources }: Context): void {
  pickFiles({ accept: '', multiple: true }, (files) => sources.offer(files));
}
