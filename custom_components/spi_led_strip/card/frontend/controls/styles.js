export const CONTROL_STYLES = `
  /* With a box of its own, a fieldset would not let its contents shrink. */
  fieldset { display: contents; }
  fieldset:disabled > * { opacity: 0.5; }
  .power {
    display: grid; place-items: center; flex: none; width: 40px; height: 40px; border-radius: 50%;
    background: var(--secondary-background-color); color: var(--secondary-text-color);
  }
  .power[aria-checked="true"] { background: var(--primary-color); color: var(--text-primary-color); }
  .row.main { flex-wrap: nowrap; }
  .signs { flex: none; display: grid; line-height: 1.4; }
  select.pill {
    flex: 0 1 auto; min-width: 0; padding: 0 8px; text-overflow: ellipsis; cursor: pointer;
    background: var(--card-background-color); color: inherit; font: inherit;
  }
  .sign { font-size: var(--ha-font-size-s, 12px); --dot: var(--warning-color); }
  .sign:empty { display: none; }
  .sign::before {
    content: ""; display: inline-block; width: 8px; height: 8px; margin-inline-end: 5px;
    border-radius: 50%; background: var(--dot);
  }
  .sign.receiving { --dot: var(--success-color); }

  .slider { display: grid; grid-template-columns: 6em 1fr 3.6em; align-items: center; gap: 6px; }
  .readout { text-align: end; color: var(--secondary-text-color); white-space: nowrap; }
  [type="range"] {
    appearance: none; box-sizing: border-box; width: 100%; min-width: 0; height: 28px; margin: 0;
    border-radius: 14px; direction: ltr; cursor: pointer; touch-action: pan-y;
    box-shadow: inset 0 0 0 1px var(--divider-color);
    --edge: calc(14px + (100% - 28px) * var(--share));
    background: var(--track, linear-gradient(to right,
      var(--primary-color) var(--edge), var(--secondary-background-color) 0));
  }
  ${["::-webkit-slider-thumb", "::-moz-range-thumb"]
    .map(
      (thumb) => `${thumb} {
        appearance: none; box-sizing: border-box; width: 28px; height: 28px; border-radius: 50%;
        border: 2px solid var(--secondary-text-color); background: var(--card-background-color);
      }`,
    )
    .join("")}

  .chips { max-height: 94px; overflow-y: auto; margin: -4px; padding: 4px; }
  .looks > .pane { margin-top: 2px; }
  .chip { display: flex; max-width: 100%; padding: 0; font-weight: 400; }
  .chip button { padding-inline: 14px 2px; border-radius: 18px; unicode-bidi: plaintext; }
  .chip button + button { flex: none; width: 36px; padding: 0; text-align: center; opacity: 0.7; }
  .chip:has([aria-expanded="true"]) { box-shadow: 0 0 0 2px var(--primary-text-color); }
  .pill ha-icon { --mdc-icon-size: 18px; }
  .editor { margin-top: 4px; }
  .editor .pill:has(ha-icon) { padding: 0 12px; }
  .editor .row > :last-child { margin-inline-start: auto; }

  [role="tablist"] { display: flex; margin-top: 4px; border-bottom: 1px solid var(--divider-color); }
  [role="tab"] {
    flex: 1; min-height: 40px; text-align: center; font-weight: 500;
    color: var(--secondary-text-color);
  }
  [aria-selected="true"] { color: var(--primary-color); box-shadow: 0 2px var(--primary-color); }

  .pane > .tiles {
    position: relative; display: grid; gap: 6px; max-height: 196px; overflow-y: auto;
    flex: 0 1 auto; min-height: 56px; grid-auto-rows: max-content;
    grid-template-columns: repeat(auto-fill, minmax(96px, 1fr)); margin: -4px; padding: 4px;
  }
  .tile {
    position: relative; display: grid; gap: 3px; padding: 6px 6px 3px; border-radius: 8px;
    background: var(--secondary-background-color); font-size: var(--ha-font-size-s, 12px);
  }
  .tile span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .tile canvas, .tile i {
    width: 100%; height: 24px; border-radius: 4px; image-rendering: pixelated; background: #101114;
  }
  .tile i {
    background: repeating-linear-gradient(135deg, var(--divider-color) 0 4px, transparent 0 8px);
  }
  .tile input {
    appearance: none; position: absolute; inset: 0; width: 100%; height: 100%; margin: 0;
    border-radius: inherit; cursor: pointer;
  }
  .tile input:checked { box-shadow: 0 0 0 2px var(--primary-color); }
  .colors { overflow-y: auto; margin: 6px -4px -4px; padding: 4px; }
  .swatches.own { display: contents; }
  .swatches.own input[type="color"] { padding: 0; background: none; }
`;
