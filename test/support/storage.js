import * as fake from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, vi } from 'vitest';
import { Changes } from '../../src/editor/changes.js';
import { addMeasurement } from '../../src/editor/commands.js';
import { Editor } from '../../src/editor/editor.js';
import { Sources } from '../../src/editor/sources.js';

function memoryStorage() {
  const items = new Map();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** Gives each test an empty IndexedDB and `localStorage`. */
export function useStorage() {
  beforeEach(() => {
    for (const [name, value] of Object.entries(fake)) if (name.startsWith('IDB')) vi.stubGlobal(name, value);
    vi.stubGlobal('indexedDB', new fake.IDBFactory());
    vi.stubGlobal('localStorage', memoryStorage());
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });
}

/** Runs `work` on the database as it is laid out in every release. */
export async function withDatabase(work) {
  const upgrade = (database) => ['projects', 'images'].forEach((name) => database.createObjectStore(name));
  const database = await openDB('geo-image-measure', 1, { upgrade });
  return Promise.resolve(work(database)).finally(() => database.close());
}

/** Makes each write to IndexedDB fail, until the returned function is called. */
export function failWrites(name) {
  const spy = vi.spyOn(fake.IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', name);
  });
  return () => spy.mockRestore();
}

/** An editor with its sources in a page of its own, driven as the element drives them. */
export async function openTab(declared = { storageKey: 'job' }) {
  const page = Object.assign(new EventTarget(), { hidden: false });
  const inPage = (action) => {
    vi.stubGlobal('document', page);
    vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
    return action();
  };
  let [isConnected, isPending] = [true, false];
  const render = () => {
    sources.declare(declared);
    if (isConnected) inPage(() => sources.autosave?.sync());
    else void sources.autosave?.close();
    isPending = false;
  };
  const changes = new Changes(() => {
    if (!isPending) queueMicrotask(render);
    isPending = true;
  });
  const errors = [];
  const editor = new Editor(changes, (type, { code }) => type === 'measure-error' && errors.push(code), true);
  const sources = new Sources(changes, editor);
  const tab = {
    editor,
    errors,
    get autosave() {
      return sources.autosave;
    },
    /** Waits until several rounds through the database have changed nothing. */
    async settle() {
      for (let quiet = 0; quiet < 4;) {
        const seen = changes.revision;
        await sources.settled();
        await withDatabase((database) => database.transaction(['projects', 'images'], 'readwrite').done);
        quiet = seen === changes.revision ? quiet + 1 : 0;
      }
      return tab;
    },
    add: (name) => addMeasurement(editor, { type: 'count', space: 'world', name, points: [[8, 47]] }),
    /** Adds a measurement and waits for its save. */
    draw: (name) => (tab.add(name), tab.settle()),
    /** The names of the measurements on each sheet. */
    names: () => editor.project.sheets.map(({ measurements }) => measurements.map(({ name }) => name)),
    notices: () => editor.notices.list.map(({ text }) => text).join('\n'),
    aside: () => sources.autosave.setAside.list,
    async press(text) {
      const actions = editor.notices.list.flatMap(({ actions = [] }) => actions);
      await actions.find(({ label }) => editor.i18n.t(label) === text).run();
      return tab.settle();
    },
    declare(next) {
      declared = next;
      changes.announce();
    },
    remove() {
      isConnected = false;
      changes.announce();
    },
    setHidden(hidden) {
      page.hidden = hidden;
      inPage(() => page.dispatchEvent(new Event('visibilitychange')));
    },
  };
  inPage(render);
  return tab.settle();
}
