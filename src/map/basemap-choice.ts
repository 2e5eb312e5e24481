import type { StyleSpecification } from 'maplibre-gl';
import type { BasemapEntry } from '../basemaps/types.js';
import { observed, type Changes } from '../editor/changes.js';
import type { Feedback } from '../editor/interfaces.js';
import type { LngLat } from '../geodesy/types.js';
import { loadModule } from '../load-module.js';
import { STREETS } from './streets.js';

export type MapStyle = string | StyleSpecification;
/** `'page'` is the page's `map-style`, or the outlines where it has none. */
export type Choice = 'page' | 'outlines' | 'streets' | 'aerial' | BasemapEntry;

const KEY = 'geo-image-measure:basemap';

/** Pages with different maps of their own each have their own memory. */
const keyFor = (style?: MapStyle): string =>
  `${KEY} ${typeof style === 'object' ? (style.name ?? 'own') : (style ?? '')}`;

function recall(key: string): Choice {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? '"page"') as Choice;
    if (typeof stored === 'string')
      return ['outlines', 'streets', 'aerial'].includes(stored) ? stored : 'page';
    return typeof stored.url === 'string' && typeof stored.name === 'string' ? stored : 'page';
  } catch {
    // A browser that stores nothing starts with the page's map each time.
    return 'page';
  }
}

function remember(key: string, choice: Choice): void {
  try {
    localStorage.setItem(key, JSON.stringify(choice));
  } catch {
    // The choice still holds until the page is left.
  }
}

/** What the page offers. */
export interface BasemapSetup {
  mapStyle?: MapStyle;
  /** In place of the streets and the aerial pictures. */
  basemaps?: readonly BasemapEntry[];
}

/** Which basemap the user has chosen, and for aerial pictures which one covers the view. */
export class BasemapChoice {
  /** Of a server that offers several, for the user to choose from. */
  @observed layers: readonly BasemapEntry[] = [];
  @observed private chosen?: Choice;
  @observed private orthophoto?: BasemapEntry;
  private recalled?: { key: string; choice: Choice };

  constructor(
    readonly changes: Changes,
    private readonly host: Feedback,
    private readonly setup: BasemapSetup,
  ) {}

  get current(): Choice {
    const key = keyFor(this.setup.mapStyle);
    if (this.recalled?.key !== key) this.recalled = { key, choice: recall(key) };
    const choice = this.chosen ?? this.recalled.choice;
    const { basemaps } = this.setup;
    if (typeof choice !== 'string') return basemaps?.find(({ url }) => url === choice.url) ?? choice;
    return basemaps && (choice === 'streets' || choice === 'aerial') ? 'page' : choice;
  }

  /** What to show; nothing for the outlines. */
  get wanted(): MapStyle | BasemapEntry | undefined {
    const { current, orthophoto } = this;
    if (typeof current !== 'string') return current;
    return {
      page: this.setup.mapStyle || undefined,
      outlines: undefined,
      streets: STREETS,
      aerial: orthophoto,
    }[current];
  }

  choose(choice: Choice): void {
    this.chosen = choice;
    this.layers = [];
    this.host.notices.clear('aerial');
    remember(keyFor(this.setup.mapStyle), choice);
  }

  /** A basemap that the user chose and that failed gives way to the page's. */
  giveUp(error: unknown): void {
    const { current } = this;
    const { attribution, accuracy } = typeof current === 'object' ? current : ({} as Partial<BasemapEntry>);
    if (current !== 'aerial') this.choose('page');
    const { layers = [] } = error as { layers?: BasemapEntry[] };
    this.layers = layers.map((layer) => ({ attribution, accuracy, ...layer }));
  }

  /** Picks the aerial pictures for the middle of the view. */
  async follow(center: LngLat): Promise<void> {
    if (this.current !== 'aerial') return;
    const { orthophotoAt } = await loadModule(() => import('../basemaps/orthophotos.js'));
    const { notices, i18n } = this.host;
    const found = orthophotoAt(center);
    // The last ones stay, since a view near a border or a coast still shows them.
    this.orthophoto = found ?? this.orthophoto;
    if (found || this.current !== 'aerial') notices.clear('aerial');
    else notices.show({ topic: 'aerial', text: i18n.t('basemap.noAerial'), mild: true });
  }
}
