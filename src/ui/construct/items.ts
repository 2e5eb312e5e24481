import { html, type TemplateResult } from 'lit';
import { GROUPS } from '../../editor/construct/catalogue.js';
import { ConstructTool } from '../../editor/construct/construct-tool.js';
import type { RecipeName } from '../../editor/construct/recipe.js';
import { focusPane, type Context } from '../context.js';
import { closeMenu, menuItem } from '../parts/menu.js';
import { revealPreview } from './form.js';

/** Opens the panel where it folds away, and moves on to the first empty field. */
function showForm(context: Context): void {
  if (!context.panelOpen) context.togglePanel();
  context.flush();
  revealPreview(context);
  const form = context.root.querySelector('.construct');
  const fields = [...(form?.querySelectorAll<HTMLInputElement>('input, textarea') ?? [])];
  form?.closest('.panel')?.scrollTo(0, 0);
  (fields.find(({ value, ariaInvalid }) => !value || ariaInvalid === 'true') ?? fields[0])?.focus({
    preventScroll: true,
  });
}

/** A panel under the map gives way while points are marked. One beside it shows the form. */
function askForPoints(context: Context): void {
  focusPane(context);
  const panel = context.root.querySelector('.panel');
  const mapEnd = context.panes[0]?.map.getCanvas().getBoundingClientRect().bottom ?? Infinity;
  panel?.scrollTo(0, 0);
  if (context.panelOpen && panel && panel.getBoundingClientRect().top >= mapEnd) context.togglePanel();
}

function start(context: Context, name: RecipeName): void {
  const { editor } = context;
  editor.setTool('construct', () => new ConstructTool(editor, name, () => showForm(context)));
  const { tool } = editor;
  if (!(tool instanceof ConstructTool) || !tool.ready) askForPoints(context);
  else if (name === 'profile') tool.finish();
  else showForm(context);
}

export function constructItems(context: Context): TemplateResult[] {
  const { t } = context.editor.i18n;
  const item = (name: RecipeName): TemplateResult =>
    menuItem(t(`construct.recipe.${name}`), (event) => {
      closeMenu(event);
      start(context, name);
    });
  return GROUPS.map(
    ([title, names]) =>
      html`<p>${t(`construct.group.${title}`)}</p>
        ${names.map(item)}`,
  );
}
