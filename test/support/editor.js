import { Changes } from '../../src/editor/changes.js';
import { Editor } from '../../src/editor/editor.js';
import { emptyProject } from '../../src/project/edits.js';

/** A click on the picture, shown at its own size. */
export const spotAt = (point, more) => ({
  pane: 'image',
  image: { space: 'image', point, sigma: 0.5 },
  onPicture: true,
  touch: false,
  repeated: false,
  pixelStep: 1,
  distanceTo: (_, [x, y]) => Math.hypot(x - point[0], y - point[1]),
  ...more,
});

/** A click on the map beside the picture. */
export const spotOnMap = (point, more) =>
  spotAt(point, {
    pane: 'world',
    image: undefined,
    world: { space: 'world', point, sigma: 0.1 },
    onPicture: false,
    beneath: { space: 'world', point, sigma: 0.1 },
    distanceTo: () => Infinity,
    ...more,
  });

/** A known distance that makes a pixel 10 cm. */
export const SCALE = { id: 'scale', from: [100, 30], to: [900, 30], meters: 80, enabled: true };

/** An editor with a plan of 1,000 by 800 pixels, and the ways in which a user works it. */
export function editorWith(sheet = {}) {
  const events = [];
  const editor = new Editor(new Changes(() => {}), (type, detail) => events.push({ type, ...detail }), true);
  const project = emptyProject();
  const image = { width: 1000, height: 800, kind: 'plan' };
  editor.load({ ...project, sheets: [{ ...project.sheets[0], image, ...sheet }] });
  // What the sheet starts with is no news to a test.
  events.length = 0;
  const user = {
    editor,
    events,
    click: (...pixels) => pixels.forEach((pixel) => editor.tool.tap(spotAt(pixel))),
    /** Marks points with a tool. */
    mark(tool, ...pixels) {
      editor.setTool(tool);
      user.click(...pixels);
    },
    /** Picks an entry of the Construct menu. */
    async construct(recipe) {
      const groups = await editor.tools.find(({ name }) => name === 'construct').loadVariants();
      editor.setTool(
        groups.flatMap(([, variants]) => variants).find(({ label }) => label.endsWith(`.${recipe}`)),
      );
    },
    /** Types into the fields of the tool's form, from the first on. */
    fill: (...texts) => texts.forEach((text, i) => editor.tool.form.fields[i].set(text)),
    /** Draws a measurement and returns its figure. */
    draw(tool, ...pixels) {
      user.mark(tool, ...pixels);
      editor.tool.finish();
      return user.figures().at(-1);
    },
    figures: () => editor.sheet.measurements.map((shape) => editor.survey.read(shape).figure),
    answer: (text) => editor.tool.input.answer(text),
    /** The buttons of the tool and of the notices, by their labels. */
    buttons: () =>
      new Map([
        ...editor.tool.actions.map(({ label, run }) => [label, run]),
        ...editor.notices.list
          .flatMap(({ actions = [] }) => actions)
          .map(({ label, values, run }) => [editor.i18n.t(label, values), run]),
      ]),
    press: (label) => user.buttons().get(label)(),
    notices: () => editor.notices.list.map(({ text }) => text).join('\n'),
  };
  return user;
}

export const scaledEditor = (sheet) => editorWith({ distances: [SCALE], ...sheet });
