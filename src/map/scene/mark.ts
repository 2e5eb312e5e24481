import type { LngLat } from '../../geodesy/types.js';
import type { PointRef } from '../../project/points.js';

export type MarkKind =
  'handle' | 'dot' | 'preview' | 'pin' | 'label' | 'note' | 'arrow' | 'here' | 'advice' | 'grip';

/** Something small that keeps its size on the screen: a handle, a pin, a label. */
export interface Mark {
  key: string;
  kind: MarkKind;
  at: LngLat;
  /** In CSS. */
  color?: string;
  /** More class names. */
  states?: string;
  /** A function, so that labels out of view cost nothing. An empty text hides a label. */
  text?: () => string;
  /** The outline and the holes of the area that a label has to fit into. */
  within?: LngLat[][];
  /** A label lies on the line between the ends of its `span`, if that is long enough. Other labels stand beside `at`. */
  isOnLine?: boolean;
  /** The label of what the user is working on. It stands beside a shape that is too small, and clears the pointer. */
  isEssential?: boolean;
  /** It points away from this position. */
  from?: LngLat;
  /** It is left out while these two are closer on the screen than `minLength` pixels. */
  span?: { ends: [LngLat, LngLat]; minLength: number };
  /** A handle that the keyboard can reach, with its name. */
  handle?: { ref: PointRef; name: () => string };
  /** The page's own element in its place, given the one from last time. */
  custom?: (previous: Element | null) => Element | null | undefined;
}
