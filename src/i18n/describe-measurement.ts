import type { Caveat, Overlap } from '../project/caveats.js';
import type { MeasurementRecord } from '../project/record.js';
import { formatCoordinates } from '../units/coordinates.js';
import type { FigureStyle, I18n } from './i18n.js';

// The words for a measurement's record and for caveats, wherever they are shown.

/** A longer list of the areas that overlap ends with a count. */
const MAX_NAMED = 6;

/** Names the areas that overlap, and says what that does to their total. */
export function describeOverlapping(i18n: I18n, { shapes }: Overlap): string {
  const named = shapes.length > MAX_NAMED ? shapes.slice(0, MAX_NAMED - 1) : shapes;
  const names = named.map((shape) => i18n.name(shape));
  if (named !== shapes) names.push(i18n.t('caveat.moreNames', { count: shapes.length - named.length }));
  return i18n.t('measurements.overlap', { names });
}

function describeCovered(i18n: I18n, { covered, hasUncompared }: Overlap): string {
  if (!covered) return i18n.t('caveat.tooIntricate');
  const area = i18n.figure('area', covered);
  return i18n.t(hasUncompared ? 'caveat.coveredAtMost' : 'caveat.covered', { area });
}

/** A caveat in whole sentences. */
export function describeCaveat(i18n: I18n, caveat: Caveat): string {
  const { t } = i18n;
  if (caveat.code === 'no-figure') return t('caveat.no-figure', { reason: t(`obstacle.${caveat.obstacle}`) });
  if (caveat.code === 'overlap')
    return `${describeOverlapping(i18n, caveat)} ${describeCovered(i18n, caveat)}`;
  return t(`caveat.${caveat.code}`, 'count' in caveat ? { count: caveat.count } : {});
}

/** The main figure with the short form of its worst caveat, as in "12 m² · unsure", or else why there is none. */
export function labelOf(i18n: I18n, record: MeasurementRecord, style?: FigureStyle): string {
  const reading = i18n.reading(record.shape, record, style);
  const figure =
    record.shape.excluded && record.figure ? i18n.t('label.excluded', { figure: reading }) : reading;
  const [caveat] = record.caveats;
  return !caveat || caveat.code === 'no-figure' ? figure : i18n.t(`label.${caveat.code}`, { figure });
}

/** A point's latitude and longitude with their margin. Nothing where it has no place on Earth. */
export function describePosition(i18n: I18n, { position }: MeasurementRecord): string[] {
  if (!position) return [];
  const coordinates = formatCoordinates(position.lngLat);
  const margin = i18n.roughLength(position.margin);
  return [position.margin ? i18n.t('point.position', { coordinates, margin }) : coordinates];
}

export const describeCaveats = (i18n: I18n, { caveats }: { caveats: readonly Caveat[] }): string[] =>
  caveats.map((caveat) => describeCaveat(i18n, caveat));
