import { html, nothing, type TemplateResult } from 'lit';
import type { BasemapEntry } from '../../basemaps/types.js';
import type { Editor } from '../../editor/editor.js';
import { isSameChoice, type BasemapChoice, type BasemapSetup } from '../../map/basemap-choice.js';
import type { Choice } from '../../map/basemap-store.js';
import { icon } from '../parts/icons.js';
import { closeMenu, menu } from '../parts/menu.js';
import { button, type Fragment } from '../parts/widgets.js';

/** Characters of a name for an address that has no host. */
const MAX_NAME_LENGTH = 40;

/** The name goes into a project as the source of pins, so it leaves out the parts that may hold a key. */
const nameOf = (url: string): string =>
  /^[^?#]*?\/\/(?:[^/@]*@)?([^/?#]+)/.exec(url)?.[1] ?? /^\/?[^/?#]*/.exec(url)![0].slice(0, MAX_NAME_LENGTH);

function labelOf({ i18n }: Editor, choice: Choice): string {
  if (typeof choice !== 'string') return choice.name;
  return choice === 'streets' ? i18n.t('view.streets') : i18n.t(`basemap.${choice}`);
}

const detailedChoices = ({ basemaps }: BasemapSetup): readonly Choice[] => basemaps ?? ['streets', 'aerial'];

function pasteForm(editor: Editor, basemaps: BasemapChoice): TemplateResult {
  const label = editor.i18n.t('basemap.paste');
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const url = (event.target as HTMLFormElement).querySelector('input')!.value.trim();
    if (url) basemaps.choose({ name: nameOf(url), url });
    closeMenu(event);
  };
  return html`<form class="paste" @submit=${submit}>
    <input type="text" inputmode="url" required spellcheck="false" aria-label=${label} placeholder=${label} />
    <button part="button" class="button bare" aria-label=${editor.i18n.t('action.submit')}>
      ${icon('submit')}
    </button>
    <small class="muted">${editor.i18n.t('basemap.pasteHint')}</small>
  </form>`;
}

export function basemapMenu(editor: Editor, basemaps: BasemapChoice, setup: BasemapSetup): TemplateResult {
  const current = basemaps.current === 'page' && !setup.mapStyle ? 'outlines' : basemaps.current;
  const offered: Choice[] = [
    ...(setup.mapStyle ? (['page'] as const) : []),
    'outlines',
    ...detailedChoices(setup),
  ];
  const { t } = editor.i18n;
  const chooser = (choice: Choice) => (event: Event) => {
    closeMenu(event);
    basemaps.choose(choice);
  };
  const item = (choice: Choice): TemplateResult =>
    button(labelOf(editor, choice), chooser(choice), {
      look: 'item',
      pressed: isSameChoice(choice, current),
    });
  // Addresses of one server have the same name, so each also shows what follows the host.
  const addressItem = (address: BasemapEntry): TemplateResult =>
    html`<div class="address">
      <button
        type="button"
        part="button"
        class="button item"
        title=${address.url}
        aria-pressed=${isSameChoice(address, current)}
        @click=${chooser(address)}
      >
        <span>${address.name}</span> <span class="muted">${address.url.replace(/^\w+:\/\/[^/?#]*/, '')}</span>
      </button>
      ${button(t('basemap.remove', { name: address.name }), () => basemaps.remove(address), { icon: 'delete', look: 'bare' })}
    </div>`;
  const items = [...offered.map(item), ...basemaps.addresses.map(addressItem)];
  return menu('basemaps', t('basemap.title'), 'basemap', html`${items} ${pasteForm(editor, basemaps)}`, {
    look: 'terse',
  });
}

/** Offers a server's layers to choose from, or else `sheets` and, while the map shows nothing to work on, a detailed basemap. */
export function mapOffer(
  editor: Editor,
  basemaps: BasemapChoice,
  setup: BasemapSetup,
  needsDetail: boolean,
  sheets: readonly TemplateResult[],
): Fragment {
  const { layers, wanted } = basemaps;
  const choices = layers.length ? layers : needsDetail && !wanted ? detailedChoices(setup).slice(0, 3) : [];
  if (!choices.length && !sheets.length) return nothing;
  return html`<div class="offer ${layers.length ? 'layers' : ''}">
    <span class="muted">${editor.i18n.t(layers.length ? 'basemap.layers' : 'basemap.offer')}</span>
    ${layers.length ? nothing : sheets}
    ${choices.map((choice) => button(labelOf(editor, choice), () => basemaps.choose(choice)))}
  </div>`;
}
