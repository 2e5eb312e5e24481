import { profileOf, slopeLength } from '../measure/heights.js';
import type { QuantityKind } from '../measure/quantities.js';
import { netMessage } from '../messages/en/net.js';
import type { MeasurementRecord } from '../project/record.js';
import { describeCaveats, describePosition } from './describe-measurement.js';
import type { I18n } from './i18n.js';

// What exports and the command line say of a measurement in lines of text, where the panel has fields and charts.

/** What its height, pitch and openings make of a measurement, as in "Volume 30 ± 1 m³". */
export const describeQuantities = (i18n: I18n, record: MeasurementRecord): string[] =>
  (Object.keys(record.quantities) as QuantityKind[]).flatMap((kind) => {
    const figure = record.signedFigureOf(kind);
    return figure
      ? i18n.t('figure.named', { name: i18n.figureName(kind), figure: i18n.figure(kind, figure) })
      : [];
  });

/** That it is taken off the totals or left out of them. */
export const describeCounting = (i18n: I18n, { shape, sign }: MeasurementRecord): string[] => [
  ...(sign < 0 ? [i18n.t(netMessage('counting.isDeducted'))] : []),
  ...(shape.excluded ? [i18n.t(netMessage('counting.isExcluded'))] : []),
];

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
export function describeProfile(i18n: I18n, record: MeasurementRecord): string[] {
  const profile = profileOf(record);
  if (!profile) return [];
  return [
    i18n.t('heights.slopeLength', { length: i18n.figure('length', slopeLength(profile, record.figure!)) }),
    ...profile.unmet.map(({ index }) => i18n.t('heights.unmet', { number: index + 1 })),
  ];
}

/** A line at a time, what there is to say besides the figures: its caveats, counting, position, pairs, profile and note. */
export const describeDetails = (i18n: I18n, record: MeasurementRecord): string[] => [
  ...describeCaveats(i18n, record),
  ...(record.shape.size ? [i18n.givenSides(record.shape.size)] : []),
  ...describeCounting(i18n, record),
  ...describePosition(i18n, record),
  ...describePairs(i18n, record),
  ...describeProfile(i18n, record),
  ...(record.shape.note?.split('\n').filter((line) => line.trim()) ?? []),
];
