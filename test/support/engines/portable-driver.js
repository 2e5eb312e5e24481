import { vi } from 'vitest';
import { Driver } from '../driver.js';

const HOST = `document.querySelector('geo-image-measure, geo-image-measure-control')`;

/** For `vi.waitFor`, in milliseconds. It is reached only where the test fails anyway. */
const WAITING = { timeout: 60_000, interval: 100 };

/** Runs in the page: the middle of the button with that name, if a click there would hit it. */
function middleOfButton({ shadowRoot }, [source, flags]) {
  const name = new RegExp(source, flags);
  for (const button of shadowRoot.querySelectorAll('button:enabled')) {
    const labels = [button.ariaLabel, button.title, button.innerText];
    if (!labels.some((label) => label && name.test(label.trim())) || !button.checkVisibility()) continue;
    button.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const { x, y, width, height } = button.getBoundingClientRect();
    const middle = [x + width / 2, y + height / 2];
    if (button.contains(shadowRoot.elementFromPoint(...middle))) return middle;
  }
  return null;
}

/** A `Driver` over the few commands that Firefox and WebKit both take. It has no Playwright locators, and no touch. */
export class PortableDriver extends Driver {
  /** @param folder Holds the files that are opened. */
  constructor(page, folder) {
    super(page);
    this.folder = folder;
  }

  /** The argument and the result travel as JSON, so that both browsers give the same. */
  async run(work, argument) {
    const call = `(${work})(${HOST}, ${JSON.stringify(argument)})`;
    const json = await this.page.evaluate(`(async () => JSON.stringify({ value: await ${call} }))()`);
    return JSON.parse(json).value;
  }

  #middleOf(name) {
    const { source, flags } =
      typeof name === 'string' ? new RegExp(`^${name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`) : name;
    return this.run(middleOfButton, [source, flags]);
  }

  button(name) {
    const find = async () => {
      const middle = await this.#middleOf(name);
      if (!middle) throw new Error(`No button ${name} can be clicked`);
      return middle;
    };
    return { click: async () => this.page.mouse.click(...(await vi.waitFor(find, WAITING))) };
  }

  async choose(tool) {
    if (!(await this.#middleOf(tool))) await this.button('More').click();
    await this.button(tool).click();
    // A tool may bring the map beside the picture, which moves every pixel.
    await this.ready();
  }

  text(part) {
    return this.run(
      ({ shadowRoot }, name) =>
        [...shadowRoot.querySelectorAll(`[part~="${name}"]`)].map(({ innerText }) => innerText).join('\n'),
      part,
    );
  }

  /** Hands the files to the input behind the Open button, since the system's dialog cannot be driven. */
  async openFiles(...files) {
    const paths = files.map(({ name, buffer }) => this.folder.path(this.folder.put(name, buffer)));
    const before = await this.sheet();
    await this.page.setFiles(`${HOST}.shadowRoot.querySelector('#files')`, paths);
    await vi.waitUntil(async () => JSON.stringify(await this.sheet()) !== JSON.stringify(before), WAITING);
    await this.ready();
  }
}
