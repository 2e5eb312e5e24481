import { messagesOf } from '../message.js';

/** Saving, in the browser and as a project file. */
export const STORAGE = {
  'storage.saving': 'Saving…',
  'storage.saved': 'Saved',
  'storage.failed': 'Not saved',
  'storage.aside': 'Set aside',
  'storage.backedUp': 'A copy without its pictures is kept under “Set aside” in the panel.',
  'storage.tooLarge': 'At {size} MB the project would not open again. Delete some sheets first.',
  'storage.download': 'Download my work',
  'storage.loadTheirs': 'Load the other tab’s version',
  'storage.keepMine': 'Keep this one',
  'storage.downloadStored': 'Download it',
  'storage.setAside': 'Set it aside and save',

  'setAside.title': 'Set aside',
  'setAside.hint':
    'This work could not be saved, or gave way to other work. Restoring it adds its sheets to this project.',
  'setAside.notice': {
    one: 'Some work was set aside. You will find it under “Set aside” in the panel.',
    other:
      '{count} versions of this project were set aside. You will find them under “Set aside” in the panel.',
  },
  'setAside.underLastKey':
    'Your changes to the previous project were set aside. When that project is open again, you will find them under “Set aside” in the panel.',
  'setAside.alreadyRestored': 'That work is in this project already.',
  'setAside.restoredName': '{name} (restored)',
  'setAside.own': 'The work that is shown here. Each edit updates this copy.',
  'setAside.summary': '{name}, {time}. Measurements: {count}.',
  'setAside.unreadable': 'A project that does not open, {time}.',
  'setAside.restore': 'Restore',
  'setAside.download': 'Download',
  'setAside.confirm': 'Delete for good',

  'form.needsMeasurement': 'Measure something first.',
  'form.needsScale': 'Set the scale first, so that what you measured has a size.',

  'fault.storage-full': 'The browser’s storage is full, so your work is not being saved.',
  'fault.storage-blocked':
    'The browser does not let this page store anything, so your work is not being saved.',
  'fault.storage-conflict':
    'Another tab has saved this project since it was opened here. Your work here is kept under “Set aside” in the panel.',
  'fault.storage-unreadable':
    'The saved project cannot be opened. It is left as it is, and new work is kept under “Set aside” in the panel. {reason}',
} as const;

export const storageMessage = messagesOf(STORAGE);
