import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { defineTool, Tool } from '../../src/editor/tools/tool.js';
import { withItem } from '../../src/project/edits.js';
import { toolbar } from '../../src/ui/parts/toolbar.js';
import { onShortcut } from '../../src/ui/shortcuts.js';
import { scaledEditor } from '../support/editor.js';
import { paneFor } from '../support/pane.js';

/** Measures from where a drag starts to where it ends. */
class TapeTool extends Tool {
  prompt = 'Pull the tape.';

  grab({ image: from }) {
    const tape = { id: 'tape', type: 'length', name: 'Tape', color: '#000000', space: 'image' };
    return {
      move: ({ image: to }, sheet) =>
        withItem(sheet, 'measurements', { ...tape, points: [from.point, to.point] }),
    };
  }
}

const tapeTool = defineTool({
  name: 'tape',
  label: 'Tape',
  icon: [['path', { d: 'M2 12h20' }]],
  key: 't',
  offeredIn: ['toolbar'],
  needs: 'picture',
  create: (host) => new TapeTool(host),
});

function withTape() {
  const user = scaledEditor();
  const { editor } = user;
  editor.tools = [...editor.tools, tapeTool];
  const context = { editor, panes: [], flush() {}, variantsOf: () => ({}), panelContents: {} };
  const target = { matches: () => false, closest: () => null };
  onShortcut(context, { key: 'T', composedPath: () => [target], preventDefault() {} });
  return { ...user, context, pane: paneFor(editor) };
}

/** All that a Lit template has put into its markup. */
const valuesIn = (part) =>
  Array.isArray(part) ? part.flatMap(valuesIn) : part?.values ? valuesIn(part.values) : [part];

test('a tool that is added by its descriptor alone has a button and a key, and its drag is one step', () => {
  const { editor, context, pane, events, figures } = withTape();
  expect(valuesIn(toolbar(context))).toContain('Tape (T)');
  pane.drag([200, 200], [300, 300], [500, 600]);
  expect(figures()).toMatchObject([{ value: expect.closeTo(50, 3) }]);
  expect(events.map(({ type }) => type)).toEqual([
    'tool-change',
    'measure-start',
    'measure-add',
    'measure-update',
    'measure-end',
  ]);
  editor.undo();
  expect([editor.sheet.measurements, editor.canUndo]).toEqual([[], false]);
});

test.each([
  ['Escape gives it up', ({ pane }) => pane.gestures.abandon()],
  ['the tool is put down', ({ editor }) => editor.putToolDown()],
])('its signal aborts and its drag leaves nothing when %s', (_, stop) => {
  const user = withTape();
  const { editor, pane } = user;
  const { signal } = editor.tool;
  pane.down([200, 200]);
  pane.move([300, 300]);
  expect([signal.aborted, editor.sheet.measurements.length]).toEqual([false, 1]);
  stop(user);
  pane.up([300, 300]);
  expect([signal.aborted, editor.sheet.measurements, editor.canUndo]).toEqual([true, [], false]);
});

test('the linter refuses a tool’s name in map/ and ui/', async () => {
  const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId === 'no-restricted-syntax' });
  const lines = [
    "import { pinTool } from '../editor/tools/pin-tool.js';",
    "editor.toolName === 'pin';",
    "editor.toolDescriptor.name === 'pin';",
    "editor.tools.find((tool) => tool.name === 'pin');",
    "editor.setTool('pin');",
    'editor.tool instanceof PinTool;',
    "t('tool.pin');",
  ];
  for (const filePath of ['src/map/pane.ts', 'src/ui/host.ts']) {
    const [{ messages }] = await eslint.lintText(lines.join('\n'), { filePath });
    expect(messages.map(({ line }) => lines[line - 1])).toEqual(lines);
  }
});
