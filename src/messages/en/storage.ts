/** Saving in the browser. */
export const STORAGE = {
  'storage.saving': 'Saving…',
  'storage.saved': 'Saved',
  'storage.failed': 'Not saved',
  'storage.download': 'Download my work',
  'storage.loadTheirs': 'Load the other tab’s',
  'storage.keepMine': 'Keep this one',
  'storage.downloadStored': 'Download it',
  'storage.setAside': 'Set it aside and save',

  'setAside.title': 'Set aside',
  'setAside.hint': 'These were in the way of a save. Restoring one adds its sheets to this project.',
  'setAside.summary': '{name}, {time}. Measurements: {count}.',
  'setAside.unreadable': 'A project that does not open, {time}.',
  'setAside.restore': 'Restore',
  'setAside.download': 'Download',
  'setAside.confirm': 'Delete for good',

  'fault.storage-full': 'The browser’s storage is full, so your work is not being saved.',
  'fault.storage-blocked':
    'The browser does not let this page store anything, so your work is not being saved.',
  'fault.storage-conflict':
    'Another tab has saved this project since it was opened here. This tab is not being saved.',
  'fault.storage-unreadable':
    'The saved project cannot be opened. It is kept as it is, and new work is not being saved. {reason}',
} as const;
