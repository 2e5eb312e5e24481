import type { Context } from './context.js';

const carriesFiles = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes('Files');

/** The elements that would take a paste when nothing on the page has the focus. */
const takers = new Set<HTMLElement>();

/** Opens files that are dropped on an element or pasted into it. `onHover` says whether one is over it. */
export function acceptFiles(
  element: HTMLElement,
  { editor, sources }: Context,
  signal: AbortSignal,
  onHover: (over: boolean) => void,
): void {
  const open = (event: Event, files?: FileList): void => {
    if (!editor.mayOpen || !files?.length) return;
    event.preventDefault();
    sources.offer([...files]);
  };
  const over = (event: DragEvent): void => {
    if (!editor.mayOpen || !carriesFiles(event)) return;
    event.preventDefault();
    onHover(true);
  };
  const drop = (event: DragEvent): void => {
    onHover(false);
    open(event, event.dataTransfer?.files);
  };
  const paste = (event: ClipboardEvent): void => {
    const page = element.ownerDocument;
    // Browsers aim a paste at the text selection, wherever the focus is.
    const isUnaimed = takers.size === 1 && page.activeElement === page.body;
    const isOurs = event.composedPath().includes(element) || element.matches(':focus-within') || isUnaimed;
    if (isOurs && !event.defaultPrevented) open(event, event.clipboardData?.files);
  };
  element.addEventListener('dragover', over, { signal });
  element.addEventListener('dragleave', () => onHover(false), { signal });
  element.addEventListener('drop', drop, { signal });
  element.ownerDocument.addEventListener('paste', paste, { signal });
  takers.add(element);
  signal.addEventListener('abort', () => takers.delete(element));
}
