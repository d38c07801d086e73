export const STYLES = `
  :host { display: block; }
  [hidden] { display: none !important; }
  ha-card { box-sizing: border-box; height: 100%; padding: 8px 16px 12px; }
  /* At rest, the card fits a phone of 844 points: whatever gives way shrinks, and scrolls. */
  .content:not(:has(.painting)) { max-height: 724px; }
  .content, .pane, .gives-way { display: flex; flex-direction: column; }
  :is(.content, .pane, .gives-way, fieldset) > * { flex: none; }
  .content .gives-way { flex: 0 1 auto; min-height: 0; }
  header { display: flex; align-items: center; justify-content: space-between; gap: 12px; }
  button {
    border: 0; padding: 0; background: none; color: inherit; font: inherit; cursor: pointer;
    overflow: hidden; text-overflow: ellipsis; white-space: nowrap; text-align: start;
  }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  .title { min-height: 40px; font-size: var(--ha-font-size-l, 16px); font-weight: 500; }
  .pane { gap: 8px; margin-top: 10px; }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; }
  .pill {
    flex: none; box-sizing: border-box; min-height: 36px; padding: 0 16px; border-radius: 18px;
    border: 1px solid var(--divider-color); font-weight: 500;
  }
  .pill.primary, .pill[aria-pressed="true"], .pill:has([aria-pressed="true"]) {
    border-color: transparent; background: var(--primary-color); color: var(--text-primary-color);
  }
  [aria-disabled="true"] { color: var(--disabled-text-color); cursor: default; }
  .prompt > :first-child { flex: 1 1 7em; min-width: 0; overflow-wrap: anywhere; }
  .prompt input {
    box-sizing: border-box; height: 36px; padding: 0 10px; border-radius: 8px; font: inherit;
    border: 1px solid var(--secondary-text-color); background: none; color: inherit;
  }

  .stage {
    display: flex; flex-wrap: wrap; align-items: end; gap: 6px 8px; margin-top: 4px;
    direction: ltr; contain: inline-size; border-radius: 8px;
  }
  .stage.stale { opacity: 0.35; filter: grayscale(1); }
  .run { display: flex; flex-direction: column; align-items: start; max-width: 100%; }
  .caption {
    display: flex; align-items: baseline; gap: 6px; max-width: 100%; line-height: 24px;
    color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px);
  }
  .label { display: flex; align-items: center; color: var(--primary-text-color); }
  .label span { overflow: hidden; text-overflow: ellipsis; white-space: pre; }
  .label span + span { flex: none; max-width: 60%; }
  .range { flex: none; }
  .gap { font-style: italic; }
  .unlabeled .caption:not(:focus-within) { width: 0; height: 0; overflow: hidden; }
  /* Dark in every theme, or a white LED could not be told from its background. */
  .board { display: flex; padding: 4px; border-radius: 8px; background: #101114; cursor: pointer; }
  .picked .board { box-shadow: 0 0 0 2px var(--primary-color); }
  .picked .label { color: var(--primary-color); }
  .painting .board { cursor: crosshair; touch-action: none; }
  .painting { user-select: none; }
  .tools {
    position: sticky; bottom: 0; z-index: 1; margin: 4px -6px -6px; padding: 6px;
    background: var(--card-background-color);
  }
  canvas { display: block; }

  .stage.tiled {
    display: grid; grid-template-columns: repeat(auto-fill, minmax(min(96px, 30%), 1fr));
    gap: 4px; max-height: var(--room); overflow-y: auto;
  }
  .tiled .run {
    position: relative; height: 44px; border-radius: 8px; cursor: pointer;
    background: var(--secondary-background-color);
  }
  .tiled .caption, .tiled .label { width: 100%; height: 100%; }
  .tiled .label { padding: 0 6px 20px; border-radius: 8px; outline-offset: -2px; }
  .tiled .range { display: none; }
  .tiled .board {
    position: absolute; inset: auto 2px 2px; align-items: center; height: 12px;
    border-radius: 6px; overflow: hidden; pointer-events: none;
  }
  .tiled .picked { box-shadow: inset 0 0 0 2px var(--primary-color); }
  .tiled .picked .board { box-shadow: none; }
  .tiled.unlabeled .caption:has(.label):not(:focus-within) + .board { height: 32px; }
  /* Gaps cannot be picked, so a thin line at the end will do for them. */
  .tiled .run:not(:has(.label)) { order: 1; grid-column: 1 / -1; height: 24px; background: none; }
  .tiled:not(.unlabeled) .caption:has(.gap) + .board { left: 44px; }
  .tiled .gap { padding: 0 6px; }

  .swatches { display: flex; flex-wrap: wrap; gap: 8px 6px; }
  .swatches input {
    appearance: none; box-sizing: border-box; width: 28px; height: 28px; margin: 0; padding: 0;
    border: 1px solid var(--secondary-text-color); border-radius: 50%; cursor: pointer;
  }
  .swatches input:checked {
    box-shadow: 0 0 0 2px var(--card-background-color), 0 0 0 4px var(--primary-text-color);
  }
  .swatches input[type="color"] {
    padding: 3px; background: conic-gradient(red, yellow, lime, aqua, blue, magenta, red);
  }
  ::-webkit-color-swatch-wrapper { padding: 0; }
  ::-webkit-color-swatch { border: 2px solid var(--card-background-color); border-radius: 50%; }
  ::-moz-color-swatch { border: 2px solid var(--card-background-color); border-radius: 50%; }

  .status { margin: 8px 0 0; color: var(--secondary-text-color); overflow-wrap: anywhere; }
  .status:empty { margin: 0; }
`;
