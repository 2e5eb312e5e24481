import { remove } from '../editor/remove.js';
import { focusPane, pickUpTool, type Context } from './context.js';

/** Escape undoes one layer of state at a time. */
function escape(context: Context): boolean {
  const { editor, panes } = context;
  if (panes.some((pane) => pane.abandonDrag())) return true;
  if (editor.naming || editor.tool.input?.name === 'leg') {
    if (editor.naming) editor.setNaming(false);
    else editor.tool.back();
    focusPane(context);
  } else if (editor.tool.busy) {
    editor.cancelTool();
    focusPane(context);
  } else if (editor.hasToolInHand) editor.putToolDown();
  else if (editor.selection) editor.select();
  else return false;
  return true;
}

function act(context: Context, event: KeyboardEvent, target: Element): boolean {
  const { editor } = context;
  const key = event.key.toLowerCase();
  if (target.closest('dialog')) return false;
  if (key === 'escape')
    return (
      !target.closest('.panel :is(input, textarea), select') &&
      !target.parentElement?.querySelector(':popover-open') &&
      !target.closest('[popover]') &&
      escape(context)
    );
  const isTyping =
    (target as HTMLElement).isContentEditable ||
    target.matches('textarea, select, input:not([type=checkbox], [type=range], [type=color])');
  if (isTyping || editor.settings.readonly || editor.dragging || event.altKey) return false;
  if (event.ctrlKey || event.metaKey) {
    if (key !== 'z' && key !== 'y') return editor.tool.press(key, true);
    editor[key === 'y' || event.shiftKey ? 'redo' : 'undo']();
  } else if (key === 'enter') {
    if (!editor.tool.busy || target.matches('button:not(.mark), summary, a')) return false;
    editor.tool.finish();
  } else if (key === 'backspace' || key === 'delete') {
    if (editor.tool.busy) editor.tool.back();
    else if (editor.selection) remove(editor);
    else return false;
    focusPane(context);
  } else if ((key === 'n' || key === 'f2') && editor.nameable) {
    editor.setNaming(true);
    // The field has to exist before the next key is pressed.
    context.flush();
  } else {
    // A page's own tool comes last, and wins.
    const tool = editor.tools.findLast((one) => one.key === key && editor.offers(one));
    if (!tool) return editor.tool.press(key, false);
    pickUpTool(context, tool);
  }
  return true;
}

/** For keys pressed inside one element or map, so that two on a page never hear each other's. */
export function onShortcut(context: Context, event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || !event.key) return;
  if (act(context, event, event.composedPath()[0] as Element)) event.preventDefault();
}
