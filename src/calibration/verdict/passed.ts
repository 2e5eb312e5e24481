import type { Calibration, Fault, ReferenceId } from '../types.js';

type Verdict = Pick<Calibration, 'checked'> & Partial<Pick<Calibration, 'checks'>>;

/** The faults that the references rule out, and the largest share by which one could still move a long length. */
export function passedChecks({ checks = [] }: Verdict): { faults: Fault[]; unnoticed: number } | undefined {
  const passed = checks.filter(({ checked, unnoticed }) => checked && unnoticed);
  if (!passed.length) return undefined;
  const unnoticed = Math.max(...passed.map((check) => check.unnoticed!));
  return { faults: passed.map(({ fault }) => fault), unnoticed: Number(unnoticed.toPrecision(1)) };
}

/** Whether the others test a reference. Where they do not, its small residual proves nothing. */
export function isTested({ checked, checks = [] }: Verdict, { kind, index }: ReferenceId): boolean {
  const check = checks.find(({ fault }) => fault === (kind === 'pin' ? 'wrong-pin' : 'wrong-length'));
  return check ? !check.references.some((id) => id.kind === kind && id.index === index) : checked;
}
