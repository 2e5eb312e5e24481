import { css } from 'lit';

export const markStyles = css`
  .marks {
    position: absolute;
    inset: 0;
    contain: strict;
    pointer-events: none;
    -webkit-user-select: none;
    user-select: none;
    font: 600 12px/1 var(--gim-font, system-ui, sans-serif);
    font-variant-numeric: normal;
  }
  /* A 44 px box around the point, whose content may spill over. */
  .mark {
    all: unset;
    position: absolute;
    top: -22px;
    left: -22px;
    width: 44px;
    height: 44px;
    display: flex;
    align-items: center;
    justify-content: center;
    white-space: nowrap;
  }
  .mark > span {
    flex: none;
    box-sizing: border-box;
    position: relative;
    display: grid;
    place-items: center;
  }
  .custom ::slotted(*) {
    flex: none;
    pointer-events: auto;
    touch-action: none;
  }
  .handle,
  .custom,
  .grip {
    z-index: 3;
  }
  .label,
  .preview,
  .crosshair {
    z-index: 2;
  }
  .pin,
  .here {
    z-index: 1;
  }

  :is(.handle, .dot, .preview, .grip) > span {
    width: 12px;
    height: 12px;
    border: 2px solid var(--color);
    border-radius: 50%;
    background: #fff;
    box-shadow: 0 0 0 1px #fff9;
  }
  .dot > span {
    width: 8px;
    height: 8px;
    border-width: 1.5px;
  }
  /* A surveyor's target, whose quarters meet on the point. A plain dot would pass for the user's position. */
  .target > span {
    width: 16px;
    height: 16px;
    border-width: 1.5px;
    background: repeating-conic-gradient(var(--color) 0 25%, #fff 0 50%);
    box-shadow:
      0 0 0 1.5px #fff,
      0 1px 4px #0008;
  }
  .grip > span {
    width: 18px;
    height: 18px;
    border-radius: 4px;
  }
  .preview > span {
    opacity: 0.8;
  }
  .snap > span {
    width: 18px;
    height: 18px;
    border-radius: 3px;
    background: none;
    opacity: 1;
  }
  /* A square for a corner, a diamond for an edge, and a circle for a line's end or another shape. */
  .snap.edge > span {
    width: 13px;
    height: 13px;
    rotate: 45deg;
  }
  .snap:is(.end, .shape) > span {
    border-radius: 50%;
  }
  .handle.selected:not(.target) > span {
    background: var(--color);
  }
  .handle:is(.selected, .target) > span {
    box-shadow:
      0 0 0 2px #fff,
      0 0 0 4px var(--color);
  }
  .counted > span {
    width: auto;
    min-width: 18px;
    height: 18px;
    border: 0;
    border-radius: 9px;
    background: var(--color);
    color: #fff;
    font-size: 10px;
  }
  .mark:focus-visible > span {
    outline: 3px solid #111;
    outline-offset: 4px;
  }

  /* The sizes are also in label-placer.ts. */
  :is(.label, .note, .advice) > span {
    padding: 2px 3px;
    border-radius: 4px;
    background: var(--gim-label-background, #fffffff0);
    color: var(--gim-label-text, #16202c);
    font-weight: 650;
    text-align: center;
    white-space: pre;
  }
  :is(.note, .small) > span {
    font-size: 10.5px;
  }
  .note > span {
    font-weight: 500;
  }
  /* A halo hides less of the plan than a plate. */
  .inside > span {
    background: var(--gim-label-background, none);
    paint-order: stroke;
    -webkit-text-stroke: 3.5px var(--gim-label-background, #fff);
  }
  /* Outside an area, its colour says what a label belongs to. */
  .label:not(.inside) > span {
    color: var(--gim-label-text, color-mix(in srgb, var(--color) 55%, #000));
  }
  .reference > span {
    font-weight: 500;
  }
  .advice > span {
    padding: 4px 7px;
    background: #16202c;
    color: #fff;
    box-shadow: 0 0 0 1.5px #fff;
    translate: 0 26px;
  }
  .advice > span:empty {
    display: none;
  }
  .advice::before,
  .crosshair > span {
    content: '';
    position: absolute;
    width: 20px;
    height: 20px;
    border: 2px dashed #16202c;
    border-radius: 50%;
    box-shadow: 0 0 0 2px #fff;
  }
  .crosshair > span {
    border-style: solid;
    background:
      linear-gradient(#111, #111) center / 1px 100% no-repeat,
      linear-gradient(#111, #111) center / 100% 1px no-repeat;
  }

  /* A drop whose tip is on the point. */
  .pin > span {
    width: 24px;
    height: 24px;
    translate: 0 -17px;
    color: #fff;
    font-size: 11px;
  }
  .pin > span::before {
    content: '';
    position: absolute;
    inset: 0;
    z-index: -1;
    rotate: 45deg;
    border-radius: 50% 50% 0;
    background: color-mix(in srgb, var(--color) 85%, #000);
    box-shadow:
      0 0 0 1.5px #fff,
      1px 1px 4px #0007;
  }
  .pin.quiet > span {
    scale: 0.7;
    translate: 0 -12px;
  }
  .pin.selected > span::before {
    box-shadow:
      0 0 0 2px #fff,
      0 0 0 4px #16202c;
  }
  .pin.pending > span::before {
    background: #16202c;
  }
  .pin.wrong > span::after {
    content: '!';
    position: absolute;
    top: -7px;
    right: -8px;
    width: 14px;
    border-radius: 7px;
    background: #fde047;
    color: #111;
    font-weight: 800;
    line-height: 14px;
    text-align: center;
  }
  .arrow > span {
    width: 10px;
    height: 10px;
    translate: -4px 0;
    background: var(--color);
    clip-path: polygon(0 0, 100% 50%, 0 100%);
  }
  .here > span {
    width: 18px;
    height: 18px;
    border: 3px solid #fff;
    border-radius: 50%;
    background: var(--color);
    box-shadow: 0 1px 4px #0007;
  }
  .heading::before {
    content: '';
    position: absolute;
    left: 50%;
    width: 42px;
    height: 44px;
    background: linear-gradient(90deg, var(--color), transparent);
    clip-path: polygon(0 50%, 100% 0, 100% 100%);
  }

  .magnifier {
    position: absolute;
    z-index: 4;
    border-radius: 50%;
    background: #e9edf1;
    box-shadow:
      0 0 0 3px #fff,
      0 4px 16px #0008;
  }
`;
