import { startDrawing } from './lazy-drawing.js';
import { colorsOfPng } from './pictures.js';

/** Works an element or a control as a user would, with real pointer events. */
export class Driver {
  constructor(page, selector = 'geo-image-measure, geo-image-measure-control') {
    this.page = page;
    this.selector = selector;
  }

  get host() {
    return this.page.locator(this.selector).first();
  }

  /** Runs a function in the page with the element as its first argument. */
  run(work, argument) {
    return this.host.evaluate(work, argument);
  }

  get(property) {
    return this.run((element, name) => element[name], property);
  }

  set(properties) {
    return this.run((element, values) => Object.assign(element, values).ready, properties);
  }

  async sheet() {
    return this.run((element) => element.project.sheets.find(({ id }) => id === element.sheetId));
  }

  ready() {
    return this.run(async (element) => {
      await customElements.whenDefined(element.localName);
      await element.ready;
    });
  }

  button(name) {
    return this.host.getByRole('button', { name, exact: typeof name === 'string' });
  }

  async choose(tool) {
    const main = this.button(tool).first();
    if (!(await this.host.locator('.toolbar').getByRole('button', { name: tool, exact: true }).isVisible()))
      await this.button('More').click();
    await main.click();
  }

  /** Picks a format in the Save menu by a pattern for its name, which may be among the other formats. */
  async chooseFormat(name) {
    await this.button('Save').click();
    if (!(await this.button(name).isVisible())) await this.host.getByText('Other formats').click();
    await this.button(name).click();
  }

  /** Picks a format that first asks a question, and waits for that. */
  async askFor(name) {
    await this.chooseFormat(name);
    await this.button('Download').waitFor();
  }

  /** Opens one of the panel's drawers, by its part. */
  async unfold(part) {
    const summary = this.host.locator(`[part=${part}]:not([open]) > summary`);
    await this.host.locator(`[part=${part}]`).waitFor();
    if (await summary.count()) await summary.click();
  }

  /** Opens the fields and further figures of the selected measurement. */
  showDetails() {
    return this.button(/Name, group and more|More figures/).click();
  }

  text(part) {
    return this.host
      .locator(`[part~="${part}"]`)
      .allInnerTexts()
      .then((texts) => texts.join('\n'));
  }

  at(pixel) {
    return this.run((element, point) => element.pixelToClient(point), pixel);
  }

  onMap(lngLat) {
    return this.run(({ map }, position) => {
      const { left, top } = map.getCanvas().getBoundingClientRect();
      const { x, y } = map.project(position);
      return [left + x, top + y];
    }, lngLat);
  }

  look(camera) {
    return this.run(async (element, options) => {
      element.map.jumpTo(options);
      await new Promise((resolve) => element.map.once('idle', resolve));
      await element.ready;
    }, camera);
  }

  async click(...pixels) {
    for (const pixel of pixels) await this.page.mouse.click(...(await this.at(pixel)));
  }

  async clickMap(...positions) {
    for (const position of positions) await this.page.mouse.click(...(await this.onMap(position)));
  }

  async tap(...pixels) {
    for (const pixel of pixels) await this.page.touchscreen.tap(...(await this.at(pixel)));
  }

  /** Between two points of the viewport. `during` runs before the button is released. */
  async drag(from, to, during) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await during?.();
    await this.page.mouse.up();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types into whatever has the focus. */
  async answer(text) {
    await this.page.keyboard.type(text);
    await this.press('Enter');
  }

  /** Draws a measurement and returns it. */
  async draw(tool, ...pixels) {
    await this.choose(tool);
    await this.click(...pixels);
    await this.press('Enter');
    return (await this.get('measurements')).at(-1);
  }

  async openFiles(...files) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button('Open').click()]);
    await chooser.setFiles(files);
    await this.ready();
  }

  /** A screenshot as a function from a point of the viewport to its red, green and blue. */
  async colors() {
    await this.page.evaluate(startDrawing);
    await this.ready();
    return colorsOfPng(await this.page.screenshot()).colorAt;
  }

  /** The main file of an export, as bytes. WebKit's driver cannot catch a download. */
  async exported(format) {
    const url = await this.run(async (element, name) => {
      const reader = new FileReader();
      reader.readAsDataURL((await element.export(name))[0]);
      await new Promise((resolve) => (reader.onloadend = resolve));
      return reader.result;
    }, format);
    return Buffer.from(url.slice(url.lastIndexOf(',') + 1), 'base64');
  }
}
