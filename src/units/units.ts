export type LengthUnit = 'mm' | 'cm' | 'm' | 'km' | 'in' | 'ft' | 'yd' | 'mi' | 'nmi';
export type AreaUnit = 'mm2' | 'cm2' | 'm2' | 'ha' | 'km2' | 'in2' | 'ft2' | 'yd2' | 'acres' | 'mi2';
export type UnitSystem = 'metric' | 'imperial' | 'ft-in';

/** A system picks the unit by size. One unit is used for its own kind, and implies the other kind's. */
export type Units = UnitSystem | LengthUnit | AreaUnit;

export const METERS: Record<LengthUnit, number> = {
  mm: 0.001,
  cm: 0.01,
  m: 1,
  km: 1000,
  in: 0.0254,
  ft: 0.3048,
  yd: 0.9144,
  mi: 1609.344,
  nmi: 1852,
};

export const SQUARE_METERS: Record<AreaUnit, number> = {
  mm2: 1e-6,
  cm2: 1e-4,
  m2: 1,
  ha: 1e4,
  km2: 1e6,
  in2: METERS.in ** 2,
  ft2: METERS.ft ** 2,
  yd2: METERS.yd ** 2,
  acres: 43560 * METERS.ft ** 2,
  mi2: METERS.mi ** 2,
};

export const isLengthUnit = (name: string): name is LengthUnit => Object.hasOwn(METERS, name);
export const isAreaUnit = (name: string): name is AreaUnit => Object.hasOwn(SQUARE_METERS, name);

export function isUnits(name: string): name is Units {
  return ['metric', 'imperial', 'ft-in'].includes(name) || isLengthUnit(name) || isAreaUnit(name);
}

export function isImperial(units: Units): boolean {
  return /^(imperial|ft|in|yd|mi|acres)/.test(units);
}

/** The unit whose cube a volume is given in. */
export const volumeSideOf = (units: Units): LengthUnit =>
  units.startsWith('yd') ? 'yd' : isImperial(units) ? 'ft' : 'm';
