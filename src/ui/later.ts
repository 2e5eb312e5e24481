import type { Editor } from '../editor/editor.js';
import { onDemand } from '../on-demand.js';

export const workspace = onDemand(() => import('./workspace.js'));
export const constructKit = onDemand(() => import('./construct/construct.js'));

const waiting = new WeakSet<Editor>();

/** The Construct menu's code. Until that is there it gives nothing, and the editor redraws once it is. */
export function requestKit(editor: Editor): typeof constructKit.current {
  if (constructKit.current || waiting.has(editor)) return constructKit.current;
  waiting.add(editor);
  constructKit.load().then(
    () => editor.changed(),
    (error: unknown) =>
      editor.notices.fail('setup', error, [
        { label: 'action.retry', run: () => waiting.delete(editor) && requestKit(editor) },
      ]),
  );
  return undefined;
}
