import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Editor } from '../../editor/editor.js';
import { changed, emptySheet, withItem, withoutSheet, withSheet } from '../../project/edits.js';
import { overviewOf, overviewOfProject, type MainTotal } from '../../project/overview.js';
import { roughPlaceOf } from '../../project/placement.js';
import type { Detail, RoughPlace, Sheet } from '../../project/types.js';
import { formatCoordinates, parseCoordinates } from '../../units/coordinates.js';
import { UnitError } from '../../units/errors.js';
import { normalizeTyped } from '../../units/parse-number.js';
import type { Context } from '../context.js';
import { button, choice, facts, textField, type Fragment } from '../parts/widgets.js';
import { drawer, section } from './drawer.js';
import { totalText } from './figures.js';
import { deleteButton, row } from './rows.js';
import { sheetName } from './totals.js';

function readNumber(text: string, complaint: string, min = -1e6): number {
  const number = Number(
    normalizeTyped(text)
      .replace(',', '.')
      .replace(/[°x×]$/, '') || NaN,
  );
  if (number >= min && number <= 1e6) return number;
  throw new UnitError('unreadable', complaint);
}

function detailRow(context: Context, detail: Detail): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const item = { list: 'details', id: detail.id } as const;
  const change = (changes: Partial<Detail>): boolean =>
    editor.edit(withItem(editor.sheet, 'details', changed(detail, changes)));
  const enlargement = detail.factor ? editor.i18n.givenNumber(1 / detail.factor) : '';
  const enlarge = (text: string): boolean =>
    change({ factor: text ? 1 / readNumber(text, t('detail.notNumber'), 1e-6) : undefined });
  const hasOwn = !!editor.survey.attempt(detail).calibration;
  const summary = html`<span class="name">${detail.name}</span
    ><span class="muted"
      >${hasOwn ? '' : enlargement ? `× ${enlargement}` : t('obstacle.uncalibrated')}</span
    >`;
  const fields = (): TemplateResult => html`
    ${textField(editor, t('measurement.name'), detail.name, (name) => change({ name }))}
    ${hasOwn ? nothing : textField(editor, t('detail.enlargement'), enlargement, enlarge)}
    <p class="muted">${t(hasOwn ? 'detail.fromDistance' : 'detail.hint')}</p>
    ${deleteButton(context, item)}
  `;
  return row(context, item, summary, fields);
}

/** The numbers behind a placement by hand, for those who know them or do not drag. */
export function placeFields(editor: Editor): Fragment {
  const { sheet, survey, i18n } = editor;
  const place = editor.toolDescriptor.needs === 'picture-on-map' && roughPlaceOf(sheet);
  if (!place) return nothing;
  const { width } = sheet.image!;
  const change = (changes: Partial<RoughPlace>): boolean =>
    editor.edit({ ...editor.sheet, rough: { ...place, ...changes } });
  const meters = Number((place.metersPerPixel * width).toPrecision(4));
  const body = html`<div class="details">
    ${textField(
      editor,
      i18n.t('place.center'),
      formatCoordinates(place.center),
      (text) => change({ center: parseCoordinates(text) }),
      { classes: 'wide' },
    )}
    ${textField(
      editor,
      i18n.t('place.rotation'),
      i18n.givenNumber(Number(place.rotation.toFixed(1)), 1),
      (text) => change({ rotation: readNumber(text, i18n.t('place.notDegrees')) }),
    )}
    ${
      survey.calibration
        ? nothing
        : textField(editor, i18n.t('place.width'), i18n.givenLength(meters), (text) =>
            change({ metersPerPixel: Math.max(1e-9, i18n.readLength(text) / width) }),
          )
    }
  </div>`;
  return section('placement', i18n.t(editor.toolDescriptor.label), body);
}

/** Each sheet with its total, and each group's total over all of them. */
function sheetTotals(editor: Editor): Fragment {
  const { project, i18n } = editor;
  if (project.sheets.length < 2) return nothing;
  const totalsText = (totals: readonly MainTotal[]): string =>
    totals.map((one) => totalText(i18n, one)).join(' · ');
  const line = (sheet: Sheet, index: number): TemplateResult =>
    html`<li class="row line ${sheet === editor.sheet ? 'selected' : ''}" part="row">
      <button type="button" aria-current=${sheet === editor.sheet} @click=${() => editor.showSheet(sheet.id)}>
        <span class="name">${sheetName(i18n, sheet.name, index)}</span
        >${totalsText(overviewOf(sheet).totals.slice(0, 1))}
      </button>
    </li>`;
  const groups = overviewOfProject(project)?.groups.filter(({ totals }) => totals.length) ?? [];
  const byGroup = (): TemplateResult =>
    html`<p class="subtitle">${i18n.t('measurements.overall')}</p>
      ${facts(groups.map(({ name, totals }) => [name || i18n.t('measurements.ungrouped'), totalsText(totals)]))}
      <p class="muted">${i18n.t('caveat.several-sheets')}</p>`;
  return html`<ul class="rows">
      ${project.sheets.map(line)}
    </ul>
    ${groups.some(({ name }) => name) ? byGroup() : nothing}`;
}

function projectNameField(editor: Editor): TemplateResult {
  const label = editor.i18n.t('project.name');
  const rename = (name: string): boolean =>
    editor.editProject(changed(editor.project, { name: name || undefined }));
  return textField(editor, label, editor.project.name ?? '', rename, { classes: 'inline' });
}

/** The drawer opens upwards, so its last line comes to lie under the pointer. That must not be Delete. */
function sheetSettings(context: Context): TemplateResult {
  const { editor } = context;
  const { sheet } = editor;
  const { t } = editor.i18n;
  const { image } = sheet;
  const kinds = (['plan', 'photo'] as const).map((kind) => [kind, t(`sheet.kind.${kind}`)] as const);
  const crop = { list: 'crop', id: 'crop' } as const;
  const add = (): void => {
    const added = emptySheet();
    editor.putToolDown();
    editor.editProject(withSheet(editor.project, added));
    editor.showSheet(added.id);
  };
  const drop = (): void => {
    editor.putToolDown();
    editor.editProject(withoutSheet(editor.project, sheet.id));
  };
  return html`
    <ul class="rows">
      ${
        sheet.crop
          ? row(context, crop, html`<span class="name">${t('crop.name')}</span>`, () =>
              deleteButton(context, crop),
            )
          : nothing
      }
      ${repeat(
        sheet.details,
        ({ id }) => id,
        (detail) => detailRow(context, detail),
      )}
    </ul>
    <div class="buttons">
      ${
        sheet.places?.length
          ? button(
              t('places.clear', { count: sheet.places.length }),
              () => editor.edit(changed(editor.sheet, { places: undefined })),
              { icon: 'pin' },
            )
          : nothing
      }
      ${button(t('sheet.add'), add, { icon: 'plus' })} ${button(t('sheet.delete'), drop, { icon: 'delete' })}
    </div>
    ${projectNameField(editor)}
    ${keyed(
      sheet.id,
      textField(editor, t('sheet.name'), sheet.name, (name) => editor.edit({ ...editor.sheet, name }), {
        classes: 'inline',
      }),
    )}
    ${
      image
        ? choice(
            t('sheet.kind'),
            image.kind,
            kinds,
            (kind) => editor.edit({ ...editor.sheet, image: { ...image, kind } }),
            'inline',
          )
        : nothing
    }
  `;
}

export function sheetDrawer(context: Context): Fragment {
  const { editor } = context;
  const { project, selection, mayCalibrate, i18n } = editor;
  if (!mayCalibrate && project.sheets.length < 2) return nothing;
  const body = (): unknown => [sheetTotals(editor), mayCalibrate ? sheetSettings(context) : nothing];
  return drawer(context, 'sheet', i18n.t('sheet.all'), body, {
    gist: i18n.number(project.sheets.length),
    isNeeded: selection?.list === 'details' || selection?.list === 'crop',
  });
}
