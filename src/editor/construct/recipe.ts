import { CodedError } from '../../coded-error.js';
import type { LngLat } from '../../geodesy/types.js';
import type { ShapeType } from '../../measure/shape.js';
import { parseAngle, parseBearing } from '../../units/parse-bearing.js';
import { parseLength } from '../../units/parse-length.js';
import type { I18n } from '../../i18n/i18n.js';
import { CONSTRUCT } from '../../messages/en/construct.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { Values } from '../../messages/message.js';

type ConstructKey = keyof typeof CONSTRUCT;

/** Knows the Construct menu's texts, which load with it. */
export type ConstructI18n = I18n<ConstructKey>;

export const constructI18nOf = ({ i18n }: { i18n: I18n }): ConstructI18n => i18n.withTexts(CONSTRUCT);

/** The names that follow a prefix among the keys of the Construct menu's texts. */
export type Named<
  Prefix extends string,
  Key = MessageKey | ConstructKey,
> = Key extends `construct.${Prefix}.${infer Name}` ? Name : never;

export type RecipeName = Named<'recipe'>;
export type FieldName = Named<'field'>;

export interface Field {
  name: FieldName;
  /** A text of this kind, or one of some options. */
  takes: Named<'example'> | Named<'option'>[];
  initial?: string;
  /** It applies only where the construction starts from a closed shape, or only where from an open one. */
  only?: 'closed' | 'open';
  /** It is asked only where what is typed in another field leaves it open. */
  follows?: [name: FieldName, isOpen: (text: string) => boolean];
}

/** A shape on the ground. */
export interface Outline {
  type: ShapeType;
  rings: LngLat[][];
}

export interface Made {
  shapes: Outline[];
  /** Lines that explain it in the preview. */
  guides?: LngLat[][];
  facts?: [name: string, value: string][];
  warning?: string;
  /** One sigma of its points in metres, in addition to what the clicks cause. */
  doubt?: number;
}

/** One entry of the Construct menu. */
export interface Recipe {
  /** The measurements that it can start from, and how many marks stand in for one. */
  base?: { types: ShapeType[]; min: number; max: number };
  /** How many further points it takes. */
  points?: [min: number, max: number];
  fields: Field[];
  /** Its shapes have their sizes from the fields alone, and keep them when the picture gets another scale. */
  keepsSize?: boolean;
  make(given: { base: Outline; points: LngLat[]; form: Form }): Made;
}

/** A field that is still empty, or wrong. */
export class FieldError extends CodedError<'empty-field' | 'invalid-field'> {
  constructor(
    readonly field: FieldName,
    message = '',
  ) {
    super(message ? 'invalid-field' : 'empty-field', message);
  }
}

/** Reads what the user has typed. */
export class Form {
  /** @param top The azimuth of the picture's top, where its north is not known. */
  constructor(
    private readonly texts: Partial<Record<FieldName, string>>,
    readonly i18n: ConstructI18n,
    private readonly top?: number,
  ) {}

  /** The azimuth on the ground that the user calls north. */
  get north(): number {
    return this.top === undefined
      ? 0
      : this.top + (this.text('north') ? this.read('north', parseBearing) : 0);
  }

  text(name: FieldName): string {
    return this.texts[name]?.trim() ?? '';
  }

  is(name: FieldName, option: Named<'option'>): boolean {
    return this.text(name) === option;
  }

  read<Value>(name: FieldName, parse: (text: string) => Value): Value {
    if (!this.text(name)) throw new FieldError(name);
    try {
      return parse(this.text(name));
    } catch (error) {
      throw error instanceof CodedError ? new FieldError(name, this.i18n.explain('error', error)) : error;
    }
  }

  length(name: FieldName): number {
    return this.read(name, (text) => this.i18n.readLength(text));
  }

  /** A length that may be zero. */
  reach(text: string): number {
    return parseLength(text, this.i18n.parsing);
  }

  angle(name: FieldName): number {
    return this.read(name, parseAngle);
  }

  bearing(name: FieldName): number {
    return this.read(name, parseBearing) + this.north;
  }

  /** Prints a length that follows from typed figures alone, and so has no margin. */
  exact(meters: number): string {
    return this.i18n.figure('length', { value: meters, margin: 0 });
  }

  fail(fault: Named<'fault'>, values?: Values): never {
    throw new CodedError('no-solution', this.i18n.t(`construct.fault.${fault}`, values));
  }
}
