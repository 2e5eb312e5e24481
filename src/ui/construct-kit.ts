import type { Editor } from '../editor/editor.js';

type Kit = typeof import('./construct/construct.js');

let kit: Kit | undefined;
const waiting = new WeakSet<Editor>();

export const loadedKit = (): Kit | undefined => kit;

/** The Construct menu's code. Until that is there it gives nothing, and the editor redraws once it is. */
export function requestKit(editor: Editor): Kit | undefined {
  if (kit || waiting.has(editor)) return kit;
  waiting.add(editor);
  import('./construct/construct.js').then(
    (loaded) => {
      kit = loaded;
      editor.changed();
    },
    (error: unknown) =>
      editor.notices.fail('setup', error, [
        { label: 'action.retry', run: () => waiting.delete(editor) && requestKit(editor) },
      ]),
  );
  return undefined;
}
