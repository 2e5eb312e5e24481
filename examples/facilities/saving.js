async function request(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** Opens the back end's project, and sends it back after each change. `status` tells the user how that went. */
export async function loadAndKeepSaved(control, status) {
  /** The server refuses a save that does not build on its latest version, so two tabs never overwrite each other. */
  let version;
  const backEnd = {
    putFile: async (file) => (await request('/api/files', { method: 'POST', body: file })).text(),
    async putProject(project) {
      const options = { method: 'PUT', headers: { 'if-match': version }, body: JSON.stringify(project) };
      version = (await request('/api/project', options)).headers.get('etag');
    },
  };

  let latest;
  async function save() {
    status.textContent = 'Saving…';
    const saving = (latest = control.saveTo(backEnd));
    const outcome = await saving.then(
      () => 'All changes are saved.',
      (error) => `Not saved. ${error.message}`,
    );
    if (saving === latest) status.textContent = outcome;
  }

  try {
    const response = await request('/api/project');
    version = response.headers.get('etag');
    control.project = await response.json();
    control.fit();
    // Opening is a change too, and needs no saving.
    await control.updateComplete;
    control.addEventListener('project-change', save);
    addEventListener('online', save);
  } catch (error) {
    control.disabled = true;
    status.textContent = `The project did not open. ${error.message}`;
  }
}
