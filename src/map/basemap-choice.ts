import type { StyleSpecification } from 'maplibre-gl';
import type { BasemapEntry } from '../basemaps/types.js';
import { observed, type Changes } from '../editor/changes.js';
import type { Feedback } from '../editor/interfaces.js';
import type { LngLat } from '../geodesy/types.js';
import { loadModule } from '../load-module.js';
import { AddressList, storeChoice, storedChoice, type Choice } from './basemap-store.js';
import { STREETS } from './streets.js';

export type MapStyle = string | StyleSpecification;

/** What the page offers. */
export interface BasemapSetup {
  mapStyle?: MapStyle;
  /** In place of the streets and the aerial pictures. */
  basemaps?: readonly BasemapEntry[];
}

export const isSameChoice = (one: Choice, other: Choice): boolean =>
  typeof one === 'string' || typeof other === 'string' ? one === other : one.url === other.url;

/** Which basemap the user has chosen, the addresses that they have pasted, and the aerial pictures for the view. */
export class BasemapChoice {
  /** The layers of a server that offers several, for the user to choose from. */
  @observed layers: readonly BasemapEntry[] = [];
  /** Counts the user's choices, so that choosing a basemap again can load it again. */
  @observed revision = 0;
  @observed private chosen?: Choice;
  /** The choice failed, and the page's map shows in its place until the next choice or visit. */
  @observed private isUnavailable = false;
  /** For the middle of the view: the best first, and then those to fall back on. */
  @observed private orthophotos: readonly BasemapEntry[] = [];
  /** Orthophotos that have sent nothing since the user's last choice. */
  @observed private blankOrthophotos: readonly BasemapEntry[] = [];
  /** The choice to go back to if the latest one fails. */
  private previous?: Choice;
  private stored?: { pageMap: string; choice: Choice };
  private readonly pasted = new AddressList();

  constructor(
    readonly changes: Changes,
    private readonly host: Feedback,
    private readonly setup: BasemapSetup,
  ) {}

  /** The choice that is shown. */
  get current(): Choice {
    if (this.isUnavailable) return 'page';
    const { preferred } = this;
    const { basemaps } = this.setup;
    if (typeof preferred !== 'string') return this.listedByPage(preferred) ?? preferred;
    return basemaps && (preferred === 'streets' || preferred === 'aerial') ? 'page' : preferred;
  }

  /** What to load for it; undefined for the outlines. */
  get wanted(): MapStyle | BasemapEntry | undefined {
    const { current } = this;
    if (typeof current !== 'string') return current;
    return {
      page: this.setup.mapStyle || undefined,
      outlines: undefined,
      streets: STREETS,
      aerial: this.untriedOrthophotos.at(0) ?? this.orthophotos.at(-1),
    }[current];
  }

  /** The user's own addresses. Version 0.1 stored one only as the choice, so the list may lack that. */
  get addresses(): BasemapEntry[] {
    const { preferred } = this;
    const { entries } = this.pasted;
    const isListed = typeof preferred === 'string' || entries.some(({ url }) => url === preferred.url);
    return (isListed ? entries : [...entries, preferred]).filter((entry) => !this.listedByPage(entry));
  }

  choose(choice: Choice): void {
    const { preferred } = this;
    for (const one of [preferred, choice])
      if (typeof one !== 'string' && !this.listedByPage(one)) this.pasted.add(one);
    this.previous = this.isUnavailable || isSameChoice(preferred, choice) ? undefined : preferred;
    this.prefer(choice);
    this.revision++;
    this.blankOrthophotos = [];
    this.host.notices.clear('basemap');
    this.host.notices.retryLoading();
  }

  /** Only this takes an address off the list. */
  remove(address: BasemapEntry): void {
    if (isSameChoice(this.preferred, address)) this.choose('page');
    this.previous = undefined;
    this.pasted.remove(address);
    this.changes.announce();
  }

  /** After the current choice has failed, goes back to the one before it, or else to the page's map. */
  fallBack(error: unknown): void {
    const { current, previous } = this;
    if (current === 'page' || current === 'aerial') return;
    this.previous = undefined;
    if (previous) this.prefer(previous);
    else this.isUnavailable = true;
    const { attribution, accuracy }: Partial<BasemapEntry> = typeof current === 'object' ? current : {};
    const { layers = [] } = error as { layers?: BasemapEntry[] };
    this.layers = layers.map((layer) => ({ attribution, accuracy, ...layer }));
  }

  /** Takes the region's next aerial pictures in place of those that sent nothing. False where there are none. */
  replaceBlankAerial(): boolean {
    const [blank, next] = this.untriedOrthophotos;
    if (this.current !== 'aerial' || !next) return false;
    this.blankOrthophotos = [...this.blankOrthophotos, blank];
    const { notices, i18n } = this.host;
    if (next.name !== blank.name) {
      notices.show({
        topic: 'coarser-aerial',
        text: i18n.t('basemap.coarserAerial', { failed: blank.name, shown: next.name }),
        mild: true,
        actions: [{ label: 'action.retry', run: () => this.choose('aerial') }],
        holds: () => this.wanted === next,
      });
    }
    return true;
  }

  /** Picks the aerial pictures for the middle of the view. */
  async follow(center: LngLat): Promise<void> {
    if (this.current !== 'aerial') return;
    const { orthophotosAt } = await loadModule(() => import('../basemaps/orthophotos.js'));
    const { notices, i18n } = this.host;
    const found = orthophotosAt(center);
    // The last ones stay, since a view near a border or a coast still shows them.
    if (found.length && found[0] !== this.orthophotos[0]) this.orthophotos = found;
    if (found.length || this.current !== 'aerial') notices.clear('aerial');
    else notices.show({ topic: 'aerial', text: i18n.t('basemap.noAerial'), mild: true });
  }

  private get untriedOrthophotos(): BasemapEntry[] {
    return this.orthophotos.filter((one) => !this.blankOrthophotos.includes(one));
  }

  private get pageMap(): string {
    const { mapStyle } = this.setup;
    return typeof mapStyle === 'object' && mapStyle ? (mapStyle.name ?? 'own') : (mapStyle ?? '');
  }

  /** The choice of this visit, or else that of the last one. */
  private get preferred(): Choice {
    const { pageMap } = this;
    if (this.stored?.pageMap !== pageMap) this.stored = { pageMap, choice: storedChoice(pageMap) };
    return this.chosen ?? this.stored.choice;
  }

  private prefer(choice: Choice): void {
    this.chosen = choice;
    this.isUnavailable = false;
    this.layers = [];
    this.host.notices.clear('aerial');
    storeChoice(this.pageMap, choice);
  }

  private listedByPage(entry: BasemapEntry): BasemapEntry | undefined {
    return this.setup.basemaps?.find(({ url }) => url === entry.url);
  }
}
