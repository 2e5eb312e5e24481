// The element with its types for Vue's templates. When it runs, this entry is the main one.

import type { HTMLAttributes, PublicProps } from 'vue';
import type { GeoImageMeasure, MeasureEventMap } from './index.js';
import type { Settable } from './ui/settable.js';

type PascalCase<Name extends string> = Name extends `${infer First}-${infer Rest}`
  ? `${Capitalize<First>}${PascalCase<Rest>}`
  : Capitalize<Name>;

/** Vue's checker looks for `@measure-add` under the name `onMeasureAdd`. */
type Listeners = {
  [Type in keyof MeasureEventMap as `on${PascalCase<Type>}`]?: (event: MeasureEventMap[Type]) => void;
};

declare module 'vue' {
  interface GlobalComponents {
    'geo-image-measure': new () => GeoImageMeasure & {
      $props: HTMLAttributes & PublicProps & Settable<GeoImageMeasure> & Listeners;
    };
  }
}

export * from './index.js';
