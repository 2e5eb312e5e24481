import { tryCalibration } from '../../calibration/errors.js';
import type { Pixel } from '../../calibration/types.js';
import { CodedError } from '../../coded-error.js';
import { distance } from '../../geometry/point.js';
import { lastTypedUnit } from '../../project/units.js';
import { isImperial, type LengthUnit } from '../../units/units.js';
import { observed, type Changes } from '../changes.js';
import type { Feedback, ProjectView } from '../interfaces.js';
import type { ToolInput } from './controls.js';

/** Outside these limits, the user is asked which unit a bare number has. Plans in cm and mm print such numbers. */
const PLAUSIBLE = {
  /** In metres. A building's plan is rarely wider, and a site plan that is costs one more click. */
  maxWidth: 300,
  /** A smaller number cannot be a wall's length in centimetres, so it is never taken to be too large. */
  minNumber: 100,
  /** In metres. The smallest pictures that are expected are a plan of one room and a photo of a coin. */
  minWidth: { plan: 1, photo: 0.02 },
  /** By how many times it may differ from the present scale. The nearest units, feet and inches, differ by 12. */
  maxRatio: 5,
};

const METRIC: LengthUnit[] = ['mm', 'cm', 'm', 'km'];
const IMPERIAL: LengthUnit[] = ['in', 'ft', 'mi'];

/** What a tool makes of a typed size. */
export interface LengthTarget<Value> {
  /** The marked line that the size belongs to. */
  line(): [Pixel, Pixel];
  /** `sides` are in metres, and start with that of the line. Throws an error that says what is wrong. */
  read(text: string, unit: LengthUnit): { value: Value; sides: number[] };
  take(value: Value): void;
}

interface Meaning {
  sides: number[];
  unit: LengthUnit;
  /** What the picture's width would be, in metres. */
  width: number;
}

/** A known length as it is typed: its unit, what would follow from it, and a question where that is implausible. */
export class LengthEntry<Value> {
  @observed private text = '';
  @observed private chosenUnit?: LengthUnit;

  constructor(
    readonly changes: Changes,
    private readonly host: ProjectView & Feedback,
    private readonly target: LengthTarget<Value>,
  ) {}

  get unit(): LengthUnit {
    return this.chosenUnit ?? lastTypedUnit(this.host.project) ?? this.host.i18n.bareUnit;
  }

  /** Repeats the text as it is understood, once it can be read as a length. */
  get echo(): string | undefined {
    const meaning = this.meaningIn(this.unit);
    return meaning && this.host.i18n.t('length.echo', this.describe(meaning));
  }

  get input(): Pick<ToolInput, 'unit' | 'onType' | 'answer'> {
    const choose = (unit: LengthUnit): void => {
      this.chosenUnit = unit;
      this.host.notices.clear('tool');
    };
    return {
      unit: { value: this.unit, choose },
      onType: (text) => this.type(text),
      answer: (text) => this.submit(text),
    };
  }

  reset(): void {
    this.type('');
    this.chosenUnit = undefined;
  }

  private type(text: string): void {
    this.text = text;
    this.host.notices.clear('tool');
  }

  private submit(text: string): void {
    this.type(text);
    const { value, sides } = this.target.read(text, this.unit);
    const meaning = this.meaningIn(this.unit);
    const namesUnit = this.meaningIn(this.unit === 'm' ? 'cm' : 'm')?.sides[0] === sides[0];
    if (meaning && !namesUnit && !this.chosenUnit && !this.isPlausible(meaning)) this.ask(meaning);
    else this.target.take(value);
  }

  /** Offers the units that are plausible, and last the one that was assumed. */
  private ask(assumed: Meaning): void {
    const { i18n, notices } = this.host;
    const others = (isImperial(assumed.unit) ? IMPERIAL : METRIC)
      .flatMap((unit) => this.meaningIn(unit) ?? [])
      .filter((meaning) => this.isPlausible(meaning));
    const actions = [...others, assumed].map((meaning) => ({
      label: 'length.answer' as const,
      values: { ...this.describe(meaning), length: `${this.text.trim()} ${meaning.unit}` },
      run: () => this.target.take(this.target.read(this.text, meaning.unit).value),
    }));
    notices.show({ topic: 'tool', text: i18n.t('length.doubt', this.describe(assumed)), actions });
  }

  private describe({ sides, unit, width }: Meaning): { length: string; width: string } {
    const { i18n } = this.host;
    return {
      length: sides.map((side) => i18n.echoLength(side, unit)).join(' × '),
      width: i18n.roughLength(width, unit),
    };
  }

  private meaningIn(unit: LengthUnit): Meaning | undefined {
    try {
      const { sides } = this.target.read(this.text, unit);
      const width = (sides[0] * this.host.sheet.image!.width) / distance(...this.target.line());
      return Number.isFinite(width) ? { sides, unit, width } : undefined;
    } catch (error) {
      // Half-typed text means nothing yet. Its fault is shown when it is submitted.
      if (error instanceof CodedError) return undefined;
      throw error;
    }
  }

  private isPlausible({ sides: [meters], width }: Meaning): boolean {
    const { sheet, survey } = this.host;
    const line = this.target.line();
    const measured = survey.detailAt(line[0])
      ? undefined
      : tryCalibration(() => survey.calibration?.length(line).value);
    if (measured) return Math.max(meters / measured, measured / meters) <= PLAUSIBLE.maxRatio;
    const number = Number(/\d+/.exec(this.text.replace(/(?<=\d)[ ,.'’](?=\d{3}\b)/g, ''))?.[0]);
    const isTooWide = width > PLAUSIBLE.maxWidth && number >= PLAUSIBLE.minNumber;
    return !isTooWide && width >= PLAUSIBLE.minWidth[sheet.image!.kind];
  }
}
