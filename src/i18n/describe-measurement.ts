import { slopeLength } from '../measure/heights.js';
import type { QuantityKind } from '../measure/quantities.js';
import type { Caveat, Overlap } from '../project/caveats.js';
import type { MeasurementRecord } from '../project/record.js';
import type { I18n } from './i18n.js';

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
export function labelOf(i18n: I18n, record: MeasurementRecord): string {
  const figure = i18n.reading(record.shape, record);
  const [caveat] = record.caveats;
  return !caveat || caveat.code === 'no-figure' ? figure : i18n.t(`label.${caveat.code}`, { figure });
}

/** What its height and pitch make of a measurement, as in "Volume 30 ± 1 m³". */
export const describeQuantities = (i18n: I18n, { quantities }: MeasurementRecord): string[] =>
  (Object.keys(quantities) as QuantityKind[]).map((kind) =>
    i18n.t('figure.named', { name: i18n.figureName(kind), figure: i18n.figure(kind, quantities[kind]!) }),
  );

/** Each pair of a shape's points on a line of its own, then their statistics. */
function describePairs(i18n: I18n, { shape, pairs: statistics }: MeasurementRecord): string[] {
  if (!statistics) return [];
  const { pairs, least, most, deviation, error } = statistics;
  const plain = (value: number): string => i18n.figure('length', { value, margin: 0 });
  const lines = pairs.map((pair) =>
    i18n.t('pairs.line', { from: pair.from + 1, to: pair.to + 1, length: i18n.figure('length', pair) }),
  );
  lines.push(i18n.t('pairs.spread', { min: plain(least), max: plain(most), deviation: plain(deviation) }));
  if (error)
    lines.push(
      i18n.t('pairs.errors', {
        expected: plain(shape.expected!),
        mean: plain(error.mean),
        rms: plain(error.rms),
      }),
    );
  return lines;
}

/** The length along the slope, and each limit that the heights cannot keep to. */
export function describeProfile(i18n: I18n, { profile, figure }: MeasurementRecord): string[] {
  if (!profile) return [];
  return [
    i18n.t('heights.slopeLength', { length: i18n.figure('length', slopeLength(profile, figure!)) }),
    ...profile.unmet.map(({ index }) => i18n.t('heights.unmet', { number: index + 1 })),
  ];
}

export const describeCaveats = (i18n: I18n, { caveats }: { caveats: readonly Caveat[] }): string[] =>
  caveats.map((caveat) => describeCaveat(i18n, caveat));

/** A line at a time, what there is to say besides the figures: its caveats, pairs, profile and note. */
export const describeDetails = (i18n: I18n, record: MeasurementRecord): string[] => [
  ...describeCaveats(i18n, record),
  ...describePairs(i18n, record),
  ...describeProfile(i18n, record),
  ...(record.shape.note?.split('\n').filter((line) => line.trim()) ?? []),
];
