// A workspace is an element whose work is stored under a key of its own: one for each sample, and one for the user.

const KEY_PREFIX = 'demo-';
const STREETS = 'samples/site-basemap.json';

/** The attributes of each sample's element. The names are part of the storage keys, so they must not change. */
const SAMPLES = {
  flat: {},
  'floor-plan': {},
  'site-plan': { 'map-style': STREETS },
  oblique: { 'map-style': STREETS, view: 'image' },
  'find-pins': { 'map-style': 'samples/aerial-basemap.json', tool: 'pin' },
  // A test case. Earlier releases offered it, so those who have work under its key still get a link.
  'wrong-pin': { 'map-style': STREETS },
};

const urlOf = (sample) => `samples/${sample}.json`;

export const isSample = (name) => Object.hasOwn(SAMPLES, name);
export const isWorkspace = (name) => name === 'own' || isSample(name);

export function createWorkspace(name) {
  const element = document.createElement('geo-image-measure');
  const sample = isSample(name) && { 'project-url': urlOf(name), ...SAMPLES[name] };
  for (const [attribute, value] of Object.entries({ 'storage-key': KEY_PREFIX + name, ...sample }))
    element.setAttribute(attribute, value);
  return element;
}

export async function resetSample(element, name) {
  const project = await (await fetch(urlOf(name))).json();
  for (const { image } of project.sheets) image.src = `samples/${image.src}`;
  // The picture has to be opened anew for its dimensions to give the scale again.
  element.project = { ...project, sheets: [{ id: 'blank', image: null }] };
  await element.updateComplete;
  element.project = project;
}

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** The names of the workspaces that have work in the element's database. None where that is missing or blocked. */
export async function storedWorkspaces() {
  let database;
  try {
    const opening = indexedDB.open('geo-image-measure');
    // Only the element may create the database.
    opening.onupgradeneeded = () => opening.transaction.abort();
    database = await resultOf(opening);
    const keys = await resultOf(database.transaction('projects').objectStore('projects').getAllKeys());
    return ['own', ...Object.keys(SAMPLES)].filter((name) => keys.includes(KEY_PREFIX + name));
  } catch {
    return [];
  } finally {
    database?.close();
  }
}
