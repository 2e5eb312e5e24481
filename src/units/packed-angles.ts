// Surveyors' programs and calculators write 12°30'00" as 12.3000, which also reads as decimal degrees.

/** A quadrant bearing with two or more decimals, or an azimuth with four at the start of a line. Neither has a ° sign. */
const BARE_DECIMALS = new RegExp(
  String.raw`(?<=(?<![a-z])(?:north|south|[ns])\.? ?)(\d\d?)[.,](\d{2,})(?= ?(?:east|west|[ew])(?![a-z]))|` +
    String.raw`(?<=^ ?)(\d{1,3})[.,](\d{4})(?=[ \t,;]+\d)`,
  'gim',
);

const asDms = (degrees: string, decimals: string): string => {
  const [, minutes, seconds, rest] = /(\d\d)(\d\d)(\d*)/.exec(decimals.padEnd(4, '0'))!;
  return `${degrees}°${minutes}'${seconds}${rest && `.${rest}`}"`;
};

/** The first bearing that can be read both ways. There is none if any has 60 or more in its minutes or seconds. */
export function ambiguousAngleIn(text: string): { text: string; dms: string } | undefined {
  const all = [...text.matchAll(BARE_DECIMALS)].map((match) => match.filter(Boolean));
  if (all.some(([, , decimals]) => /^(\d\d)?[6-9]/.test(decimals))) return undefined;
  const [found, degrees, decimals] = all.find(([, , digits]) => Number(digits) > 0) ?? [];
  return found ? { text: found, dms: asDms(degrees, decimals) } : undefined;
}

/** Writes each such bearing so that it has one meaning. */
export const withAnglesAs = (text: string, notation: 'degrees' | 'dms'): string =>
  text.replace(BARE_DECIMALS, (found) => {
    const [degrees, decimals] = found.split(/[.,]/);
    return notation === 'dms' ? asDms(degrees, decimals) : `${found}°`;
  });
