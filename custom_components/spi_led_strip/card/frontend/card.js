/** @import { Changes, Config, Hass } from "./types.js" */
import { Brush } from "./brush.js";
import { element } from "./element.js";
import { Feed } from "./feed.js";
import { Swatches } from "./swatches.js";
import { Stage } from "./stage.js";
import { Strokes } from "./strokes.js";
import { STYLES } from "./styles.js";
import { TEXT } from "./text.js";
import { DOMAIN } from "./types.js";

const TAG = "spi-led-strip-card";

class StripCard extends HTMLElement {
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Config} */
  #config = { entity: "" };
  /** @type {Feed | undefined} */
  #feed;

  #title = element("button", { className: "title", onclick: () => this.#open() });
  #status = element("p", { className: "status", role: "status" });
  #paintButton = element(
    "button",
    { className: "paint", onclick: () => this.#setPainting(!this.#brush.active) },
    TEXT.paint,
  );
  #palette = new Swatches();
  #stage = new Stage((entity) => this.#open(entity));
  #strokes = new Strokes(async (start, colors) => {
    const data = { entity_id: this.#config.entity, start, colors, transition: 0 };
    await this.#hass?.callService(DOMAIN, "set_pixels", data);
  });
  #brush = new Brush(
    this.#stage,
    (leds) => this.#strokes.add(leds, this.#palette.color),
    (text) => (this.#status.textContent = text),
  );

  static getConfigForm() {
    const light = { entity: { filter: { integration: DOMAIN, domain: "light" } } };
    return {
      schema: [
        { name: "entity", required: true, selector: light },
        { name: "title", selector: { text: {} } },
        { name: "hide_labels", selector: { boolean: {} } },
        { name: "hide_paint", selector: { boolean: {} } },
      ],
      computeLabel: (/** @type {{name: string}} */ field) => TEXT.settings[field.name],
    };
  }

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    const light = Object.values(hass.entities).find(
      ({ entity_id, platform }) => platform === DOMAIN && entity_id.startsWith("light."),
    );
    return { entity: light?.entity_id ?? "" };
  }

  constructor() {
    super();
    const card = document.createElement("ha-card");
    const header = element("header", {}, this.#title, this.#paintButton);
    card.append(header, this.#stage.element, this.#palette.element, this.#status);
    this.attachShadow({ mode: "open" }).append(element("style", {}, STYLES), card);
  }

  /** @param {Config} config */
  setConfig(config) {
    if (typeof config.entity !== "string" || !config.entity.startsWith("light.")) {
      throw new Error(TEXT.noEntity);
    }
    if (config.entity !== this.#config.entity) {
      this.disconnectedCallback();
      this.#stage.setLayout(undefined);
      this.#setProblem(TEXT.connecting);
    }
    this.#config = config;
    this.#stage.element.classList.toggle("unlabeled", Boolean(config.hide_labels));
    this.#paintButton.hidden = Boolean(config.hide_paint);
    this.#setPainting(false);
    this.#refresh();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    this.#hass = hass;
    this.#refresh();
  }

  getCardSize() {
    return Math.max(2, Math.ceil(this.offsetHeight / 50));
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  connectedCallback() {
    this.#refresh();
  }

  disconnectedCallback() {
    this.#feed?.close();
    this.#feed = undefined;
  }

  #refresh() {
    const hass = this.#hass;
    const { entity, title } = this.#config;
    if (!hass || !entity) return;
    const nameOf = (/** @type {string} */ id) => hass.states[id]?.attributes.friendly_name;
    const heading = String(title || nameOf(entity) || entity);
    if (this.#title.textContent !== heading) this.#title.textContent = heading;
    this.#stage.rename(nameOf);
    if (!this.isConnected) return;
    this.#feed ??= new Feed(
      hass.connection,
      entity,
      (changes) => this.#apply(changes),
      (code) => this.#explain(code),
    );
  }

  /** @param {Changes} changes */
  #apply({ available, layout, cells }) {
    if (available !== undefined) this.#setProblem(available ? "" : TEXT.unavailable);
    if (layout) {
      this.#stage.setLayout(layout);
      this.#refresh();
    }
    if (cells) this.#stage.setCells(cells);
  }

  /** @param {unknown} code */
  #explain(code) {
    if (code === "unauthorized") this.#setProblem(TEXT.unauthorized);
    else if (code === "unknown_command") this.#setProblem(TEXT.unavailable);
    else this.#setProblem(TEXT.notFound(this.#config.entity));
  }

  /** @param {string} text */
  #setProblem(text) {
    this.#status.textContent = text;
    this.#stage.element.classList.toggle("stale", Boolean(text));
  }

  /** @param {boolean} painting */
  #setPainting(painting) {
    this.#brush.active = painting;
    this.#paintButton.ariaPressed = String(painting);
    this.#palette.element.hidden = !painting;
  }

  #open(entityId = this.#config.entity) {
    const options = { detail: { entityId }, bubbles: true, composed: true };
    this.dispatchEvent(new CustomEvent("hass-more-info", options));
  }
}

if (!customElements.get(TAG)) {
  customElements.define(TAG, StripCard);
  const frontend = /** @type {{customCards?: object[]}} */ (window);
  (frontend.customCards ??= []).push({
    type: TAG,
    name: TEXT.cardName,
    description: TEXT.cardDescription,
    preview: true,
  });
}
