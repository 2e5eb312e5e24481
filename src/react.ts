// The element with its types for JSX. When it runs, this entry is the main one.

import type * as React from 'react';
import type { GeoImageMeasure, MeasureEventMap } from './index.js';
import type { Settable } from './ui/settable.js';

/** React 19 takes all that follows `on` as the name of a custom element's event. */
type Listeners = {
  [Type in keyof MeasureEventMap as `on${Type}`]?: (event: MeasureEventMap[Type]) => void;
};

type Props = React.DetailedHTMLProps<React.HTMLAttributes<GeoImageMeasure>, GeoImageMeasure> &
  Settable<GeoImageMeasure> &
  Listeners;

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in one.
  namespace JSX {
    interface IntrinsicElements {
      'geo-image-measure': Props;
    }
  }
}

export * from './index.js';
