import { ASSUMED_HEIGHTS, hasUnchecked, openingsOfKind } from '../measure/openings.js';
import { OPENING_KINDS, type OpeningKind } from '../measure/shape.js';
import { netMessage } from '../messages/en/net.js';
import type { MeasurementRecord } from '../project/record.js';
import type { I18n } from './i18n.js';

// What a reader must know about a perimeter less doors and a wall area less openings.

export const assumedHeight = (i18n: I18n, kind: OpeningKind): string =>
  i18n.figure('length', { ...ASSUMED_HEIGHTS[kind], margin: 0 }, 'short');

/** Which heights were assumed for the wall areas of some measurements. */
export const describeAssumed = (i18n: I18n, records: readonly MeasurementRecord[]): string[] =>
  OPENING_KINDS.flatMap((kind) => {
    const count = records
      .flatMap(({ shape, quantities }) => (quantities.netWallArea ? openingsOfKind(shape, kind) : []))
      .filter(({ height }) => !height).length;
    const [height, margin] = [assumedHeight(i18n, kind), i18n.roughLength(ASSUMED_HEIGHTS[kind].margin)];
    return count ? i18n.t(netMessage(`walls.assumed.${kind}`, { count, height, margin })) : [];
  });

export const describeUnchecked = ({ t }: I18n, records: readonly MeasurementRecord[]): string[] =>
  records.some(({ shape }) => hasUnchecked(shape)) ? [t(netMessage('walls.unchecked'))] : [];

/** For a total: the areas that give less to its net figures than the others do. */
export function describeUnmarked({ t }: I18n, records: readonly MeasurementRecord[]): string[] {
  const areas = records.filter(({ dimension, figure, sign }) => dimension === 'area' && figure && sign > 0);
  const lacking = (key: 'walls.noDoor' | 'walls.noHeight', count: number): string[] =>
    count && count < areas.length ? [t(netMessage(key, { count }))] : [];
  if (!areas.some(({ shape }) => shape.openings)) return [];
  return [
    ...lacking('walls.noDoor', areas.filter(({ quantities }) => !quantities.netPerimeter).length),
    ...lacking('walls.noHeight', areas.filter(({ shape }) => !shape.height).length),
  ];
}

/** All of that, for a total. */
export const describeOpenings = (i18n: I18n, records: readonly MeasurementRecord[]): string[] =>
  [describeUnchecked, describeUnmarked, describeAssumed].flatMap((describe) => describe(i18n, records));
