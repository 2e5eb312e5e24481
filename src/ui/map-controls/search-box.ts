import { html, nothing, type TemplateResult } from 'lit';
import { PHOTON_URL } from '../../basemaps/photon-url.js';
import type { FoundPlace } from '../../basemaps/types.js';
import { observed, type Changes } from '../../editor/changes.js';
import type { Editor } from '../../editor/editor.js';
import { PlaceSearch, type SearchSetup } from '../../editor/place-search.js';
import { otherPlacedSheets } from '../../editor/underlays.js';
import type { LngLat } from '../../geodesy/types.js';
import { watchPosition } from '../../gps/watch.js';
import type { Pane } from '../../map/pane.js';
import { roughPlaceOf } from '../../project/placement.js';
import { icon } from '../parts/icons.js';
import { showBeneath } from './sheet-offer.js';

/** At this zoom, a house and its neighbours fill a pane. */
const SITE_ZOOM = 17;
/** A view from further out says nothing of where the user is looking. */
const MIN_BIAS_ZOOM = 5;

interface Option extends Pick<FoundPlace, 'name' | 'detail'> {
  choose(): void;
}

/** One box for an address, a place or coordinates, after the ARIA pattern of a combobox. */
export class SearchBox {
  private readonly search: PlaceSearch;
  @observed private isOpen = false;
  @observed private isEmpty = true;
  /** The option that the arrow keys are on. */
  @observed private active = -1;

  constructor(
    private readonly editor: Editor,
    private readonly pane: Pane,
    private readonly setup: SearchSetup,
  ) {
    this.search = new PlaceSearch(editor.changes, editor);
  }

  get changes(): Changes {
    return this.editor.changes;
  }

  render(): TemplateResult {
    const { t } = this.editor.i18n;
    const options = this.isOpen ? this.options : [];
    const option = ({ name, detail }: Option, i: number): TemplateResult =>
      html`<li
        id="place-${i}"
        role="option"
        aria-selected=${i === this.active}
        @click=${() => this.take(options[i])}
      >
        <span>${name}</span> <span class="muted">${detail}</span>
      </li>`;
    return html`<form class="search" part="search" role="search" @submit=${this.onSubmit}>
      <input
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck="false"
        enterkeyhint="search"
        aria-label=${t('search.label')}
        aria-controls="places"
        aria-describedby="search-note"
        aria-expanded=${options.length > 0}
        aria-activedescendant=${options[this.active] ? `place-${this.active}` : nothing}
        placeholder=${t(this.setup.geocoder === null ? 'search.coordinatesOnly' : 'search.placeholder')}
        @focus=${() => (this.isOpen = true)}
        @blur=${() => (this.isOpen = false)}
        @input=${this.onInput}
        @keydown=${this.onKey}
      />
      <button class="button bare" part="button" aria-label=${t('search.submit')} @mousedown=${keepFocus}>
        ${icon('search')}
      </button>
      <div class="results" ?hidden=${!this.isOpen} @mousedown=${keepFocus}>
        <ul id="places" role="listbox" aria-label=${t('search.results')} ?hidden=${!options.length}>
          ${options.map(option)}
        </ul>
        <p id="search-note" role="status" class=${this.search.state.kind === 'failed' ? '' : 'muted'}>
          ${this.note}
        </p>
      </div>
    </form>`;
  }

  private get note(): string {
    const { state } = this.search;
    const { geocoder, geocoderUrl } = this.setup;
    const { t } = this.editor.i18n;
    if (state.kind === 'failed') return state.message;
    if (state.kind === 'waiting') return t('search.waiting');
    if (geocoder !== undefined) return geocoder && state.kind === 'idle' ? t('search.sentToPage') : '';
    const url = geocoderUrl || PHOTON_URL;
    const host = URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).host : url;
    return t(state.kind === 'found' ? 'search.credit' : 'search.sentTo', { host });
  }

  private get options(): Option[] {
    const { state } = this.search;
    if (state.kind === 'found')
      return state.places.map((place) => ({ ...place, choose: () => this.show(place) }));
    return this.isEmpty ? this.knownPlaces : [];
  }

  /** The places that are offered before anything is typed. */
  private get knownPlaces(): Option[] {
    const { editor, pane } = this;
    const { t } = editor.i18n;
    const { takenAt } = editor.sheet;
    const sheets = otherPlacedSheets(editor).map((sheet): Option => ({
      name: sheet.name,
      detail: t('search.sheet'),
      choose: () => showBeneath(editor, pane, sheet),
    }));
    return [
      ...(takenAt ? [{ name: t('search.geotag'), choose: () => this.show({ lngLat: takenAt }) }] : []),
      ...sheets,
      { name: t('search.device'), choose: () => this.showDevice() },
    ];
  }

  private show({ lngLat, bounds }: Pick<FoundPlace, 'lngLat' | 'bounds'>): void {
    const { map, camera } = this.pane;
    if (bounds) camera.fitBounds(bounds, SITE_ZOOM);
    else map.jumpTo({ center: lngLat, zoom: SITE_ZOOM });
    camera.letGo();
    const { editor } = this;
    editor.recent.foundPlace = lngLat;
    // A picture that is being placed on the map itself has to come along.
    const isPlacing = editor.toolDescriptor.needs === 'picture-on-map' || !editor.showsPictureAlone;
    if (isPlacing && roughPlaceOf(editor.sheet))
      editor.edit({ ...editor.sheet, rough: this.pane.roughPlaceInView() });
  }

  private showDevice(): void {
    const watch = new AbortController();
    watchPosition(
      watch.signal,
      ({ lngLat }) => {
        watch.abort();
        this.show({ lngLat });
      },
      (fault) => {
        watch.abort();
        this.editor.notices.fault('gps', fault);
      },
    );
  }

  private take({ choose }: Pick<Option, 'choose'>): void {
    const { map } = this.pane;
    map.getCanvas().focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    // On a phone the map is larger while the list is open, and the place has to fit once it has closed.
    map.resize();
    choose();
    this.active = -1;
  }

  private readonly onInput = ({ target }: Event): void => {
    this.search.reset();
    this.isEmpty = !(target as HTMLInputElement).value.trim();
    this.isOpen = true;
    this.active = -1;
  };

  private readonly onKey = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') this.take({ choose: () => this.search.reset() });
    else if (step)
      this.active =
        ((this.active < 0 && step < 0 ? 0 : this.active) + step + this.options.length) %
          this.options.length || 0;
    else return;
    event.preventDefault();
    this.isOpen &&= event.key !== 'Escape';
  };

  private readonly onSubmit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).querySelector('input')!;
    const [option, text] = [this.options[this.active], input.value.trim()];
    if (option) return this.take(option);
    input.focus({ preventScroll: true });
    if (!text) return;
    const { map, screen } = this.pane;
    const near: LngLat | undefined = map.getZoom() >= MIN_BIAS_ZOOM ? screen.focus.center : undefined;
    const lngLat = await this.search.submit(text, this.setup, near);
    if (lngLat) this.take({ choose: () => this.show({ lngLat }) });
  };
}

/** A press on the list must not blur the field, which would close the list before the click. */
function keepFocus(event: Event): void {
  event.preventDefault();
}
