import { CodedError } from '../coded-error.js';
import type { Message } from '../messages/message.js';
import type { BasemapEntry } from './types.js';

type Failure = 'offline' | 'busy' | 'failed' | 'bad-reply' | 'timeout';

export type SearchErrorCode = `search-${Failure}` | 'search-bad-url';
export type BasemapErrorCode =
  `basemap-${Failure | 'bad-url' | 'no-mercator' | 'unsupported' | 'which-layer'}`;

export class SearchError extends CodedError<SearchErrorCode> {
  override readonly name = 'SearchError';
}

export class BasemapError extends CodedError<BasemapErrorCode> {
  override readonly name = 'BasemapError';
  /** With `basemap-which-layer`, the layers to choose from. */
  readonly layers?: BasemapEntry[];

  constructor(
    code: BasemapErrorCode,
    message: Message,
    options?: ErrorOptions & { layers?: BasemapEntry[] },
  ) {
    super(code, message, options);
    this.layers = options?.layers;
  }
}
