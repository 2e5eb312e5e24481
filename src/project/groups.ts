import type { Measurement } from './types.js';

/** What names of one group have in common: "Oak  floor" and "oak floor" are the same. */
const keyOf = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

export const isSameGroup = (one = '', other = ''): boolean => one === other || keyOf(one) === keyOf(other);

/** Measurements by group, in the order and the spelling of first use; those without one come last, under ''. */
export function groupsOf(shapes: readonly Measurement[]): Map<string, Measurement[]> {
  const byKey = new Map<string, Measurement[]>();
  for (const shape of shapes) {
    const key = shape.group ? keyOf(shape.group) : '';
    (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(shape);
  }
  const groups = [...byKey].map(([key, members]) => [key && members[0].group!, members] as const);
  return new Map(groups.sort(([one], [other]) => Number(!one) - Number(!other)));
}

/** The first of the measurements that is in a group. It gives the group its spelling and its colour. */
export const firstInGroup = (shapes: readonly Measurement[], group?: string): Measurement | undefined =>
  group ? shapes.find((shape) => isSameGroup(shape.group, group)) : undefined;

export const isInAny = (groups: readonly string[], { group }: Measurement): boolean =>
  groups.some((name) => isSameGroup(name, group));
