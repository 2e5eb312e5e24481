import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { setProject } from '../../src/editor/commands.js';
import { emptyProject, emptySheet } from '../../src/project/edits.js';
import { EmbeddedFile } from '../../src/project/embedded-file.js';
import { filesOf, withDataUrls } from '../../src/project/files.js';
import { parseProject } from '../../src/project/parse.js';
import { failWrites, openTab, useStorage, withDatabase } from '../support/storage.js';

useStorage();

const BYTES = new Uint8Array([1, 2, 3]);
const sheetWith = (id, file) => ({
  ...emptySheet(),
  id,
  name: id,
  image: { file, width: 9, height: 9, kind: 'plan' },
});
const stored = (key = 'job') => withDatabase((database) => database.get('projects', key));
const store = (record) => withDatabase((database) => database.put('projects', record, 'job'));

/** A tab that has saved two sheets of one file. */
async function tabWithPlan() {
  const tab = await openTab();
  const file = new EmbeddedFile(BYTES, 'application/pdf', 'plan.pdf');
  tab.editor.apply({ ...emptyProject(), sheets: [sheetWith('a', file), sheetWith('b', file)] });
  return tab.settle();
}

/** The first tab has saved "first", and the second has "second" and a conflict. */
async function rivals() {
  const [first, second] = [await tabWithPlan(), await openTab()];
  return [await first.draw('first'), await second.draw('second')];
}

test('the project, its file, the shown sheet and the units come back, under their key only', async () => {
  const tab = await (await tabWithPlan()).draw('wall');
  tab.editor.showSheet('b');
  tab.editor.chooseUnits('ft-in');
  await tab.settle();
  const { editor } = await openTab();
  expect([editor.project, editor.sheet.id]).toEqual([tab.editor.project, 'b']);
  expect(filesOf(editor.project)).toHaveLength(1);
  expect((await openTab({ storageKey: 'other' })).names()).toEqual([[]]);
});

describe('two tabs', () => {
  test.each([
    ['another sheet', (editor) => editor.showSheet('b')],
    ['other units', (editor) => editor.chooseUnits('ft')],
    [
      'the map',
      (editor) => {
        const rough = { center: [8, 47], metersPerPixel: 1, rotation: 0 };
        editor.amend({ ...editor.project, sheets: editor.project.sheets.map((one) => ({ ...one, rough })) });
      },
    ],
  ])('viewing %s in one does not stop the other from saving, before or after its edit', async (_, view) => {
    const [worker, early, late] = [await tabWithPlan(), await openTab(), await openTab()];
    view(early.editor);
    await early.settle();
    await worker.draw('one');
    view(late.editor);
    await late.settle();
    await worker.draw('two');
    expect([worker, early, late].flatMap(({ errors }) => errors)).toEqual([]);
    const next = await openTab();
    expect([next.names(), next.editor.units]).toEqual([[['one', 'two'], []], late.editor.units]);
  });

  test('that start with the page’s project store nothing until it is edited', async () => {
    const [worker, viewer] = [await openTab(), await openTab()];
    for (const tab of [worker, viewer]) {
      const project = {
        ...emptyProject(),
        sheets: ['a', 'b'].map((id) => sheetWith(id, new EmbeddedFile(BYTES, ''))),
      };
      await tab.autosave.openUnedited(async () => tab.editor.apply(project));
      await tab.settle();
    }
    expect(await stored()).toBeUndefined();
    viewer.editor.showSheet('b');
    await viewer.settle();
    await worker.draw('one');
    expect([worker.errors, (await openTab()).names()]).toEqual([[], [['one'], []]]);
  });

  test('a conflict overwrites nothing, is told once, and later edits are set aside too', async () => {
    const [, second] = await rivals();
    await second.draw('more');
    expect([second.autosave.state, second.errors]).toEqual(['aside', ['storage-conflict']]);
    expect(second.notices()).toMatch(/Another tab.*under “Set aside”/);
    second.add('last');
    second.remove();
    await second.settle();

    const next = await openTab();
    expect([next.names(), next.aside().length]).toEqual([[['first'], []], 1]);
    expect(next.notices()).toMatch(/was set aside/);
    await next.press('Restore');
    expect(next.names()).toEqual([['first'], [], ['second', 'more', 'last']]);
    expect(next.editor.project.sheets.map(({ name }) => name)).toEqual(['a', 'b', 'a (restored)']);
    expect(filesOf(next.editor.project)).toHaveLength(1);
    expect((await openTab()).notices()).toBe('');
  });

  test('undoing the conflicting edit ends the conflict', async () => {
    const [, second] = await rivals();
    second.editor.undo();
    await second.settle();
    expect([second.autosave.state, second.notices(), second.aside()]).toEqual(['saved', '', []]);
    expect(second.names()).toEqual([['first'], []]);
  });

  test.each([
    ['Keep this one', 'second', 'first'],
    ['Load the other tab’s version', 'first', 'second'],
  ])('"%s" sets the other version aside, once', async (button, kept, other) => {
    const [, second] = await rivals();
    await (await second.press(button)).draw('next');
    expect([second.autosave.state, second.aside().length]).toEqual(['saved', 1]);
    expect((await openTab()).names()).toEqual([[kept, 'next'], []]);
    expect((await second.press('Restore')).names().at(-1)).toEqual([other]);
  });

  test('two editors that are set aside in the same millisecond both keep their work', async () => {
    const first = await tabWithPlan();
    vi.spyOn(Date.prototype, 'toISOString').mockReturnValue('2026-01-01T00:00:00.000Z');
    const tabs = [first, await openTab(), await openTab()];
    tabs.forEach((tab, i) => tab.add(`tab ${i}`));
    await Promise.all(tabs.map((tab) => tab.settle()));
    expect((await openTab()).aside()).toHaveLength(2);
  });

  test('a tab that is shown again catches up, unless it has edits of its own', async () => {
    const [first, second] = await rivals();
    const third = await openTab();
    await first.draw('later');
    for (const tab of [second, third]) {
      tab.setHidden(false);
      await tab.settle();
    }
    expect(second.names()).toEqual([['second'], []]);
    await third.draw('third');
    expect([third.names(), third.errors]).toEqual([[['first', 'later', 'third'], []], []]);
  });
});

describe('set-aside work', () => {
  test('is not added twice, even after an edit and a reload', async () => {
    const [first] = await rivals();
    await first.autosave.setAside.refresh();
    const [{ key }] = first.aside();
    await Promise.all([first.autosave.setAside.restore(key), first.autosave.setAside.restore(key)]);
    await first.draw('edit');
    const next = await openTab();
    await next.autosave.setAside.restore(key);
    expect(next.names()).toEqual([['first'], [], ['second', 'edit']]);
    expect(next.notices()).toMatch(/already/);
  });

  test('is deleted with its files, on the second asking', async () => {
    await rivals();
    const tab = await openTab();
    const [{ key }] = tab.aside();
    await tab.autosave.setAside.remove(key);
    expect(await stored(key)).toBeDefined();
    await tab.autosave.setAside.remove(key);
    expect([tab.aside(), await withDatabase((database) => database.count('images'))]).toEqual([[], 1]);
  });
});

describe('a store that fails', () => {
  test.each([
    ['QuotaExceededError', 'storage-full'],
    ['UnknownError', 'storage-blocked'],
  ])('with %s leaves a copy that has the pictures which were stored before', async (name, code) => {
    const tab = await tabWithPlan();
    const mend = failWrites(name);
    const { project } = tab.editor;
    const added = sheetWith('c', new EmbeddedFile(new Uint8Array(9), 'image/png'));
    tab.editor.apply({ ...project, sheets: [...project.sheets, added] });
    await (await tab.draw('one')).draw('two');
    expect([tab.autosave.state, tab.errors, tab.editor.hasUnsavedWork]).toEqual(['failed', [code], true]);
    expect(tab.notices()).toMatch(/copy without its pictures/);
    mend();
    const next = await (await openTab()).press('Restore');
    expect(next.names()).toEqual([[], [], ['one', 'two'], []]);
    const [, , edited, lacking] = next.editor.project.sheets;
    expect([edited.image.file.bytes, lacking.image]).toEqual([BYTES, { width: 9, height: 9, kind: 'plan' }]);
  });

  test('is tried again when the user comes back, and then the copy goes', async () => {
    const tab = await tabWithPlan();
    const mend = failWrites('QuotaExceededError');
    await tab.draw('one');
    mend();
    tab.setHidden(false);
    await tab.settle();
    expect([tab.autosave.state, tab.notices(), localStorage.length]).toEqual(['saved', '', 0]);
    expect((await openTab()).names()).toEqual([['one'], []]);
  });

  test('promises no copy where there is no room for one', async () => {
    const tab = await tabWithPlan();
    failWrites('QuotaExceededError');
    vi.spyOn(localStorage, 'setItem').mockImplementation(() => {
      throw new DOMException('', 'QuotaExceededError');
    });
    expect((await tab.draw('one')).notices()).toMatch(/is full, so your work is not being saved\.$/);
  });

  test.each([
    [{ project: { version: 7, sheets: ['from the future'] }, revision: 'r' }, /newer release/],
    [{ project: { version: 1, sheets: ['damaged'] }, revision: 'r' }, /not valid at sheets.0/],
    [null, /cannot be opened/],
  ])('to open %j leaves it alone, and sets new work aside', async (record, reason) => {
    await store(record);
    const tab = await openTab();
    expect(tab.notices()).toMatch(reason);
    await tab.draw('new');
    expect([await stored(), (await openTab()).aside()[0].summary.measurements]).toEqual([record, 1]);
    await tab.press('Set it aside and save');
    expect([tab.autosave.state, (await openTab()).names()]).toEqual(['saved', [['new']]]);
    expect(await Promise.all(tab.aside().map(({ key }) => stored(key)))).toEqual([record]);
  });
});

describe('a page that is hidden', () => {
  test('keeps its last edit even if the write never ends', async () => {
    const tab = await tabWithPlan();
    // A closing page runs no more callbacks.
    const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction');
    transaction.mockReturnValue({ objectStore: () => ({ get: () => new Promise(() => {}) }) });
    tab.add('last');
    tab.setHidden(true);
    await new Promise(setImmediate);
    transaction.mockRestore();
    expect((await (await openTab()).press('Restore')).names()).toEqual([[], [], ['last']]);
  });

  test('saves in the middle of a drag, and leaves nothing aside once that is written', async () => {
    const tab = await tabWithPlan();
    tab.editor.dragging = true;
    tab.add('last');
    tab.setHidden(true);
    const next = await openTab();
    expect([next.names(), next.aside(), localStorage.length]).toEqual([[['last'], []], [], 0]);
  });
});

describe('another storage key', () => {
  test('starts empty, and the last edit stays under the old one', async () => {
    const tab = await tabWithPlan();
    tab.add('last');
    tab.declare({ storageKey: 'other' });
    expect([(await tab.settle()).names(), (await openTab()).names()]).toEqual([[[]], [['last'], []]]);
  });

  test('gets a project that is set along with it, which does not overwrite the old one', async () => {
    const tab = await (await tabWithPlan()).draw('old');
    setProject(tab.editor, { ...emptyProject(), name: 'Next' });
    tab.declare({ storageKey: 'other' });
    await tab.settle();
    expect([(await openTab()).names(), (await stored('other')).project.name]).toEqual([
      [['old'], []],
      'Next',
    ]);
  });

  test('leaves conflicting work set aside under the old one, and says so', async () => {
    const [, second] = await rivals();
    second.declare({ storageKey: 'other' });
    expect((await second.settle()).names()).toEqual([[]]);
    expect(second.notices()).toMatch(/^Your changes to the previous project were set aside[^\n]*$/);
    expect((await openTab()).aside()).toHaveLength(1);
  });

  test('takes over work that could not be kept whole', async () => {
    const tab = await tabWithPlan();
    const mend = failWrites('QuotaExceededError');
    await tab.draw('one');
    mend();
    tab.declare({ storageKey: 'other' });
    await tab.settle();
    expect((await openTab({ storageKey: 'other' })).names()).toEqual([['one'], []]);
  });
});

describe('earlier releases', () => {
  const picture = new EmbeddedFile(BYTES, 'image/png');

  test.each([
    [1, picture.dataUrl],
    [2, { bytes: BYTES.buffer, type: 'image/png' }],
  ])('a store of release %i opens whole, and then holds its picture as bytes', async (version, file) => {
    const project = JSON.parse(readFileSync(`test/fixtures/version-${version}.measure.json`, 'utf8'));
    const withPicture = (src) => ({
      ...project,
      sheets: project.sheets.with(0, { ...project.sheets[0], image: { ...project.sheets[0].image, src } }),
    });
    await withDatabase((database) => database.put('images', file, ['job', 'stored:a']));
    await store({ project: withPicture('stored:a'), revision: 'r', allowed: [] });
    const tab = await openTab();
    expect(withDataUrls(tab.editor.project)).toEqual(parseProject(withPicture(picture.dataUrl)));
    await tab.draw('new');
    const files = await withDatabase((database) => database.getAll('images'));
    expect(files.map(({ bytes }) => new Uint8Array(bytes))).toContainEqual(BYTES);
  });

  test('their tab, which compares revisions, is not stopped by a view here, nor this one by a view there', async () => {
    const tab = await tabWithPlan();
    const { revision, project } = await stored();
    tab.editor.showSheet('b');
    await tab.settle();
    expect((await stored()).revision).toBe(revision);
    await store({ project, sheetId: 'a', revision: 'old' });
    expect((await tab.draw('one')).errors).toEqual([]);
    expect((await stored()).revision).not.toBe('old');
  });

  test('what they set aside is listed, and they can read the time of what is set aside here', async () => {
    await rivals();
    const time = '2020-01-01T00:00:00.000Z';
    const record = await stored();
    await withDatabase((database) =>
      database.put('projects', { ...record, time: undefined }, `job (set aside ${time})`),
    );
    const [ours, theirs] = (await openTab()).aside();
    expect(theirs.time).toEqual(new Date(time));
    expect(Date.parse(ours.key.slice('job (set aside '.length, -1))).toBeLessThanOrEqual(ours.time.getTime());
  });
});

describe('session state', () => {
  test('comes back under its key, and no tab removes another’s value', async () => {
    const first = await openTab();
    first.editor.session.set('deed', { text: 'N 10 E' });
    await first.settle();
    const second = await openTab();
    expect(second.editor.session.get('deed')).toEqual({ text: 'N 10 E' });
    second.editor.session.set('deed', { text: 'S 20 W' });
    first.editor.session.set('deed', undefined);
    second.declare({ storageKey: 'other' });
    expect((await second.settle()).editor.session.values).toEqual({});
    expect((await openTab()).editor.session.values).toEqual({ deed: { text: 'S 20 W' } });
  });

  test('counts in "Saved"', async () => {
    const tab = await openTab();
    tab.editor.session.set('deed', 'x'.repeat(3e6));
    expect((await tab.draw('one')).autosave.state).toBe('failed');
    tab.editor.session.set('deed', 'short');
    expect((await tab.settle()).autosave.state).toBe('saved');
  });
});
