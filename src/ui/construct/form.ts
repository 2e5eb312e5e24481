import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { ConstructTool } from '../../editor/construct/construct-tool.js';
import { FieldError, type Field } from '../../editor/construct/recipe.js';
import { attempt, focusPane, type Context } from '../context.js';
import { callout, choice, facts, type Fragment } from '../parts/widgets.js';
import { adoptStyles } from './styles.js';

/** A figure may be far too large or too small for the view that its start was marked in. */
export function revealPreview({ editor: { tool }, panes }: Context): void {
  const shapes = [...tool.previews, ...(tool.draft ? [tool.draft.shape] : [])];
  for (const pane of panes) pane.revealShapes(shapes);
}

function fieldOf(context: Context, tool: ConstructTool, field: Field): TemplateResult {
  const { i18n } = context.editor;
  const { t } = i18n;
  const { name, takes } = field;
  const [label, text] = [t(`construct.field.${name}`), tool.textOf(field)];
  const type = (value: string): void => {
    tool.type(name, value);
    if (tool.outcome.result) revealPreview(context);
  };
  const wide = /^(courses|kind|meridian|along|hand|north|way|extent)$/.test(name) ? 'wide' : '';
  if (Array.isArray(takes))
    return choice(
      label,
      text,
      takes.map((option) => [option, t(`construct.option.${option}`)] as const),
      type,
      wide,
    );
  const { error } = tool.outcome;
  const invalid = error instanceof FieldError && error.field === name && !!error.message;
  const onInput = ({ target }: Event): void => type((target as HTMLInputElement).value);
  const example = t(`construct.example.${takes}`, { unit: i18n.bareUnit });
  return html`<label class="field ${wide}">
    <span>${label}</span>
    ${
      takes === 'courses'
        ? html`<textarea
            rows="5"
            spellcheck="false"
            autocapitalize="characters"
            placeholder=${example}
            aria-invalid=${invalid}
            .value=${text}
            @input=${onInput}
          ></textarea>`
        : html`<input
            type="text"
            autocomplete="off"
            spellcheck="false"
            placeholder=${example}
            aria-invalid=${invalid}
            .value=${text}
            @input=${onInput}
          />`
    }
  </label>`;
}

/** The fields of the construction in hand, and what they come to. */
export function constructForm(context: Context): unknown {
  const { editor } = context;
  const { tool, i18n, survey } = editor;
  if (!(tool instanceof ConstructTool)) return nothing;
  const { t } = i18n;
  const { result, error, previews } = tool.outcome;
  const bases = [
    ['', t('construct.base.marked')] as const,
    ...tool.bases.map((shape) => [shape.id, i18n.name(shape)] as const),
  ];
  const figures = previews
    .filter(({ id, type }) => id && type !== 'count')
    .slice(0, 4)
    .map((shape) => [i18n.t(`type.${shape.type}`), i18n.reading(shape, survey.read(shape))] as const);
  const warning = error ? i18n.explain('error', error) : result?.warning;
  const submit = (event: Event): void => {
    event.preventDefault();
    attempt(editor, () => tool.finish());
    if (editor.tool !== tool || !tool.ready) focusPane(context, { focusVisible: false });
  };
  const body: Fragment = html`<form
    class="construct details"
    part="construct"
    aria-label=${tool.title}
    @submit=${submit}
    ${ref(adoptStyles)}
  >
    <p class="verdict">${tool.title}</p>
    ${
      bases.length > 1
        ? choice(
            t('construct.base'),
            tool.base?.id ?? '',
            bases,
            (id) => tool.startFrom(id || undefined),
            'wide',
          )
        : nothing
    }
    ${tool.fields.map((field) => fieldOf(context, tool, field))}
    <div role="status">
      ${warning ? callout(warning) : nothing} ${facts([...figures, ...(result?.facts ?? [])])}
    </div>
    <button hidden></button>
  </form>`;
  return keyed(tool, body);
}
