import type { Measured } from '../calibration/types.js';
import { SHAPE_KINDS, type Dimension } from '../measure/shape.js';
import { typedMargin } from '../project/loose-distances.js';
import type { Reading } from '../project/survey.js';
import { parseTypedLength, typedDecimals, type TypedLength } from '../project/typed-length.js';
import type { Measurement, SheetDistance } from '../project/types.js';
import { UnitError } from '../units/errors.js';
import { formatAngle, formatArea, formatLength } from '../units/format.js';
import type { ParseLengthOptions } from '../units/parse-length.js';
import { isImperial, isLengthUnit, METERS, type LengthUnit } from '../units/units.js';
import type { Settings } from './settings.js';
import { STRINGS, type StringKey, type Strings } from './strings.js';

export type Values = Record<string, string | number>;

const FORMATTERS = { length: formatLength, area: formatArea, angle: formatAngle };

/** Prints and reads things in the user's language and units. */
export class I18n {
  /** They take far longer to make than to use. */
  private readonly formats: Record<string, Intl.NumberFormat> = {};
  private lists?: Intl.ListFormat;

  constructor(private readonly settings: Pick<Settings, 'units' | 'locale' | 'strings'>) {}

  readonly translate = (key: StringKey, values?: Values): string =>
    this.fill(this.settings.strings?.[key] ?? STRINGS[key], values);

  /** `translate`, for a text whose table loads on first use. */
  translateOr(key: keyof Strings, usual: string, values?: Values): string {
    return this.fill(this.settings.strings?.[key] ?? usual, values);
  }

  /** The message of a warning or an error, unless the page has replaced it by its code. */
  explain(
    kind: 'warning' | 'error',
    { code, message }: { code?: unknown; message: string },
    values?: Values,
  ): string {
    const replaced = this.settings.strings?.[`${kind}.${String(code)}`];
    return replaced ? this.fill(replaced, { message, ...values }) : message;
  }

  figure(dimension: Dimension, { value, margin }: Measured): string {
    const { units, locale } = this.settings;
    return dimension === 'count'
      ? this.number(value)
      : FORMATTERS[dimension](value, { units, locale, margin });
  }

  /** A measurement's figure, or why it has none. */
  reading({ type }: Measurement, { figure, obstacle }: Reading): string {
    return figure ? this.figure(SHAPE_KINDS[type].dimension, figure) : this.translate(`obstacle.${obstacle}`);
  }

  name({ name, type }: Measurement): string {
    return name || this.translate(`type.${type}`);
  }

  /** A length that the user gave, with all its digits, and the zeros that its accuracy stands for. */
  givenLength(meters: number, accuracy?: number): string {
    const { units, locale } = this.settings;
    const inches = meters / METERS.in;
    if (units === 'ft-in' && Math.abs(inches - Math.round(inches)) < 1e-6)
      return formatLength(meters, { units });
    const least = typedDecimals(accuracy, this.bareUnit) ?? 0;
    const digits = (this.formats[`given ${least}`] ??= new Intl.NumberFormat(locale ?? 'en', {
      minimumFractionDigits: least,
      maximumFractionDigits: 18,
      useGrouping: false,
    }));
    return `${digits.format(Number((meters / METERS[this.bareUnit]).toPrecision(9)))} ${this.bareUnit}`;
  }

  looseDistance(distance: SheetDistance): string {
    return this.translate('distance.loose', {
      length: this.givenLength(distance.meters, distance.accuracy),
      margin: this.roughLength(typedMargin(distance)),
    });
  }

  /** A residual or an accuracy, to two digits. */
  roughLength(meters: number): string {
    const { units, locale } = this.settings;
    const system = isImperial(units) ? 'imperial' : 'metric';
    const [size, unit] = formatLength(Math.max(Math.abs(meters), 1e-4), {
      units: system,
      locale: 'en',
    }).split(' ');
    const digits = (this.formats.rough ??= new Intl.NumberFormat(locale, { maximumSignificantDigits: 2 }));
    return `${digits.format(Number(size.replaceAll(',', '')))} ${unit}`;
  }

  percent(share: number): string {
    const options = { style: 'percent', maximumSignificantDigits: 2 } as const;
    return (this.formats.percent ??= new Intl.NumberFormat(this.settings.locale, options)).format(share);
  }

  list(parts: readonly string[]): string {
    return (this.lists ??= new Intl.ListFormat(
      this.settings.strings ? this.settings.locale : 'en-GB',
    )).format(parts);
  }

  number(value: number): string {
    return (this.formats.plain ??= new Intl.NumberFormat(this.settings.locale)).format(value);
  }

  /** The unit of a number typed without one. */
  get bareUnit(): LengthUnit {
    const { units } = this.settings;
    return isLengthUnit(units) ? units : isImperial(units) ? 'ft' : 'm';
  }

  /** The browser's own locale is no evidence of how its user types numbers, so only a stated one counts. */
  get parsing(): ParseLengthOptions {
    return { unit: this.bareUnit, locale: this.settings.locale };
  }

  readLength(text: string): number {
    return this.readTypedLength(text).meters;
  }

  /** @param exact Whether a length that says nothing of its accuracy is exact. */
  readTypedLength(text: string, exact = false): TypedLength {
    const length = parseTypedLength(text, { ...this.parsing, exact });
    if (length.meters >= 1e-9 && length.meters <= 4e7) return length;
    throw new UnitError('out-of-range', this.translate('length.outOfRange'));
  }

  private fill(template: string, values: Values = {}): string {
    return template.replace(/\{(\w+)\}/g, (whole, name: string) => {
      const value = values[name] ?? whole;
      return typeof value === 'number' ? this.number(value) : value;
    });
  }
}
