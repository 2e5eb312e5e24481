import { PHOTON_URL } from '../basemaps/photon-url.js';
import type { FoundPlace, Geocoder } from '../basemaps/types.js';
import { CodedError } from '../coded-error.js';
import type { LngLat } from '../geodesy/types.js';
import { isLoadFailure, loadModule } from '../load-module.js';
import { observed, type Changes } from './changes.js';
import { readPosition } from './typed-position.js';
import type { ToolHost } from './tools/tool.js';

/** As the page has set it. A geocoder of null means none. */
export interface SearchSetup {
  geocoder?: Geocoder | null;
  geocoderUrl?: string;
}

export type SearchState =
  | { kind: 'idle' | 'waiting' }
  | { kind: 'found'; places: FoundPlace[] }
  | { kind: 'failed'; message: string };

/** Finds a place from what the user submits. Coordinates and the sheet's own places are never sent anywhere. */
export class PlaceSearch {
  @observed state: SearchState = { kind: 'idle' };
  private request?: AbortController;

  constructor(
    readonly changes: Changes,
    private readonly host: Pick<ToolHost, 'sheet' | 'i18n' | 'notices' | 'recent'>,
  ) {}

  /** Gives the position at once where the text is one. Otherwise `state` comes to hold the places. */
  async submit(
    text: string,
    { geocoder, geocoderUrl }: SearchSetup,
    near?: LngLat,
  ): Promise<LngLat | undefined> {
    this.reset();
    const { signal } = (this.request = new AbortController());
    try {
      const position = await this.positionIn(text, geocoder === null);
      if (position) return position;
      this.state = { kind: 'waiting' };
      const [{ searchPlaces }, { photonGeocoder }] = await Promise.all([
        loadModule(() => import('../basemaps/search.js')),
        loadModule(() => import('../basemaps/photon.js')),
      ]);
      const places = await searchPlaces(geocoder ?? photonGeocoder(geocoderUrl || PHOTON_URL), text, {
        signal,
        near,
      });
      const none = this.host.i18n.t('search.none');
      if (!signal.aborted)
        this.state = places.length ? { kind: 'found', places } : { kind: 'failed', message: none };
    } catch (error) {
      if (!signal.aborted)
        this.state = { kind: 'failed', message: this.host.i18n.explain('error', error as Error) };
    }
    return undefined;
  }

  reset(): void {
    this.request?.abort();
    if (this.state.kind !== 'idle') this.state = { kind: 'idle' };
  }

  private async positionIn(text: string, isOnlyWay: boolean): Promise<LngLat | undefined> {
    try {
      return (await readPosition(this.host, text)).lngLat;
    } catch (error) {
      // Mistyped coordinates deserve their own message, and would only puzzle a geocoder.
      const looksLikeCoordinates = /\b(EPSG|ESRI)[:\s]|°|^[-+\s\d.,;]*\d[.,]\d{3}[-+\s\d.,;]*$/i.test(text);
      const isUnreadable =
        error instanceof CodedError && !isLoadFailure(error) && error.code !== 'ambiguous-number';
      if (isOnlyWay || looksLikeCoordinates || !isUnreadable) throw error;
      return undefined;
    }
  }
}
