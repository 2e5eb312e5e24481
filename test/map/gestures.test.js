import { afterEach, expect, test, vi } from 'vitest';
import { Gestures } from '../../src/map/input/gestures.js';
import { Screen } from '../../src/map/screen.js';
import { flatMap, lifeOfPane, pointerOn } from '../support/pane.js';

const TOUCH = { pointerType: 'touch' };

afterEach(() => vi.useRealTimers());

/** Writes down what the handler is told. Presses on the left half grab something. */
function recorder() {
  const [map, life, log] = [flatMap([0, 0], 10), lifeOfPane(), []];
  const note = (name) => (pointer) =>
    void log.push(pointer ? `${name} ${pointer.point}${pointer.repeated ? ' again' : ''}` : name);
  const drag = { move: note('move'), end: note('end'), cancel: note('cancel') };
  const handler = {
    hover: note('hover'),
    tap: note('tap'),
    grab: ({ point }) => (point[0] < 500 ? drag : undefined),
    hold: () => drag,
  };
  new Gestures(new Screen(map), handler, life.signal);
  return { ...pointerOn(map), log, life };
}

test('a mouse may wander 3 px and a finger 9 px, and still tap where it went down', () => {
  const { down, move, up, log } = recorder();
  for (const [dx, device] of [[3], [4], [9, TOUCH], [10, TOUCH]]) {
    down([100, 100], device);
    move([100 + dx, 100], device);
    up([100 + dx, 100], device);
  }
  expect(log).toEqual([
    'tap 100,100',
    'move 104,100',
    'end 104,100',
    'tap 100,100',
    'move 110,100',
    'end 110,100',
  ]);
});

test('a pan and the right button are left to the map, and only a mouse hovers', () => {
  const { down, move, up, drag, log } = recorder();
  drag([600, 100], [700, 100]);
  down([100, 100], { button: 2 });
  up([100, 100]);
  move([5, 5], TOUCH);
  move([6, 6]);
  expect(log).toEqual(['hover 6,6']);
});

test('a second finger cancels a drag, as does the end of the pane', () => {
  const { down, move, up, log, life } = recorder();
  for (const interrupt of [
    () => down([300, 300], { ...TOUCH, pointerId: 2, isPrimary: false }),
    () => life.abort(),
  ]) {
    down([100, 100], TOUCH);
    move([150, 100], TOUCH);
    interrupt();
    up([150, 100], TOUCH);
    expect(log.splice(0)).toEqual(['move 150,100', 'cancel']);
  }
});

test('a resting finger starts a drag, and a second tap nearby is a repeat', () => {
  vi.useFakeTimers();
  const { down, up, log } = recorder();
  for (const [x, ms] of [
    [600, 400],
    [600, 50],
    [610, 50],
    [610, 50],
    [700, 50],
  ]) {
    down([x, 100], TOUCH);
    vi.advanceTimersByTime(ms);
    up([x, 100], TOUCH);
  }
  expect(log).toEqual([
    'move 600,100',
    'end 600,100',
    'tap 600,100',
    'tap 610,100 again',
    'tap 610,100',
    'tap 700,100',
  ]);
});
