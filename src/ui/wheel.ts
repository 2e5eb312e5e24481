/** `'auto'`: inside a page that scrolls, the wheel zooms only once the user has clicked or tabbed into the element. */
export type WheelUse = 'auto' | 'zoom' | 'scroll';

/** How long the hint stays after the last turn of the wheel. */
const HINT_MS = 1200;

function isScrollable(target: EventTarget): boolean {
  if (!(target instanceof Element) || target.scrollHeight <= target.clientHeight + 1) return false;
  const { overflowY } = getComputedStyle(target);
  return target === target.ownerDocument.scrollingElement
    ? !/hidden|clip/.test(overflowY)
    : /auto|scroll/.test(overflowY);
}

/** Keeps the wheel from the maps while it is the page's. Ctrl and the wheel, which is also a pinch, always zooms. */
export function shareWheel(
  element: HTMLElement & { wheel?: WheelUse },
  signal: AbortSignal,
  onHint: (isShown: boolean) => void,
): void {
  let isPressed = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const onWheel = (event: WheelEvent): void => {
    const use = element.wheel ?? 'auto';
    const path = event.composedPath();
    const isOverMap = path.some((target) => target instanceof Element && target.matches('.maplibregl-map'));
    if (use === 'zoom' || event.ctrlKey || event.metaKey || !isOverMap) return;
    const isEngaged = isPressed || element.matches(':focus-within');
    // The page around a frame cannot be seen, and most likely scrolls.
    const pageScrolls = (): boolean =>
      window.parent !== window || path.slice(path.indexOf(element) + 1).some(isScrollable);
    if (use !== 'scroll' && (isEngaged || !pageScrolls())) return;
    event.stopPropagation();
    onHint(use !== 'scroll');
    clearTimeout(timer);
    timer = setTimeout(onHint, HINT_MS, false);
  };
  const onPress = (event: Event): void => {
    isPressed = event.composedPath().includes(element);
  };
  element.addEventListener('wheel', onWheel, { signal, capture: true, passive: true });
  element.ownerDocument.addEventListener('pointerdown', onPress, { signal, capture: true });
}
