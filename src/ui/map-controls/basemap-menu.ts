import { html, nothing, type TemplateResult } from 'lit';
import type { Editor } from '../../editor/editor.js';
import type { BasemapChoice, BasemapSetup, Choice } from '../../map/basemap-choice.js';
import { icon } from '../parts/icons.js';
import { closeMenu, menu } from '../parts/menu.js';
import { button, type Fragment } from '../parts/widgets.js';

const isSame = (one: Choice, other: Choice): boolean =>
  typeof one === 'string' || typeof other === 'string' ? one === other : one.url === other.url;

function labelOf({ i18n }: Editor, choice: Choice): string {
  if (typeof choice !== 'string') return choice.name;
  return choice === 'streets' ? i18n.t('view.streets') : i18n.t(`basemap.${choice}`);
}

const detailed = ({ basemaps }: BasemapSetup): readonly Choice[] => basemaps ?? ['streets', 'aerial'];

function pasteForm(editor: Editor, basemaps: BasemapChoice): TemplateResult {
  const label = editor.i18n.t('basemap.paste');
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const url = (event.target as HTMLFormElement).querySelector('input')!.value.trim();
    basemaps.choose({ name: /\/\/(?:[^/@]*@)?([^/?#]+)/.exec(url)?.[1] ?? url.slice(0, 40), url });
    closeMenu(event);
  };
  return html`<form class="paste" @submit=${submit}>
    <input type="text" inputmode="url" required spellcheck="false" aria-label=${label} placeholder=${label} />
    <button part="button" class="button bare" aria-label=${editor.i18n.t('action.submit')}>
      ${icon('submit')}
    </button>
  </form>`;
}

export function basemapMenu(editor: Editor, basemaps: BasemapChoice, setup: BasemapSetup): TemplateResult {
  const current = basemaps.current === 'page' && !setup.mapStyle ? 'outlines' : basemaps.current;
  const offered: Choice[] = [...(setup.mapStyle ? (['page'] as const) : []), 'outlines', ...detailed(setup)];
  const item = (choice: Choice): TemplateResult => {
    const choose = (event: Event): void => {
      closeMenu(event);
      basemaps.choose(choice);
    };
    return button(labelOf(editor, choice), choose, { look: 'item', pressed: isSame(choice, current) });
  };
  const all = offered.some((choice) => isSame(choice, current)) ? offered : [...offered, current];
  const title = editor.i18n.t('basemap.title');
  return menu('basemaps', title, 'basemap', html`${all.map(item)} ${pasteForm(editor, basemaps)}`, {
    look: 'terse',
  });
}

/** The next step where the map shows nothing to work on: a detailed basemap, or one of a server's layers. */
export function basemapOffer(
  editor: Editor,
  basemaps: BasemapChoice,
  setup: BasemapSetup,
  needsDetail: boolean,
): Fragment {
  const { layers, wanted } = basemaps;
  const choices = layers.length ? layers : needsDetail && !wanted ? detailed(setup).slice(0, 3) : [];
  if (!choices.length) return nothing;
  return html`<div class="offer">
    <span class="muted">${editor.i18n.t(layers.length ? 'basemap.layers' : 'basemap.offer')}</span>
    ${choices.map((choice) => button(labelOf(editor, choice), () => basemaps.choose(choice)))}
  </div>`;
}
