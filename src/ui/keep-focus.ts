/**
 * Renders. If that removes or disables what had the focus, the focus goes to the part with `tabindex="-1"` and the
 * class `focus-home`. It would otherwise fall to the page, where our keys do nothing and Tab starts from the top.
 */
export function keepingFocus(root: ShadowRoot | null, render: () => void): void {
  const focused = root?.activeElement;
  render();
  if (!root || !focused || (focused.isConnected && !focused.matches(':disabled, [inert] *'))) return;
  if (!root.activeElement || root.activeElement === focused)
    root.querySelector<HTMLElement>('.focus-home')?.focus({ preventScroll: true });
}
