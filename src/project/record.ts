import { cached } from '../cached.js';
import { tryCalibration } from '../calibration/errors.js';
import type { Measured } from '../calibration/types.js';
import { closedHoles, lengthThrough, perimeter } from '../measure/figures.js';
import { pairsOf, type PairStatistics } from '../measure/pairs.js';
import { QUANTITIES, quantitiesOf, type Quantities } from '../measure/quantities.js';
import {
  addsUpAs,
  isComplete,
  isDeduction,
  measuredOf,
  SHAPE_KINDS,
  type Dimension,
} from '../measure/shape.js';
import type { Surface } from '../measure/surface.js';
import { negated, toSummand, type Summand } from '../measure/total.js';
import type { MeasurementCaveat } from './caveats.js';
import { positionOfPoint, type Position } from './position.js';
import { surveyOf, type Obstacle, type Survey } from './survey.js';
import type { Measurement, Sheet } from './types.js';

/** Every kind of figure that a measurement can have, with its dimension, in the order of a table's columns. */
export const FIGURE_DIMENSIONS = {
  length: 'length',
  area: 'area',
  perimeter: 'length',
  count: 'count',
  angle: 'angle',
  height: 'length',
  pitch: 'angle',
  ...QUANTITIES,
} as const;
export type FigureKind = keyof typeof FIGURE_DIMENSIONS;
export const FIGURE_KINDS = Object.keys(FIGURE_DIMENSIONS) as FigureKind[];

/** Where a measurement has nothing to take off, its gross figure stands for the net one in a total. */
export const GROSS_KINDS: Partial<Record<FigureKind, FigureKind>> = {
  netPerimeter: 'perimeter',
  netWallArea: 'wallArea',
};

/** Like a hole, an area that is taken off has no part in these. */
const OUTLINE_KINDS: FigureKind[] = ['perimeter', 'netPerimeter', 'wallArea', 'netWallArea'];

/** In metres, square metres, cubic metres or degrees. */
export type Figures = Partial<Record<FigureKind, Measured>>;

/** The figures of those kinds for which `figureOf` gives one. */
export function collectFigures(figureOf: (kind: FigureKind) => Measured | undefined): Figures {
  const figures: Figures = {};
  for (const kind of FIGURE_KINDS) {
    const figure = figureOf(kind);
    if (figure) figures[kind] = figure;
  }
  return figures;
}

/**
 * A measurement with all that follows from it. The API, the map, the panel, the command line and the exports are views
 * of this. Only the main figure is worked out at once, because a drag makes a new record at every move. What a record
 * returns is shared, so copy it before handing it to a page.
 */
export class MeasurementRecord {
  readonly dimension: Dimension;
  /** The main figure and the surface that it was measured on, or else the obstacle. */
  readonly figure?: Measured;
  readonly surface?: Surface;
  readonly obstacle?: Obstacle;
  #perimeter?: Measured;
  #quantities?: Quantities;
  #pairs?: PairStatistics;
  #summand?: Summand;
  #isCrossed?: boolean;

  constructor(
    readonly survey: Survey,
    readonly shape: Measurement,
  ) {
    this.dimension = SHAPE_KINDS[shape.type].dimension;
    ({ figure: this.figure, surface: this.surface, obstacle: this.obstacle } = survey.read(shape));
  }

  /** Of an area or a circle. */
  get perimeter(): Measured | undefined {
    if (!this.surface || this.dimension !== 'area') return undefined;
    return (this.#perimeter ??= perimeter(this.shape, this.surface));
  }

  /** What its height, pitch and openings make of it. */
  get quantities(): Quantities {
    const { shape, figure, surface } = this;
    // A door may lie beyond a photo's horizon although its room does not.
    return (this.#quantities ??= figure
      ? (tryCalibration(() => quantitiesOf(shape, surface!, figure)) ??
        quantitiesOf({ ...shape, openings: [] }, surface!, figure))
      : {});
  }

  get pairs(): PairStatistics | undefined {
    if (!this.surface || this.shape.type !== 'pairs') return undefined;
    return (this.#pairs ??= pairsOf(this.shape, this.surface));
  }

  /** The main figure with the part of its margin that other measurements share. */
  get summand(): Summand | undefined {
    return (this.#summand ??= this.figure && toSummand(this.shape, this.surface!, this.figure));
  }

  /** Of a point, where it has a place on Earth. */
  get position(): Position | undefined {
    return this.shape.type === 'point' ? positionOfPoint(this.survey, this.shape) : undefined;
  }

  get isAdditive(): boolean {
    return !!addsUpAs(this.shape);
  }

  /** How it counts in totals: added, taken off, or not at all. */
  get sign(): 1 | -1 | 0 {
    return isDeduction(this.shape) ? -1 : this.isAdditive ? 1 : 0;
  }

  get isCrossed(): boolean {
    const { shape, surface } = this;
    return (this.#isCrossed ??=
      shape.type === 'area' && !!surface?.crosses(shape.points, closedHoles(shape)));
  }

  /** The most serious comes first. */
  get caveats(): MeasurementCaveat[] {
    const caveats: MeasurementCaveat[] = [];
    if (this.obstacle) caveats.push({ code: 'no-figure', obstacle: this.obstacle });
    if (this.isCrossed) caveats.push({ code: 'crossed' });
    if (this.shape.gaps) caveats.push({ code: 'gaps', count: this.shape.gaps });
    if (this.shape.drawingChanged) caveats.push({ code: 'drawing-changed' });
    if (this.shape.doubtful) caveats.push({ code: 'doubtful' });
    return caveats;
  }

  /** How many legs of a length, or sides of an area, have a figure. */
  get segmentCount(): number {
    const { type, points } = this.shape;
    if (!this.surface) return 0;
    return type === 'length' ? points.length - 1 : type === 'area' ? points.length : 0;
  }

  segment(index: number): Measured {
    return lengthThrough(this.shape, this.surface!, [index, (index + 1) % this.shape.points.length]);
  }

  figureOf(kind: FigureKind): Measured | undefined {
    if (kind === this.dimension) return this.figure;
    if (kind === 'perimeter') return this.perimeter;
    if (kind === 'height' || kind === 'pitch') return this.shape[kind] && measuredOf(this.shape[kind]);
    return (this.quantities as Figures)[kind];
  }

  /** A figure as it stands in a column that is added up, where a deduction is negative. */
  signedFigureOf(kind: FigureKind): Measured | undefined {
    const figure = this.figureOf(kind);
    if (!figure || this.sign >= 0 || kind === 'height' || kind === 'pitch') return figure;
    return this.dimension === 'area' && OUTLINE_KINDS.includes(kind) ? undefined : negated(figure);
  }

  /** What it gives to a total of some kind. */
  shareOf(kind: FigureKind): Measured | undefined {
    const gross = GROSS_KINDS[kind];
    return this.sign ? (this.signedFigureOf(kind) ?? (gross && this.signedFigureOf(gross))) : undefined;
  }

  get figures(): Figures {
    return collectFigures((kind) => this.signedFigureOf(kind));
  }

  /** Works out now what totals will ask for, so that this work can be spread over time. */
  prepare(): void {
    void [this.summand, this.figures, this.caveats];
  }
}

const recordsIn = cached((survey: Survey) =>
  cached((shape: Measurement) => new MeasurementRecord(survey, shape)),
);

/** It is the same object for as long as the measurement and the sheet's references are unchanged. */
export const recordOf = (survey: Survey, shape: Measurement): MeasurementRecord => recordsIn(survey)(shape);

export const finishedOf = ({ measurements }: Sheet): Measurement[] => measurements.filter(isComplete);

/** The records of a sheet's finished measurements. Thousands take a while, so a page uses `mapPaced` instead. */
export const recordsOf = (sheet: Sheet): MeasurementRecord[] =>
  finishedOf(sheet).map(recordsIn(surveyOf(sheet)));
