import './standalone/geo-image-measure.js';

const EXAMPLES = ['site-plan', 'floor-plan', 'oblique'];
const main = document.querySelector('main');
const reset = document.querySelector('#reset');

function current() {
  const name = location.hash.slice(1);
  return [...EXAMPLES, 'own'].includes(name) ? name : EXAMPLES[0];
}

/** Each tab keeps its own work, under its own storage key. */
function show() {
  const name = current();
  const element = document.createElement('geo-image-measure');
  element.setAttribute('storage-key', `demo-${name}`);
  if (name !== 'own') element.setAttribute('project-url', `samples/${name}.json`);
  if (name === 'site-plan' || name === 'oblique')
    element.setAttribute('map-style', 'samples/site-basemap.json');
  if (name === 'oblique') element.setAttribute('view', 'image');
  main.replaceChildren(element);
  reset.disabled = name === 'own';
  for (const link of document.querySelectorAll('nav a'))
    link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
}

reset.addEventListener('click', async () => {
  if (
    !confirm(
      'Put this example back as it was? Your changes to it, and pictures that you opened in this tab, are lost.',
    )
  )
    return;
  const project = await (await fetch(`samples/${current()}.json`)).json();
  for (const { image } of project.sheets) image.src = `samples/${image.src}`;
  main.firstElementChild.project = project;
});

addEventListener('hashchange', show);
show();
navigator.serviceWorker?.register('service-worker.js').catch(() => undefined);
