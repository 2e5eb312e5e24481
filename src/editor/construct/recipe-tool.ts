import * as v from 'valibot';
import { cached } from '../../cached.js';
import { CodedError } from '../../coded-error.js';
import type { LngLat } from '../../geodesy/types.js';
import { closedHoles } from '../../measure/figures.js';
import { isComplete } from '../../measure/shape.js';
import { changed, newId, withItem } from '../../project/edits.js';
import { nextColor, nextName } from '../../project/naming.js';
import { USUAL_SIGMA, withNearestMoved, type Picked } from '../../project/points.js';
import type { Measurement, Space } from '../../project/types.js';
import { observed } from '../changes.js';
import { REFERENCE_COLOR } from '../colors.js';
import type { Spot } from '../spot.js';
import type { FormField, ToolAction, ToolForm, ToolInput } from '../tools/controls.js';
import { PathTool } from '../tools/path-tool.js';
import type { Tool, ToolHost } from '../tools/tool.js';
import { readPosition } from '../typed-position.js';
import { construct, type Constructed, type Draft } from './construct.js';
import {
  constructI18nOf,
  FieldError,
  type Field,
  type FieldName,
  type Recipe,
  type RecipeName,
  type ConstructI18n,
} from './recipe.js';

interface Outcome {
  result?: Constructed;
  error?: CodedError;
  previews: Measurement[];
}

const NORTH: Field = { name: 'north', takes: 'angle', initial: '0°' };

/** These fields take the whole width of the form. */
const WIDE_FIELDS: FieldName[] = [
  'courses',
  'decimals',
  'kind',
  'meridian',
  'along',
  'hand',
  'north',
  'way',
  'extent',
];
/** The form gives the figures of at most this many shapes. */
const MAX_FIGURES = 4;

const finite = v.pipe(v.number(), v.finite());
const inputSchema = v.object({
  marks: v.array(
    v.object({
      space: v.picklist(['image', 'world']),
      point: v.strictTuple([finite, finite]),
      sigma: finite,
    }),
  ),
  baseId: v.string(),
});

const clicksIn = cached((shape: Measurement): Picked[][] => {
  let index = 0;
  const { space, accuracies } = shape;
  return [shape.points, ...closedHoles(shape)].map((ring) =>
    ring.map((point) => ({ space, point, sigma: accuracies?.[index++] ?? USUAL_SIGMA[space] })),
  );
});

/** Collects the points and figures of one construction, previews it, and adds it as ordinary measurements. */
export class RecipeTool extends PathTool {
  protected readonly minPoints = Infinity;
  @observed private marks: Picked[] = [];
  @observed private baseId?: string;
  private known?: { inputs: unknown[]; outcome: Outcome };

  constructor(
    host: ToolHost,
    private readonly name: RecipeName,
    private readonly recipe: Recipe,
  ) {
    super(host);
    this.baseId = this.bases.find((shape) => shape === host.selectedShape)?.id;
  }

  private get i18n(): ConstructI18n {
    return constructI18nOf(this.host);
  }

  private get title(): string {
    return this.i18n.t(`construct.recipe.${this.name}`).split('|')[0];
  }

  get prompt(): string {
    const { sheet, survey } = this.host;
    if (sheet.image && !survey.scaled && !this.base && !this.marks.length)
      return this.i18n.t('construct.prompt.unscaled');
    if (this.baseMarks && this.recipe.points && this.marks.length < this.baseMarks)
      return this.i18n.t('construct.mark.line');
    if (!this.ready) return this.i18n.t(`construct.mark.${this.name}`);
    return this.i18n.t(
      this.outcome.result
        ? 'construct.prompt.ready'
        : this.baseMarks === Infinity
          ? 'construct.prompt.more'
          : 'construct.prompt.fill',
    );
  }

  /** On the map or a placed picture, a point can also be typed as coordinates. */
  override get input(): ToolInput | undefined {
    const { sheet, survey, i18n } = this.host;
    if (this.ready || this.recipe.base || (sheet.image && !survey.calibration?.georeferenced))
      return undefined;
    const label = i18n.t('pin.position');
    const answer = (text: string): unknown =>
      this.unlessAborted(readPosition(this.host, text), ({ lngLat }) => this.addPosition(lngLat));
    return {
      name: 'start',
      label,
      placeholder: label,
      options: sheet.places?.map(({ name }) => name),
      answer,
    };
  }

  override get actions(): ToolAction[] {
    const label = this.i18n.t(this.outcome.result ? 'construct.action.add' : 'construct.action.next');
    const run = (): void => {
      this.host.recent.markUsed(this.name);
      this.host.putToolDown();
    };
    const leave = { ...this.cancelAction, run };
    return this.ready ? [{ label, primary: true, run: () => this.finish() }, leave] : [leave];
  }

  override get draft(): Tool['draft'] {
    const [first] = this.marks;
    const open = this.baseMarks === Infinity;
    return (
      first && {
        shape: this.guide({
          type: open ? 'length' : 'count',
          space: first.space,
          points: this.marks.map(({ point }) => point),
        }),
        ring: 0,
        open: open && !this.outcome.result,
      }
    );
  }

  override get previews(): readonly Measurement[] {
    return this.outcome.previews;
  }

  override get hasOwnPoints(): boolean {
    return this.marks.length > 0;
  }

  override get busy(): boolean {
    return this.hasOwnPoints || !!this.base;
  }

  /** The typed fields are kept apart from this, since they outlast the tool. */
  override get unfinishedInput(): v.InferOutput<typeof inputSchema> | undefined {
    const marks = this.marks.map(({ space, point, sigma }) => ({ space, point, sigma }));
    return this.busy ? { marks, baseId: this.base?.id ?? '' } : undefined;
  }

  override resume(input: unknown): void {
    if (!v.is(inputSchema, input)) return;
    this.baseId = this.bases.find(({ id }) => id === input.baseId)?.id;
    this.marks = input.marks;
  }

  override get form(): ToolForm {
    const { i18n, survey } = this.host;
    const { result, error, previews } = this.outcome;
    const figures = previews
      .filter(({ id, type }) => id && type !== 'count')
      .slice(0, MAX_FIGURES)
      .map(
        (shape) => [i18n.t(`type.${shape.type}`), i18n.reading(shape, survey.read(shape), 'plain')] as const,
      );
    return {
      title: this.title,
      hasAllPoints: this.ready,
      needsInput: this.fields.length > 0,
      fields: [...this.baseChoice, ...this.fields.map((field) => this.formField(field))],
      facts: [...figures, ...(result?.facts ?? [])],
      warning: error ? i18n.explain('error', error) : result?.warning,
    };
  }

  /** The measurements that it could start from. */
  private get bases(): Measurement[] {
    const { host, recipe, name } = this;
    return host.sheet.measurements.filter(
      (shape) =>
        recipe.base?.types.includes(shape.type) &&
        isComplete(shape) &&
        (name !== 'profile' || shape.editable !== false),
    );
  }

  private get base(): Measurement | undefined {
    return this.host.shape(this.baseId);
  }

  /** Whether all the points that the recipe needs are marked. */
  private get ready(): boolean {
    const { base, points: [min] = [0] } = this.recipe;
    return this.marks.length >= min + (this.baseMarks && base!.min);
  }

  private get fields(): Field[] {
    const { sheet, survey } = this.host;
    const kind = this.base?.type === 'area' || this.base?.type === 'circle' ? 'closed' : 'open';
    const isAsked = ({ follows }: Field): boolean =>
      !follows || follows[1](this.host.recent.textOf(this.keyOf(follows[0])) ?? '');
    const fields = this.recipe.fields.filter(({ only = kind }) => only === kind).filter(isAsked);
    const surface =
      survey.calibration && survey.surfaceOf({ space: 'image', points: [this.marks[0]?.point ?? [0, 0]] });
    const lacksNorth =
      sheet.image &&
      this.space !== 'world' &&
      !(typeof surface === 'object' && survey.knowsNorth({ space: 'image' }, surface));
    return lacksNorth && fields.some(({ takes }) => /^(bearing|heading|courses)$/.test(String(takes)))
      ? [...fields, NORTH]
      : fields;
  }

  private get outcome(): Outcome {
    const { host, marks, base } = this;
    const inputs = [
      marks,
      base,
      host.survey,
      this.i18n,
      host.sheet.measurements.length,
      ...this.fields.map((field) => this.textOf(field)),
    ];
    if (!this.known || inputs.some((input, i) => input !== this.known!.inputs[i]))
      this.known = { inputs, outcome: this.computeOutcome() };
    return this.known.outcome;
  }

  private textOf({ name, takes, initial = '' }: Field): string {
    return this.host.recent.textOf(this.keyOf(name)) ?? (Array.isArray(takes) ? takes[0] : initial);
  }

  private get baseChoice(): FormField[] {
    const { i18n } = this;
    const shapes = this.bases.map((shape) => [shape.id, i18n.name(shape)] as const);
    const set = (id: string): boolean => {
      this.baseId = id || undefined;
      this.host.select(id ? { list: 'measurements', id } : undefined);
      this.marks = [];
      return false;
    };
    const options = [['', i18n.t('construct.base.marked')] as const, ...shapes];
    const value = this.base?.id ?? '';
    return shapes.length ? [{ label: i18n.t('construct.base'), value, options, isWide: true, set }] : [];
  }

  private formField(field: Field): FormField {
    const { recent } = this.host;
    const { i18n } = this;
    const { name, takes } = field;
    const { error } = this.outcome;
    return {
      label: i18n.t(`construct.field.${name}`),
      value: this.textOf(field),
      ...(Array.isArray(takes)
        ? { options: takes.map((option) => [option, i18n.t(`construct.option.${option}`)] as const) }
        : { placeholder: i18n.t(`construct.example.${takes}`, { unit: i18n.bareUnit }) }),
      isMultiline: takes === 'courses',
      isWide: WIDE_FIELDS.includes(name),
      isInvalid: error instanceof FieldError && error.field === name && !!error.message,
      set: (text) => {
        recent.setText(this.name, this.keyOf(name), text);
        return !!this.outcome.result;
      },
    };
  }

  override finish(): void {
    const { host, base, title } = this;
    const { result } = this.outcome;
    if (!result) return this.host.showToolForm();
    const note = this.noteOn(result);
    let { sheet } = host;
    const shapes = result.shapes.map((draft) => {
      const made = { id: newId(), name: nextName(sheet, title), color: nextColor(sheet), ...draft };
      const shape =
        this.name === 'profile'
          ? { profile: { limits: [] }, ...(base ?? made) }
          : changed<Measurement>(made, { note });
      sheet = withItem(sheet, 'measurements', shape);
      return shape;
    });
    if (!host.putShapes(shapes, { putsToolDown: true })) return;
    host.recent.markUsed(this.name);
    if (this.name === 'profile') this.host.showToolForm();
  }

  override back(): void {
    this.marks = this.marks.slice(0, -1);
    this.abort();
  }

  override cancel(): void {
    this.baseId = undefined;
    this.marks = [];
  }

  protected spaceFor(spot: Spot): Space {
    return this.space ?? (spot.onPicture || spot.pane === 'image' ? 'image' : 'world');
  }

  /** Once the recipe can take no more points, a further click moves the nearest mark. */
  protected add(picked: Picked): void {
    const { marks, ready } = this;
    const max = this.baseMarks + (this.recipe.points?.[1] ?? 0);
    if (!max) return;
    this.marks = marks.length < max ? [...marks, picked] : withNearestMoved(marks, picked);
    if (!ready && this.marks.length === max && !this.outcome.result) this.host.showToolForm();
  }

  private get space(): Space | undefined {
    return this.base?.space ?? this.marks[0]?.space;
  }

  /** How many of the marks stand in for a measurement. */
  private get baseMarks(): number {
    return this.base ? 0 : (this.recipe.base?.max ?? 0);
  }

  /** The key under which a field's text is kept. All recipes share the one for north. */
  private keyOf(name: FieldName): string {
    return name === 'north' ? name : `${this.name} ${name}`;
  }

  private addPosition(lngLat: LngLat): void {
    const point = this.space === 'image' ? this.host.survey.calibration!.toPixel(lngLat) : lngLat;
    this.add({ space: this.space ?? 'world', point, sigma: 0 });
  }

  private guide(draft: Draft): Measurement {
    return { id: '', name: '', color: REFERENCE_COLOR, lineWidth: 1.5, ...draft };
  }

  private computeOutcome(): Outcome {
    const { host, base, marks, baseMarks } = this;
    const line = marks.slice(0, baseMarks);
    const marked =
      baseMarks === 2 && line.length === 2
        ? [this.guide({ type: 'length', space: line[0].space, points: line.map(({ point }) => point) })]
        : [];
    if (!this.ready) return { previews: marked };
    try {
      const result = construct(host, this.recipe, {
        base: base ? { type: base.type, rings: clicksIn(base) } : { type: 'length', rings: [line] },
        points: marks.slice(line.length),
        texts: Object.fromEntries(this.fields.map((field) => [field.name, this.textOf(field)])),
      });
      const color = nextColor(host.sheet);
      const shapes = result.shapes.map((draft, i) => ({
        id: `preview ${i}`,
        name: this.title,
        color,
        ...draft,
      }));
      return {
        result,
        previews: [
          ...marked,
          ...result.guides.map((draft) => this.guide(draft)),
          ...(this.name === 'profile' ? [] : shapes),
        ],
      };
    } catch (error) {
      if (error instanceof CodedError) return { error, previews: marked };
      throw error;
    }
  }

  /** A note of what the result was made from, which its points do not show. */
  private noteOn({ facts = [] }: Constructed): string | undefined {
    const { base } = this;
    const { t } = this.i18n;
    const typed = this.fields.map((field): [string, string] => {
      const text = this.textOf(field).trim();
      if (Array.isArray(field.takes))
        return [t(`construct.field.${field.name}`), t(`construct.option.${text as (typeof field.takes)[0]}`)];
      return field.takes === 'courses' ? ['', text] : [t(`construct.field.${field.name}`), text];
    });
    const lines = [...facts, ...(base ? [[t('construct.base'), this.i18n.name(base)]] : []), ...typed];
    return (
      lines.flatMap(([name, value]) => (value ? (name ? `${name}: ${value}` : value) : [])).join('\n') ||
      undefined
    );
  }
}
