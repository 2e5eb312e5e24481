import './standalone/geo-image-measure.js';
import { LANGUAGE, translate } from './language.js';
import { startQuoteForm } from './quote-form.js';
import { createWorkspace, isSample, isWorkspace, resetSample, storedWorkspaces } from './workspaces.js';

const main = document.querySelector('main');
const reset = document.querySelector('#reset');
const shownElement = () => main.querySelector('geo-image-measure');

/** The page that the address names: a workspace, the quote form, or else the first page. */
function currentPage() {
  const name = location.hash.slice(1);
  return isWorkspace(name) || name === 'quote' ? name : 'home';
}

function show() {
  const page = currentPage();
  const layout = isWorkspace(page) ? 'workspace' : page;
  const content = document.importNode(document.querySelector(`template#${layout}`).content, true);
  translate(content);
  content.querySelector('[data-workspace]')?.append(createWorkspace(page === 'home' ? 'flat' : page));
  if (!LANGUAGE.isUsersFirst)
    content.querySelector('geo-image-measure').setAttribute('locale', navigator.language);
  document.body.dataset.layout = layout;
  main.replaceChildren(content);
  scrollTo(0, 0);
  reset.hidden = !isSample(page);
  for (const link of document.querySelectorAll('nav a'))
    link.ariaCurrent = link.hash === `#${page}` ? 'page' : null;
  const title = document.querySelector('nav [aria-current]')?.textContent;
  document.title = title ? `${title} – geo-image-measure` : 'geo-image-measure';
  if (page === 'home') startHome();
  if (page === 'quote') startQuoteForm(main.querySelector('form'), main.querySelector('dialog'));
}

async function startHome() {
  const picker = main.querySelector('input[type=file]');
  main.querySelector('#open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => openAsOwn([...picker.files]));
  const stored = await storedWorkspaces();
  for (const link of main.querySelectorAll('[data-if-stored]'))
    link.hidden = !stored.includes(link.dataset.ifStored);
}

function openAsOwn(files) {
  if (!files.length) return;
  history.pushState(null, '', '#own');
  show();
  const element = shownElement();
  // A notice or a question tells the user of a failure.
  element.updateComplete
    .then(() => element.open(files, { pages: 'ask', unit: 'none' }))
    .catch(() => undefined);
}

// The user's pictures join their own work. A camera file or a depth map for a sample stays with that sample.
main.addEventListener('files-offer', (event) => {
  if (event.detail.forSheet || ['own', 'quote'].includes(currentPage())) return;
  event.preventDefault();
  openAsOwn(event.detail.files);
});

// The whole first page takes a dropped file, which the browser would otherwise show in its place.
for (const type of ['dragover', 'drop']) {
  addEventListener(type, (event) => {
    if (currentPage() !== 'home' || event.defaultPrevented || !event.dataTransfer.types.includes('Files'))
      return;
    event.preventDefault();
    if (type === 'drop') openAsOwn([...event.dataTransfer.files]);
  });
}

reset.addEventListener('click', () => {
  const question = document.querySelector('#reset-question').textContent.trim();
  if (confirm(question)) resetSample(shownElement(), currentPage());
});

document.documentElement.lang = LANGUAGE.tag;
translate(document);
addEventListener('hashchange', show);
show();
navigator.serviceWorker?.register('service-worker.js').catch(() => undefined);
