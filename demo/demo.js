import './standalone/geo-image-measure.js';

const EXAMPLES = ['floor-plan', 'site-plan', 'wrong-pin', 'oblique', 'find-pins'];
const main = document.querySelector('main');
const reset = document.querySelector('#reset');

function current() {
  const name = location.hash.slice(1);
  return [...EXAMPLES, 'own'].includes(name) ? name : EXAMPLES[0];
}

/** Shows the example that the address names. Each keeps its work under a storage key of its own. */
function show() {
  const name = current();
  const element = document.createElement('geo-image-measure');
  element.setAttribute('storage-key', `demo-${name}`);
  if (name !== 'own') element.setAttribute('project-url', `samples/${name}.json`);
  if (name !== 'own' && name !== 'floor-plan') element.setAttribute('map-style', 'samples/site-basemap.json');
  if (name === 'oblique') element.setAttribute('view', 'image');
  if (name === 'find-pins') {
    element.setAttribute('map-style', 'samples/aerial-basemap.json');
    element.setAttribute('tool', 'pin');
  }
  main.replaceChildren(element);
  reset.disabled = name === 'own';
  for (const link of document.querySelectorAll('nav a'))
    link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
}

// The user's files open on the page for their own work, never in an example.
main.addEventListener('files-offer', (event) => {
  if (current() === 'own') return;
  event.preventDefault();
  history.pushState(null, '', '#own');
  show();
  const element = main.firstElementChild;
  // A notice or a question tells the user of a failure.
  element.updateComplete
    .then(() => element.open(event.detail.files, { pages: 'ask', unit: 'none' }))
    .catch(() => undefined);
});

reset.addEventListener('click', async () => {
  if (!confirm('Put this example back as it was? Your changes to it are lost.')) return;
  const project = await (await fetch(`samples/${current()}.json`)).json();
  for (const { image } of project.sheets) image.src = `samples/${image.src}`;
  const element = main.firstElementChild;
  // The picture has to be opened anew for its dimensions to give the scale again.
  element.project = { ...project, sheets: [{ id: 'blank', image: null }] };
  await element.updateComplete;
  element.project = project;
});

addEventListener('hashchange', show);
show();
navigator.serviceWorker?.register('service-worker.js').catch(() => undefined);
