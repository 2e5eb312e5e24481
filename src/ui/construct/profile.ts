import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { cached } from '../../cached.js';
import { constructI18nOf } from '../../editor/construct/recipe.js';
import type { Editor } from '../../editor/editor.js';
import { heightsOf, slopeLength, type Heights } from '../../measure/heights.js';
import type { ProfileLimits } from '../../measure/shape.js';
import { changed, withItem } from '../../project/edits.js';
import { parsePart } from '../../project/parse.js';
import { measurementSchema } from '../../project/schema.js';
import type { Survey } from '../../project/survey.js';
import type { Measurement } from '../../project/types.js';
import { parseHeightLimit, parseSlope } from '../../units/parse-height.js';
import { parseLength } from '../../units/parse-length.js';
import { button, callout, facts, textField, type Fragment } from '../parts/widgets.js';
import { profileChart } from './chart.js';
import { adoptStyles } from './styles.js';

/** Of a path with more points, such as a route, those inside its curves are listed only while selected. */
const FEW_POINTS = 20;
const SLOPES = ['leastSlope', 'mostSlope', 'slope'] as const;

const heightsFor = cached((survey: Survey) =>
  cached((shape: Measurement) => heightsOf(shape, survey.read(shape).surface!)),
);

/** Rounds to the millimetre, which hides floating-point error. */
const print = ({ i18n }: Editor, meters: number): string =>
  i18n.figure('length', { value: Math.round(1000 * meters) / 1000, margin: 0 });
const percent = ({ i18n }: Editor, slope: number): string =>
  `${i18n.number(Number((100 * slope).toFixed(2)) || 0)} %`;

function setProfile(editor: Editor, id: string, profile?: ProfileLimits): void {
  const shape = parsePart(measurementSchema, changed(editor.shape(id)!, { profile }), 'measurement');
  editor.edit(withItem(editor.sheet, 'measurements', shape));
}

function change(editor: Editor, { id }: Measurement, changes: Partial<ProfileLimits>): void {
  const profile = JSON.parse(JSON.stringify({ ...editor.shape(id)!.profile, ...changes })) as ProfileLimits;
  setProfile(editor, id, profile);
}

function limitText({ i18n }: Editor, { least, most }: ProfileLimits['limits'][0]): string {
  const [low, high] = [least, most].map(
    (meters) => meters !== undefined && `${meters < 0 ? '-' : ''}${i18n.givenLength(Math.abs(meters))}`,
  );
  return low === high ? low || '' : low && high ? `${low} to ${high}` : low ? `≥ ${low}` : `≤ ${high}`;
}

function limitFields(editor: Editor, shape: Measurement, { stations, heightAt }: Heights): unknown {
  const { i18n, selection } = editor;
  const { t } = constructI18nOf(editor);
  const { limits } = shape.profile!;
  const legAt = (point: number): number => stations[point + 1] - stations[point] || 0;
  const isListed = (point: number): boolean =>
    stations.length <= FEW_POINTS ||
    [0, stations.length - 1, selection?.index, ...limits.map((limit) => limit.point)].includes(point) ||
    Math.max(legAt(point - 1), legAt(point)) > stations.at(-1)! / (2 * FEW_POINTS);
  const field = (point: number): TemplateResult => {
    const limit = limits.find((one) => one.point === point);
    const set = (text: string): void => {
      const others = editor.shape(shape.id)!.profile!.limits.filter((one) => one.point !== point);
      const all = text ? [...others, { point, ...parseHeightLimit(text, i18n.parsing) }] : others;
      change(editor, shape, { limits: all.sort((a, b) => a.point - b.point) });
    };
    return textField(
      editor,
      t('construct.profile.point', { number: point + 1, along: print(editor, stations[point]) }),
      limit ? limitText(editor, limit) : '',
      set,
      {
        classes: 'wide limit',
        placeholder: t('construct.profile.free', { height: print(editor, heightAt(stations[point])) }),
      },
    );
  };
  return repeat([...stations.keys()].filter(isListed), (point) => point, field);
}

function inputs(editor: Editor, shape: Measurement, heights: Heights): TemplateResult {
  const { t } = constructI18nOf(editor);
  const slopeField = (name: (typeof SLOPES)[number]): TemplateResult => {
    const slope = shape.profile![name];
    const set = (text: string): void =>
      change(editor, shape, { [name]: text ? parseSlope(text) : undefined });
    return textField(
      editor,
      t(`construct.profile.${name}`),
      slope === undefined ? '' : percent(editor, slope),
      set,
    );
  };
  return html`
    <p class="muted">${t('construct.profile.hint')}</p>
    ${limitFields(editor, shape, heights)}
    <div class="slopes">${SLOPES.map(slopeField)}</div>
    <p class="muted">${t('construct.profile.slopeHint')}</p>
  `;
}

/** A length's heights: the chart, the limits that shape it, and its figures. */
export function profileEditor(editor: Editor, shape: Measurement): Fragment {
  const { survey, i18n } = editor;
  const { figure } = survey.read(shape);
  if (!figure) return nothing;
  const { t } = constructI18nOf(editor);
  const heights = heightsFor(survey)(shape);
  const { points, slopes, unmet } = heights;
  const mayEdit = editor.mayEdit({ list: 'measurements', id: shape.id });
  const along = editor.recent.station;
  const ask = (text: string): void => {
    editor.recent.station = text ? parseLength(text, i18n.parsing) : undefined;
  };
  const stretches = slopes.map(
    (slope, i) =>
      [
        t('construct.profile.stretch', {
          from: print(editor, points[i][0]),
          to: print(editor, points[i + 1][0]),
        }),
        percent(editor, slope),
      ] as const,
  );
  return html`<div class="profile details" part="profile" ${ref(adoptStyles)}>
    ${profileChart(shape, heights, t('construct.profile.chart'), (meters) => print(editor, meters))}
    ${unmet.map(({ index, miss }) =>
      callout(
        t(miss > 0 ? 'construct.profile.above' : 'construct.profile.below', {
          number: index + 1,
          miss: i18n.roughLength(miss),
        }),
      ),
    )}
    ${facts([
      [t('construct.profile.length'), i18n.figure('length', slopeLength(heights, figure), 'plain')],
      [t('construct.profile.changes'), i18n.number(slopes.length - 1)],
      ...stretches,
    ])}
    ${mayEdit ? inputs(editor, shape, heights) : nothing}
    ${textField(editor, t('construct.profile.at'), along === undefined ? '' : i18n.givenLength(along), ask, {
      classes: 'wide limit',
    })}
    ${
      along === undefined
        ? nothing
        : facts([
            [
              t('construct.profile.height'),
              along > figure.value + figure.margin + 1e-3
                ? t('construct.profile.past')
                : print(editor, heights.heightAt(along)),
            ],
          ])
    }
    ${
      mayEdit
        ? html`<div class="buttons">
            ${button(t('construct.profile.remove'), () => setProfile(editor, shape.id))}
          </div>`
        : nothing
    }
  </div>`;
}
