import { describe, expect, test, vi } from 'vitest';
import { addAllRooms } from '../../src/editor/rooms/find-rooms.js';
import { containsPoint } from '../../src/geometry/polygon.js';
import { withItem } from '../../src/project/edits.js';
import { rectangle } from '../../src/geometry/box.js';
import { recordOf } from '../../src/project/record.js';
import { sumOf } from '../../src/project/totals.js';
import { editorWith, spotAt } from '../support/editor.js';

/** A pixel is 1 cm, and the walls are 10 cm thick. */
const SCALE = { id: 'scale', from: [0, 30], to: [1000, 30], meters: 10, enabled: true };
const room = (name, box, doubt) => ({ name, outline: rectangle(...box), holes: [], sigma: 0.1, doubt });
const ROOMS = [
  room('Kitchen', [100, 100, 400, 500]),
  room('Living', [410, 100, 910, 500]),
  room('Bath', [100, 510, 400, 710], 'open-side'),
  room('Hall', [410, 510, 910, 610], 'ambiguous'),
];
const OPEN_PLAN = room('Both', [100, 100, 910, 500]);
const [KITCHEN, LIVING, BATH] = [
  [200, 200],
  [600, 200],
  [200, 600],
];

const tick = () => new Promise((resolve) => setTimeout(resolve));
const roomAt = (point) => ROOMS.find(({ outline }) => containsPoint(outline, point));

/** An editor with a tool in hand, on a stand-in for the drawing. */
async function opened(sheet = { distances: [SCALE] }, tool = 'room') {
  const user = editorWith(sheet);
  const { editor } = user;
  const readings = async ({ point }) => {
    const found = roomAt(point);
    return found && { readings: found.doubt ? [found] : [found, OPEN_PLAN], best: 0 };
  };
  editor.pictures.drawing = {
    isReading: false,
    roomAt: readings,
    colorAt: async () => ({ readings: [room(undefined, [0, 0, 100, 100])], best: 0 }),
    allRooms: async () => ROOMS,
    roomOfSize: async ({ point }) => roomAt(point) && { room: roomAt(point), metersPerPixel: 0.01 },
  };
  editor.setTool(tool);
  await vi.waitFor(() => expect(editor.tool.prompt).not.toBe('One moment…'), 20_000);
  return {
    ...user,
    /** Presses buttons and clicks points, each once the last has had its answer. */
    async does(...steps) {
      for (const step of steps) {
        if (typeof step === 'string') user.press(step);
        else user.click(step);
        await tick();
      }
    },
    drag(from, to) {
      const drag = editor.tool.grab(spotAt(from));
      editor.edit(drag.move(spotAt(to), editor.sheet));
      drag.end();
    },
    areas: () =>
      Object.fromEntries(
        editor.sheet.measurements.map(({ name }, i) => [name, Number(user.figures()[i].value.toFixed(2))]),
      ),
  };
}

describe('one room', () => {
  test('keeps its doors, apart from the one in a wall that is joined away', async () => {
    const { editor, does } = await opened();
    const doorAt = (x) => ({ kind: 'door', from: [x, 200], to: [x, 290] });
    editor.pictures.drawing.roomAt = async ({ point }) => {
      const { outline, ...found } = roomAt(point);
      return {
        readings: [{ ...found, outline, openings: [doorAt(outline[0][0]), doorAt(outline[1][0])] }],
        best: 0,
      };
    };
    const doors = () =>
      editor.sheet.measurements[0].openings.map(({ from, found }) => [Math.round(from[0]), found]);
    await does(KITCHEN);
    expect(doors()).toEqual([
      [100, true],
      [400, true],
    ]);
    await does('Join', LIVING);
    expect(doors()).toEqual([
      [100, true],
      [910, true],
    ]);
  });

  test('is previewed, and a click makes it a named area', async () => {
    const { editor, does, areas } = await opened();
    editor.tool.hover(spotAt(KITCHEN));
    await vi.waitFor(() => expect(editor.tool.previews).toMatchObject([{ name: 'Kitchen' }]));
    expect(areas()).toEqual({});
    await does(KITCHEN, LIVING, [300, 400]);
    expect([areas(), editor.selectedShape.name]).toEqual([{ Kitchen: 12, Living: 20 }, 'Kitchen']);
  });

  test('is added once by two quick clicks', async () => {
    const { click, areas, editor } = await opened();
    click(KITCHEN, [300, 400]);
    await tick();
    expect([areas(), editor.sheet.measurements.length]).toEqual([{ Kitchen: 12 }, 1]);
  });

  test('shows progress, and is not added once it is cancelled, undone or left', async () => {
    const { editor, click, press } = await opened();
    const before = editor.project;
    for (const stop of [() => press('Cancel'), () => editor.undo(), () => editor.setTool('ruler')]) {
      click(KITCHEN);
      expect(editor.tool.display.progress).toBeDefined();
      stop();
      await tick();
      expect([editor.project, editor.tool.display.progress], String(stop)).toEqual([before, undefined]);
    }
  });

  test('is never a patch of colour, which is offered instead', async () => {
    const { editor, does, notices, areas } = await opened();
    await does([50, 50]);
    expect([notices(), areas()]).toEqual([expect.stringMatching(/No room/), {}]);
    await does('Find it by colour', [50, 50]);
    await vi.waitFor(() => expect([editor.toolName, areas()]).toEqual(['color', { 'Area 1': 1 }]), 20_000);
  });

  test('can be measured inside the outline of a whole flat, on request', async () => {
    const flat = { id: 'f', type: 'area', space: 'image', name: 'Flat', color: '#000000' };
    const measurements = [{ ...flat, points: rectangle(0, 0, 1000, 800) }];
    const { does, areas } = await opened({ distances: [SCALE], measurements });
    await does(KITCHEN, KITCHEN, 'Measure it again');
    expect(areas()).toEqual({ Flat: 80, Kitchen: 12 });
  });
});

describe('a correction', () => {
  const OWN = { name: 'Mine', group: 'Oak', color: '#123456', height: { value: 2.5 }, pitch: { value: 5 } };

  test.each([
    ['Larger', ['Larger'], 32.4],
    ['Join', ['Join', LIVING], 32.4],
    ['Divide', ['Divide', [150, 400], [250, 400]], 9],
    ['Move side', ['Move side', [250, 490], [250, 450]], 10.5],
  ])('%s works after a reload, keeps what the user gave, and is one step', async (_, steps, area) => {
    const shape = { id: 'a', type: 'area', space: 'image', points: ROOMS[0].outline, doubtful: true, ...OWN };
    const { editor, does, areas } = await opened({ distances: [SCALE], measurements: [shape] });
    await does(KITCHEN, ...steps);
    expect([areas().Mine, editor.shape('a').doubtful]).toEqual([area, undefined]);
    expect(editor.shape('a')).toMatchObject(OWN);
    editor.undo();
    expect([editor.sheet.measurements, editor.canUndo]).toEqual([[shape], false]);
  });

  test('is reached from Select', async () => {
    const { editor, does, buttons } = await opened();
    await does(KITCHEN);
    editor.putToolDown();
    await does('Adjust outline');
    expect([...buttons().keys()]).toEqual(expect.arrayContaining(['Smaller', 'Larger', 'Join', 'Divide']));
  });

  test.each([[['Join', LIVING]], [['Larger']]])('%j absorbs a measured neighbour', async (steps) => {
    const { editor, does, areas, notices } = await opened();
    await does(LIVING, KITCHEN, ...steps);
    expect([areas(), notices()]).toEqual([{ Kitchen: 32.4 }, 'Kitchen now includes Living.']);
    editor.select();
    await does(LIVING);
    expect([areas(), editor.selectedShape.name]).toEqual([{ Kitchen: 32.4 }, 'Kitchen']);
    await does('Smaller');
    expect(areas()).toEqual({ Kitchen: 20 });
  });

  test('says why it did nothing', async () => {
    const { does, notices, areas } = await opened();
    for (const [steps, notice] of [
      [[KITCHEN, 'Smaller'], /No smaller/],
      [['Join', [50, 50]], /No room/],
      [['Divide', [0, 0], [50, 50]], /does not cut/],
    ]) {
      await does(...steps);
      expect([notices(), areas()]).toEqual([expect.stringMatching(notice), { Kitchen: 12 }]);
    }
  });

  test('Divide keeps both parts, and once undone cuts no more', async () => {
    const { editor, does, areas } = await opened();
    await does([200, 450], 'Divide', [100, 400], [400, 400]);
    expect(areas()).toEqual({ Kitchen: 3, 'Room 1': 9 });
    editor.undo();
    editor.undo();
    await does(KITCHEN);
    expect(areas()).toEqual({ Kitchen: 12 });
  });

  test('a dragged side leaves ground that is not counted twice', async () => {
    const { editor, does, drag, areas } = await opened();
    await does(KITCHEN);
    expect([editor.tool.grab(spotAt(KITCHEN)), editor.tool.grab(spotAt([102, 103]))]).toEqual([
      undefined,
      undefined,
    ]);
    drag([250, 503], [280, 400]);
    await does([200, 450]);
    expect(areas()).toEqual({ Kitchen: 9, 'Room 1': 3 });
  });
});

describe('all rooms', () => {
  test('leaves out what is measured or clicked away, and adds the rest in one step', async () => {
    const { editor, does, areas } = await opened();
    await does(KITCHEN, 'Join', LIVING, 'All rooms', BATH, 'Add them');
    expect(areas()).toEqual({ Kitchen: 32.4, Hall: 5 });
    editor.undo();
    expect(areas()).toEqual({ Kitchen: 32.4 });
  });

  test('reports its progress, and Cancel stops the work', async () => {
    const { editor, does } = await opened();
    let given;
    editor.drawing.allRooms = (_, progress) => new Promise(() => (given = progress).onProgress(0.4));
    await does('All rooms');
    expect(editor.tool.display.progress).toEqual({ share: 0.4 });
    await does('Cancel');
    expect([given.signal.aborted, editor.tool.busy]).toEqual([true, false]);
  });

  test.each([
    ['before', ['All rooms'], ['Add them']],
    ['after', ['All rooms', 'Add them'], []],
  ])('steps through the unsure ones %s adding them', async (_, first, last) => {
    const { editor, does, drag, areas } = await opened();
    editor.showBox = vi.fn();
    await does(...first, 'Check unsure');
    expect(editor.tool.prompt).toMatch(/^1 of 2\. Bath: .* follows no clear wall/);
    expect(editor.showBox).toHaveBeenLastCalledWith([-50, 360, 550, 860]);
    await does('Next', 'Leave out', 'Check unsure', 'Change it');
    drag([250, 710], [250, 610]);
    await does('Next', ...last);
    expect(areas()).toEqual({ Kitchen: 12, Living: 20, Bath: 3 });
    expect([editor.sheet.measurements.some(({ doubtful }) => doubtful), editor.tool.busy]).toEqual([
      false,
      false,
    ]);
  });

  test('an accepted room is sure', async () => {
    const { editor, does } = await opened();
    await does('All rooms', 'Check unsure', 'It is right', 'Done', 'Add them');
    const unsure = editor.sheet.measurements.filter(({ doubtful }) => doubtful);
    expect([editor.sheet.measurements.length, unsure]).toMatchObject([4, [{ name: 'Hall' }]]);
  });

  test('are found for a page, once, and not without a picture or a scale', async () => {
    const { editor } = await opened();
    const signal = AbortSignal.abort();
    await expect(addAllRooms(editor, { signal })).rejects.toBe(signal.reason);
    expect([await addAllRooms(editor, {}), await addAllRooms(editor, {})]).toMatchObject([{ length: 4 }, []]);
    editor.undo();
    expect(editor.sheet.measurements).toEqual([]);
    await expect(addAllRooms((await opened({})).editor, {})).rejects.toMatchObject({ code: 'no-scale' });
    await expect(addAllRooms(editorWith({ image: null }).editor, {})).rejects.toMatchObject({
      code: 'no-picture',
    });
  });
});

describe('the scale from one room', () => {
  async function sized(point, text) {
    const user = await opened({});
    await user.does(point);
    user.answer(text);
    await tick();
    return user;
  }

  test('is offered by Scale', async () => {
    const { editor, does } = await opened({}, 'distance');
    await does('Use a room’s size');
    expect(editor.toolName).toBe('room');
  });

  test.each([
    ['4,00 x 3,00', 2, /Both sides fit/],
    ['12.0 m²', 1, /follow the room’s walls/],
  ])('takes %s, shows the room, and enters as references', async (text, count, prompt) => {
    const { editor, does, areas } = await sized(KITCHEN, text);
    expect([editor.survey.scaled, editor.tool.prompt]).toEqual([false, expect.stringMatching(prompt)]);
    await does('Use it', LIVING);
    expect([areas(), editor.sheet.distances.length]).toEqual([{ Kitchen: 12, Living: 20 }, count]);
    editor.undo();
    editor.undo();
    expect([editor.survey.scaled, editor.tool.prompt]).toEqual([false, expect.stringMatching(prompt)]);
  });

  test('says that the sides disagree until the outline or the size is corrected', async () => {
    const { editor, does, drag, answer, areas } = await sized(KITCHEN, '3.00 x 3.00');
    expect(editor.tool.prompt).toMatch(/disagree by 33%/);
    drag([250, 500], [250, 400]);
    expect(editor.tool.prompt).toMatch(/Both sides fit/);
    await does('Change the size');
    expect(editor.tool.input.value).toBe('3.00 x 3.00');
    answer('6 x 6 m');
    await does('Use it');
    expect(areas()).toEqual({ Kitchen: 36 });
  });

  test('offers a square where no room is found, and takes no scale from it as it is', async () => {
    const { editor, does } = await sized([950, 700], '3 x 3');
    await does('Use it');
    expect([editor.tool.prompt, editor.survey.scaled]).toEqual([expect.stringMatching(/No walls/), false]);
  });
});

test('a doubted room has wide margins in all of its figures, until it is accepted', async () => {
  const { editor, does } = await opened();
  await does(BATH);
  editor.edit(withItem(editor.sheet, 'measurements', { ...editor.selectedShape, height: { value: 2.5 } }));
  const shares = () => {
    const record = recordOf(editor.survey, editor.sheet.measurements[0]);
    const { area, perimeter, volume, wallArea } = record.figures;
    const figures = [area, perimeter, volume, wallArea, record.segment(0), sumOf([record], 'area')];
    return figures.map(({ value, margin }) => margin / value);
  };
  expect(Math.min(...shares())).toBeGreaterThan(0.1);
  expect(editor.tool.prompt).toMatch(/Bath: 6\.0 ± 1\.5 m²/);
  await does('It is right');
  expect(Math.max(...shares())).toBeLessThan(0.01);
});

test.each([
  [undefined, true],
  ['room', false],
])('where no room is found, the tools %s decide whether tracing is offered', async (tools, isOffered) => {
  const { editor, buttons, notices } = await opened();
  editor.configure({ tools });
  editor.tool.tap(spotAt([50, 50]));
  await vi.waitFor(() => expect(notices()).toBe('No room was found there.'));
  buttons().get('Trace it by hand')?.();
  expect(editor.toolName).toBe(isOffered ? 'planimeter' : 'room');
});
