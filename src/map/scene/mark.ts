import type { LngLat } from '../../geodesy/types.js';
import type { PointRef } from '../../project/points.js';

export type MarkKind =
  'handle' | 'dot' | 'preview' | 'pin' | 'label' | 'note' | 'arrow' | 'here' | 'advice' | 'grip';

/** Something small that keeps its size on the screen: a handle, a pin, a label. */
export interface Mark {
  key: string;
  kind: MarkKind;
  at: LngLat;
  color?: string;
  /** More class names. */
  states?: string;
  /** A function, so that labels out of view cost nothing. An empty text hides a label. */
  text?: () => string;
  /** A line above a label's text, which is left out where there is no room for it. */
  title?: () => string;
  /** Other places for a label, the best first, and the boxes of the drawing's own texts, which it keeps off if it can. */
  room?: () => { spots: LngLat[]; texts: [LngLat, LngLat][] };
  /** It points away from this position. */
  from?: LngLat;
  /** It is left out while these two are closer on the screen than `minLength` pixels. */
  span?: { ends: [LngLat, LngLat]; minLength: number };
  /** A label that moves above its `span` where it would cover the ends. */
  givesWay?: boolean;
  /** A handle that the keyboard can reach, with its name. */
  handle?: { ref: PointRef; name: () => string };
  /** The page's own element in its place, given the one from last time. */
  custom?: (previous: Element | null) => Element | null | undefined;
}
