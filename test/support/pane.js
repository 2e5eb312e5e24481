import { setMaxListeners } from 'node:events';
import { expect } from 'vitest';
import { Gestures } from '../../src/map/input/gestures.js';
import { Interaction } from '../../src/map/input/interaction.js';
import { Picker } from '../../src/map/input/picker.js';
import { Projector } from '../../src/map/scene/projector.js';
import { buildScene } from '../../src/map/scene/scene.js';
import { Screen } from '../../src/map/screen.js';
import { placeByItself, placeInWorld } from '../../src/project/placement.js';

const [WIDTH, HEIGHT] = [1000, 800];
const RADIAN = 180 / Math.PI;

/** What `Screen` uses of a MapLibre map that is seen from straight above, by the formulas of Web Mercator. */
export function flatMap([lng, lat], zoom) {
  const perRadian = (512 * 2 ** zoom) / (2 * Math.PI);
  const northing = (degrees) => Math.asinh(Math.tan(degrees / RADIAN));
  const canvas = Object.assign(new EventTarget(), {
    style: { width: `${WIDTH}px`, height: `${HEIGHT}px` },
    getBoundingClientRect: () => ({ left: 0, top: 0, width: WIDTH }),
  });
  canvas.ownerDocument = canvas;
  return {
    getCanvas: () => canvas,
    getCanvasContainer: () => canvas,
    getCenter: () => ({ lng, lat }),
    getZoom: () => zoom,
    getPitch: () => 0,
    project: (at) => ({
      x: WIDTH / 2 + (perRadian * (at[0] - lng)) / RADIAN,
      y: HEIGHT / 2 - perRadian * (northing(at[1]) - northing(lat)),
    }),
    unproject: ([x, y]) => ({
      lng: lng + (RADIAN * (x - WIDTH / 2)) / perRadian,
      lat: RADIAN * Math.atan(Math.sinh(northing(lat) - (y - HEIGHT / 2) / perRadian)),
    }),
  };
}

/** Node warns of a leak at eleven listeners on one signal, and a pane has more. */
export function lifeOfPane() {
  const life = new AbortController();
  setMaxListeners(0, life.signal);
  return life;
}

/** Sends pointer events to a flat map. */
export function pointerOn(map) {
  const send = (type, [clientX, clientY], more) => {
    const usual = { pointerId: 1, pointerType: 'mouse', isPrimary: true, button: 0 };
    map.getCanvas().dispatchEvent(Object.assign(new Event(type), { clientX, clientY, ...usual, ...more }));
  };
  const [down, move, up] = ['down', 'move', 'up'].map((name) => send.bind(null, `pointer${name}`));
  /** With one point it is a click. */
  const drag = (...points) => {
    down(points[0]);
    points.slice(1).forEach((point) => move(point));
    up(points.at(-1));
  };
  return { down, move, up, drag };
}

/**
 * A pane's input and scene, without its drawing. Unless a map of the world is given, it shows the plan of
 * `editorWith` by itself, with each pixel at the same place on the screen.
 */
export function paneFor(editor, worldMap) {
  const map = worldMap ?? flatMap([0, 0], 12 + Math.log2(WIDTH / 512));
  const pane = {
    editor,
    map,
    kind: worldMap ? 'world' : 'image',
    screen: new Screen(map),
    hover: {},
    get projector() {
      const { sheet, survey } = editor;
      return new Projector(pane.kind, survey, worldMap ? placeInWorld(sheet) : placeByItself(sheet.image));
    },
    get scene() {
      return buildScene(editor, pane.projector, pane.hover);
    },
    get picker() {
      return new Picker(editor, pane.screen, pane.projector, pane.scene, { sourceAt() {}, snap() {} });
    },
    itemOf: ({ list, id }) => pane.scene.items.find(({ ref }) => ref.list === list && ref.id === id),
    setHover: (hover, cursor) => Object.assign(pane, { hover, cursor }),
    magnify() {},
  };
  pane.gestures = new Gestures(pane.screen, new Interaction(pane), lifeOfPane().signal);
  return Object.assign(pane, pointerOn(map));
}

/** Matches a point, or any nesting of them, to a thousandth. */
export const near = (value) =>
  Array.isArray(value) ? value.map((part) => near(part)) : expect.closeTo(value, 3);
