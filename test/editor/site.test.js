import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { report } from '../../src/editor/reports.js';
import { recordsOf } from '../../src/project/record.js';
import { editorWith, scaledEditor } from '../support/editor.js';
import { metersBetween, planAt, travel } from '../support/pictures.js';
import { ground, ORIGIN, PINS } from '../support/workbench.js';

const pins = PINS.map((pin, i) => ({ ...pin, id: `${i}`, enabled: true }));
const watches = new Map();
const locks = new Set();

beforeEach(() => {
  let count = 0;
  const request = async () => {
    const lock = { release: () => locks.delete(lock) };
    locks.add(lock);
    return lock;
  };
  watches.clear();
  locks.clear();
  vi.stubGlobal('isSecureContext', true);
  vi.stubGlobal('addEventListener', () => {});
  vi.stubGlobal('document', Object.assign(new EventTarget(), { hidden: false }));
  vi.stubGlobal('navigator', {
    wakeLock: { request },
    geolocation: {
      watchPosition: (onFix, onFault) => (watches.set(++count, { onFix, onFault }), count),
      clearWatch: (id) => watches.delete(id),
    },
  });
});
afterEach(() => vi.unstubAllGlobals());

function fix([longitude, latitude], { seconds = 0, accuracy = 4, heading } = {}) {
  const timestamp = Date.now() + 1000 * seconds;
  for (const { onFix } of [...watches.values()])
    onFix({ coords: { longitude, latitude, accuracy, heading }, timestamp });
}

const loaded = ({ editor }) => vi.waitUntil(() => editor.tool.prompt !== 'One moment…', { timeout: 20_000 });

describe('the north arrow', () => {
  const turned = planAt(ORIGIN, 0.1, 90);
  async function withArrow() {
    const user = scaledEditor({
      pins: [{ id: 'a', pixel: [100, 100], lngLat: turned([100, 100]), accuracy: 0.1, enabled: true }],
    });
    expect(user.editor.tool.prompt).toMatch('Mark its north arrow');
    user.press('Mark the north arrow');
    await loaded(user);
    user.click([900, 700], [800, 700]);
    const miss = () => metersBetween(user.editor.survey.calibration.toLngLat([900, 100]), turned([900, 100]));
    return { ...user, miss };
  }

  test('is the step after one pin, and one step to undo', async () => {
    const { editor, miss } = await withArrow();
    expect(miss()).toBeLessThan(0.05);
    expect(editor.tool.prompt).toMatch('to within 5°');
    editor.undo();
    expect(miss()).toBeGreaterThan(100);
  });

  test('has a wide margin if it is magnetic, until the declination is typed', async () => {
    const { editor, miss, press, answer } = await withArrow();
    press('It is magnetic');
    expect(editor.tool.prompt).toMatch(/within 2\d°/);
    expect(() => answer('12')).toThrow('with E or W');
    answer('11° 30′ W');
    expect([editor.sheet.north.azimuth, editor.tool.prompt]).toEqual([
      -11.5,
      expect.stringMatching('within 5°'),
    ]);
    expect(miss()).toBeCloseTo(160 * Math.sin((5.75 * Math.PI) / 180), 0);
  });
});

describe('a point at the device’s position', () => {
  async function dropping() {
    const user = editorWith({ pins });
    user.mark('point');
    await user.press('At my position');
    for (const side of [90, 270]) fix(travel(ORIGIN, side, 1));
    return user;
  }

  test('is the mean of the fixes, with a margin wider than the device states', async () => {
    const { editor, press } = await dropping();
    press('Done');
    const { positions, margin } = report(editor.survey, editor.selectedShape);
    expect(metersBetween(positions[0], ORIGIN)).toBeLessThan(0.01);
    // A 68 % radius of 4 m is 6.5 m at 95 %, and the whole variance is 2.5 times the stated one.
    expect(margin).toBeCloseTo(10.3, 0);
    expect(watches.size).toBe(0);
    editor.undo();
    expect([editor.sheet.measurements, editor.canUndo]).toEqual([[], false]);
  });

  test('leaves nothing when it is cancelled', async () => {
    const { editor, press } = await dropping();
    press('Cancel');
    expect([editor.sheet.measurements, editor.canUndo, watches.size]).toEqual([[], false, 0]);
  });
});

describe('Go to', () => {
  const gate = {
    id: 'gate',
    type: 'point',
    name: 'Gate',
    space: 'world',
    points: [ORIGIN],
    accuracies: [4],
    color: '#000000',
  };

  test('gives the way, and never claims to be nearer than both margins allow', async () => {
    const user = editorWith({ pins, measurements: [gate] });
    const { editor, press } = user;
    editor.select({ list: 'measurements', id: 'gate' });
    press('Go to');
    await loaded(user);
    fix(travel(ORIGIN, 135, 60), { heading: 270 });
    expect(editor.tool.display.readout).toEqual({ text: '60 m north-west', turn: expect.any(Number) });
    expect((editor.tool.display.readout.turn + 720) % 360).toBeCloseTo(45, 1);
    // The fix has 10.3 m and the point 9.8 m.
    expect(editor.tool.prompt).toBe('Gate is this far from you, give or take 14 m.');
    fix(ORIGIN);
    expect(editor.tool.display.readout).toEqual({ text: 'Within 14 m' });
    press('Done');
    expect([editor.live.on, editor.canUndo]).toEqual([false, false]);
  });

  test('takes a corner that is clicked, once the picture is placed', async () => {
    for (const sheet of [{}, { pins }]) {
      const user = editorWith(sheet);
      user.draw('planimeter', [100, 100], [500, 100], [500, 400]);
      user.mark('go-to');
      await loaded(user);
      user.click([503, 102]);
      fix(travel(ground([500, 100]), 180, 8), { accuracy: 0.02 });
      expect(user.editor.tool.prompt).toMatch(sheet.pins ? 'Corner 2 of Area 1' : 'Pin the picture');
      expect(user.editor.tool.display.readout?.text).toBe(sheet.pins && '8 m north');
    }
  });
});

describe('a walk', () => {
  const north = (meters, seconds = meters) => fix(travel(ORIGIN, 0, meters), { seconds });
  async function walking() {
    const user = editorWith({ pins });
    user.mark('walk');
    await loaded(user);
    user.press('Along a length');
    for (let meters = 0; meters <= 100; meters += 2) north(meters);
    return user;
  }
  async function reloaded({ editor }) {
    editor.unfinished.sync();
    editor.suspend();
    const user = editorWith(editor.sheet);
    user.editor.session.values = JSON.parse(JSON.stringify(editor.session.values));
    user.editor.unfinished.sync();
    await vi.waitUntil(() => user.editor.tool.busy);
    return user;
  }

  test('keeps the screen on, and becomes a track', async () => {
    const { editor, press, figures } = await walking();
    await vi.waitUntil(() => locks.size === 1);
    press('Finish');
    expect(editor.sheet.measurements).toMatchObject([{ name: 'Walk 1', type: 'length', track: true }]);
    expect(figures()[0].value).toBeCloseTo(100, 2);
    expect(figures()[0].margin).toBeGreaterThan(7);
    await vi.waitUntil(() => !locks.size);
    expect(watches.size).toBe(0);
  });

  test('goes on after a reload, and says that fixes were lost', async () => {
    const { editor, press } = await reloaded(await walking());
    north(150);
    expect(editor.tool.prompt).toMatch('lost once');
    press('Finish');
    expect(recordsOf(editor.sheet)).toMatchObject([
      { figure: { value: expect.closeTo(150, 2) }, caveats: [{ code: 'gaps', count: 1 }] },
    ]);
  });

  test('does not record the way home after a long absence', async () => {
    const { editor, press, figures } = await reloaded(await walking());
    north(5000, 3600);
    expect(editor.tool.prompt).toMatch('paused');
    press('Finish');
    expect(figures()[0].value).toBeCloseTo(100, 2);
  });

  test('is paused by Escape or a refusal, and kept when another tool is chosen', async () => {
    const { editor, press, notices, figures } = await walking();
    editor.cancelTool();
    north(110);
    press('Continue');
    for (const { onFault } of [...watches.values()]) onFault({ code: 1 });
    expect([editor.tool.prompt, notices()]).toEqual([
      expect.stringMatching('paused'),
      expect.stringMatching('blocked'),
    ]);
    editor.setTool('point');
    expect(figures()).toMatchObject([{ value: expect.closeTo(100, 2) }]);
  });
});
