import { cached } from '../cached.js';
import type { CalibrationWarning, Measured } from '../calibration/types.js';
import { isDeduction, SHAPE_KINDS } from '../measure/shape.js';
import { negated } from '../measure/total.js';
import { WIDE_MARGIN } from '../measure/wide-margin.js';
import { TEXTS, type MessageKey } from '../messages/en/index.js';
import { CATALOGUE_LANGUAGE, type Message, type Values } from '../messages/message.js';
import { translatorOf, type Language, type Templates, type Translate } from '../messages/translate.js';
import { typedMargin } from '../project/loose-distances.js';
import { FIGURE_DIMENSIONS, type FigureKind, type MeasurementRecord } from '../project/record.js';
import {
  parseTypedLength,
  typedDecimals,
  type TypedLength,
  type TypedLengthOptions,
} from '../project/typed-length.js';
import type { Measurement, SheetDistance } from '../project/types.js';
import { UnitError } from '../units/errors.js';
import { formatAngle, formatArea, formatLength, formatVolume } from '../units/format.js';
import { plainFigure, type PlainFigure, type PlainOptions } from '../units/format-plain.js';
import { formatScale } from '../units/format-scale.js';
import type { ParseLengthOptions } from '../units/parse-length.js';
import { isImperial, isLengthUnit, METERS, type LengthUnit, type Units } from '../units/units.js';

const FORMATTERS = { length: formatLength, area: formatArea, volume: formatVolume, angle: formatAngle };

/**
 * How a figure is printed.
 * - `precise`: every digit that the margin supports, and the margin: `17.430 ± 0.013 m²`.
 * - `plain`: as the trade rounds it, with the margin only where `showsMargin`: `17.43 m²`.
 * - `short`: the same with fewer digits, for a label: `17.4 m²`.
 * - `with-margin`: as the trade rounds it, and always with the margin: `17.43 ± 0.02 m²`.
 */
export type FigureStyle = 'precise' | 'plain' | 'short' | 'with-margin';

/** Whether every figure shows its margin, or only those whose margin is wide. */
export type Margins = 'auto' | 'always';

const systemOf = (units: Units): Units => (isImperial(units) ? 'imperial' : 'metric');

/** To the sixteenth of an inch, as `12' 6 1/2"`. */
function formatFeetAndInches(meters: number): string {
  const sixteenths = Math.round((16 * meters) / METERS.in);
  const over = sixteenths % 16;
  const whole = formatLength(((sixteenths - over) / 16) * METERS.in, { units: 'ft-in' });
  // The lowest set bit is the largest factor shared with 16.
  const factor = over & -over;
  return over ? whole.replace('"', ` ${over / factor}/${16 / factor}"`) : whole;
}

/** Prints and reads things in the user's language and units. */
export class I18n<MoreKeys extends string = never> {
  /** Formatters are kept, as they take far longer to make than to use. */
  private readonly formats: Record<string, Intl.NumberFormat> = {};
  private lists?: Intl.ListFormat;
  private mark?: string;

  private readonly widened = cached(
    (part: Templates): I18n<string> => new I18n(this.settings, { ...this.english, ...part }),
  );

  readonly t: Translate<MessageKey | MoreKeys>;

  constructor(
    private readonly settings: Language & { units: Units; margins?: Margins },
    private readonly english: Templates = TEXTS,
  ) {
    this.t = translatorOf(settings, english);
  }

  /** The same, with a part of the catalogue that is not in the first load. */
  withTexts<Part extends Templates>(part: Part): I18n<MoreKeys | (keyof Part & string)> {
    return this.widened(part);
  }

  /** The text of a warning or an error. A page may replace all that have one code, and use `{message}` in that. */
  explain(kind: 'warning' | 'error', problem: Message & { code?: unknown }, values?: Values): string {
    const key = `${kind}.${String(problem.code)}` as const;
    const message = this.t(problem);
    if (!this.settings.strings?.[key]) return message;
    return this.t({ key, message }, { ...problem.values, message, ...values });
  }

  warning(warning: CalibrationWarning): string {
    const references = warning.references.map(({ index }) => index + 1).join(', ');
    return this.explain('warning', warning, { references });
  }

  /** A value with its unit. */
  figure(kind: FigureKind, figure: Measured, style: FigureStyle = 'precise'): string {
    const { units, locale } = this;
    const dimension = FIGURE_DIMENSIONS[kind];
    if (dimension === 'count') return this.number(figure.value);
    if (style === 'precise')
      return FORMATTERS[dimension](figure.value, { units, locale, margin: figure.margin });
    const withMargin = style === 'with-margin' ? figure.margin > 0 : this.showsMargin(kind, figure);
    const { number, margin, unit } = this.parts(kind, figure, {
      withMargin,
      short: style === 'short' && !withMargin,
    });
    return withMargin ? `${number} ± ${margin}${unit}` : number + unit;
  }

  /** A plain figure in pieces, for a column that aligns them or a line that sets the margin apart. */
  parts(kind: FigureKind, figure: Measured, options?: Omit<PlainOptions, 'units' | 'locale'>): PlainFigure {
    const { units, locale } = this;
    const dimension = FIGURE_DIMENSIONS[kind];
    if (dimension === 'count') return { number: this.number(figure.value), margin: '', unit: '' };
    return plainFigure(dimension, figure, { units, locale, ...options });
  }

  /**
   * Whether a plain figure has its margin with it: where that is wide, or all margins were asked for. An angle's is held
   * against a right angle.
   */
  showsMargin(kind: FigureKind, { value, margin }: Measured): boolean {
    const whole = FIGURE_DIMENSIONS[kind] === 'angle' ? 90 : Math.abs(value);
    return margin > (this.settings.margins === 'always' ? 0 : WIDE_MARGIN * whole);
  }

  /** Two lengths in one unit, as `4.15 × 4.20 m`. */
  sides(one: Measured, other: Measured): string {
    const size = Math.max(one.value, other.value);
    const [first, second] = [one, other].map((side) => this.parts('length', side, { size }));
    return `${first.number}${first.unit === second.unit ? '' : first.unit} × ${second.number}${second.unit}`;
  }

  /** The same for a size that was typed. */
  givenSides([width, depth]: [number, number]): string {
    return this.sides({ value: width, margin: 0 }, { value: depth, margin: 0 });
  }

  /** How many times larger the real thing is, as `1:100` or `1/8" = 1'-0"`. */
  scale(ratio: number, margin?: number): string {
    return formatScale(ratio, { margin, imperial: isImperial(this.units), locale: this.locale });
  }

  figureName(kind: FigureKind): string {
    if (kind === 'perimeter') return this.t('measurement.perimeter');
    const isMain = kind === 'length' || kind === 'area' || kind === 'count' || kind === 'angle';
    return this.t(isMain ? `type.${kind}` : `quantity.${kind}`);
  }

  /** A measurement's figure, which is negative for a deduction, or why it has none. A point has neither. */
  reading(
    shape: Measurement,
    { figure, obstacle }: Pick<MeasurementRecord, 'figure' | 'obstacle'>,
    style?: FigureStyle,
  ): string {
    if (figure)
      return this.figure(
        SHAPE_KINDS[shape.type].dimension,
        isDeduction(shape) ? negated(figure) : figure,
        style,
      );
    return obstacle ? this.t(`obstacle.${obstacle}`) : '';
  }

  name({ name, type }: Measurement): string {
    return name.trim() || this.t(`type.${type}`);
  }

  /** A length that the user gave: in the unit that it was typed in, with the zeros that its accuracy stands for. */
  givenLength(
    meters: number,
    { accuracy, unit: typed }: Pick<SheetDistance, 'accuracy' | 'unit'> = {},
  ): string {
    const { units } = this;
    const sixteenths = (16 * meters) / METERS.in;
    if ((typed ?? units) === 'ft-in' && Math.abs(sixteenths - Math.round(sixteenths)) < 1e-5)
      return formatFeetAndInches(meters);
    const unit = this.bareUnitFor({ unit: typed });
    return `${this.givenNumber(meters / METERS[unit], typedDecimals(accuracy, unit))} ${unit}`;
  }

  /** A number for a field: with the language's decimal mark, and otherwise as it can be typed. */
  givenNumber(value: number, minDecimals = 0): string {
    const digits = (this.formats[`given ${minDecimals}`] ??= new Intl.NumberFormat(this.locale, {
      numberingSystem: 'latn',
      minimumFractionDigits: minDecimals,
      maximumFractionDigits: 18,
      useGrouping: false,
    }));
    return digits.format(Number(value.toPrecision(9)));
  }

  /** A pitch as a rise in 12 where it must have been typed that way, and else in degrees. */
  givenPitch(degrees: number): string {
    const rise = 12 * Math.tan((degrees * Math.PI) / 180);
    const isTwelfths =
      Math.abs(2 * rise - Math.round(2 * rise)) < 1e-9 && !Number.isInteger(Number(degrees.toFixed(9)));
    return isTwelfths ? `${this.number(rise)}:12` : `${this.number(Number(degrees.toFixed(2)))}°`;
  }

  /** An area that a drawing states, which has no margin. */
  givenArea(squareMeters: number): string {
    return formatArea(squareMeters, { units: this.settings.units, locale: this.locale });
  }

  /** A typed length in the unit that suits its size, so that a wrong unit shows: 1375 cm is 13.75 m. */
  echoLength(meters: number, typedIn: Units): string {
    return formatLength(meters, { units: systemOf(typedIn), locale: this.locale });
  }

  looseDistance(distance: SheetDistance): string {
    return this.t('distance.loose', {
      length: this.givenLength(distance.meters, distance),
      margin: this.roughLength(typedMargin(distance)),
    });
  }

  /** A residual or an accuracy, to two digits. */
  roughLength(meters: number, units = this.settings.units): string {
    const { locale } = this;
    const size = Math.max(Math.abs(meters), 1e-4);
    const [number, unit] = formatLength(size, { units: systemOf(units), locale: 'en' }).split(' ');
    const digits = (this.formats.rough ??= new Intl.NumberFormat(locale, { maximumSignificantDigits: 2 }));
    return `${digits.format(Number(number.replaceAll(',', '')))} ${unit}`;
  }

  percent(share: number): string {
    const options = { style: 'percent', maximumSignificantDigits: 2 } as const;
    return (this.formats.percent ??= new Intl.NumberFormat(this.locale, options)).format(share);
  }

  list(parts: readonly string[]): string {
    const { lang, translation, strings } = this.settings;
    const language = translation ? lang : strings ? this.locale : CATALOGUE_LANGUAGE;
    return (this.lists ??= new Intl.ListFormat(language)).format(parts);
  }

  number(value: number): string {
    return (this.formats.plain ??= new Intl.NumberFormat(this.locale)).format(value);
  }

  get units(): Units {
    return this.settings.units;
  }

  get locale(): string | undefined {
    return this.settings.locale ?? this.settings.lang;
  }

  get decimalMark(): string {
    return (this.mark ??= new Intl.NumberFormat(this.locale, { numberingSystem: 'latn' })
      .formatToParts(0.5)
      .find(({ type }) => type === 'decimal')!.value);
  }

  /** The unit of a number typed without one. */
  get bareUnit(): LengthUnit {
    const { units } = this.settings;
    return isLengthUnit(units) ? units : isImperial(units) ? 'ft' : 'm';
  }

  /** The unit of a bare number where a known length is retyped: the one that it is shown in. */
  bareUnitFor({ unit = this.bareUnit }: Pick<SheetDistance, 'unit'>): LengthUnit {
    return unit === 'ft-in' ? 'ft' : unit;
  }

  /** A language says how its user reads numbers, but not how they type them. Only a stated locale says that. */
  get parsing(): ParseLengthOptions {
    return { unit: this.bareUnit, locale: this.settings.locale, shownMark: this.decimalMark };
  }

  readLength(text: string): number {
    return this.readTypedLength(text).meters;
  }

  readTypedLength(text: string, options?: TypedLengthOptions): TypedLength {
    const length = parseTypedLength(text, { ...this.parsing, ...options });
    if (length.meters >= 1e-9 && length.meters <= 4e7) return length;
    throw new UnitError('out-of-range', this.t('length.outOfRange'));
  }
}
