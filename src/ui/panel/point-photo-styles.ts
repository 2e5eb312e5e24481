import { css } from 'lit';

export const pointPhotoStyles = css`
  .thumbnails {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
  .thumbnail {
    display: grid;
    place-items: center;
    width: 64px;
    height: 64px;
    padding: 0;
    overflow: hidden;
    border: 0;
    border-radius: var(--radius);
    background: var(--wash);
    cursor: zoom-in;
  }
  .thumbnail img {
    width: 64px;
    height: 64px;
    object-fit: cover;
  }
  .viewer {
    width: min(1100px, 100vw);
    max-width: none;
    height: min(860px, 100dvh);
    max-height: none;
    margin: auto;
    padding: 0;
    border: 0;
    border-radius: 12px;
    background: var(--surface);
    color: inherit;
  }
  .viewer[open] {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  }
  .viewer::backdrop {
    background: #000a;
  }
  .viewer img {
    width: 100%;
    height: 100%;
    background: #111;
    object-fit: contain;
  }
  .viewer .absent {
    display: grid;
    place-content: center;
    gap: 12px;
    padding: 16px;
    overflow-wrap: anywhere;
  }
  .viewer-bar,
  .viewer-bar > span {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  .viewer-bar {
    padding: 8px 12px;
    font-size: 15px;
    font-weight: 600;
  }
`;
