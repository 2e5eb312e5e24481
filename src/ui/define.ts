/**
 * Registers an element. If another copy of this package has the tag, the class gets a numbered one,
 * because an unregistered element cannot be constructed.
 */
export function define(tag: string, element: CustomElementConstructor): void {
  let free = tag;
  for (let copy = 2; customElements.get(free); copy++) free = `${tag}-${copy}`;
  customElements.define(free, element);
}
