import { softwareCanvas } from '../image/picture.js';

/** MapLibre reads only the older notations of a colour. A canvas converts the others. */
function toRgb(color: string): string {
  if (color.startsWith('rgb')) return color;
  const context = Object.assign(softwareCanvas(1, 1), { fillStyle: color });
  context.fillRect(0, 0, 1, 1);
  return `rgb(${context.getImageData(0, 0, 1, 1).data.slice(0, 3).join()})`;
}

/** Resolves colours such as `var(--gim-accent, #1d5bd8)` for the lines that WebGL draws. */
export class ThemeColors {
  private readonly probes = new Map<string, HTMLElement>();

  /** @param onChange Called when the page has changed one. Each probe has a transition for that purpose. */
  constructor(
    private readonly parent: HTMLElement,
    private readonly onChange: () => void,
  ) {}

  resolve(color: string): string {
    if (!color.startsWith('var(')) return color;
    let probe = this.probes.get(color);
    if (!probe) {
      this.probes.set(color, (probe = document.createElement('i')));
      Object.assign(probe.style, { color, transition: 'color 1ms', forcedColorAdjust: 'none' });
      probe.addEventListener('transitionend', this.onChange);
      this.parent.prepend(probe);
    }
    // Outside a page nothing is computed.
    return toRgb(getComputedStyle(probe).color || /#\w+/.exec(color)![0]);
  }
}
