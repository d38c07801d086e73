/** @import { Changes, Config, Hass } from "./types.js" */
import { Remote } from "./controls/remote.js";
import { CONTROL_STYLES } from "./controls/styles.js";
import { element, setText } from "./element.js";
import { Feed } from "./feed.js";
import { isOurLight, Light } from "./light.js";
import { Painter } from "./paint/painter.js";
import { Stage } from "./stage/stage.js";
import { STYLES } from "./styles.js";
import { TEXT } from "./text.js";
import { DOMAIN } from "./types.js";

const TAG = "spi-led-strip-card";
// The heights that the LEDs may take, so that the card fits a phone's screen.
const ROOM_WITH_CONTROLS = 224;
const ROOM_ALONE = 660;

class StripCard extends HTMLElement {
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Config} */
  #config = { entity: "" };
  /** @type {Feed | undefined} */
  #feed;
  /** @type {string[]} */
  #segments = [];
  /** The light that the controls act on, if it is one of the segments. */
  #picked = "";

  #title = element("button", { className: "title", onclick: () => this.#open() });
  #status = element("p", { className: "status", role: "status" });
  #paintButton = element(
    "button",
    { className: "paint pill", onclick: () => this.#setPainting(!this.#painter.active) },
    TEXT.paint,
  );
  #stage = new Stage((entity = this.#config.entity) => {
    if (this.#config.controls) this.#pick(entity === this.#picked ? "" : entity);
    else this.#open(entity);
  });
  #painter = new Painter(this.#stage, (text) => (this.#status.textContent = text));
  #remote = new Remote((entity) => this.#pick(entity));

  static getConfigForm() {
    const light = { entity: { filter: { integration: DOMAIN, domain: "light" } } };
    return {
      schema: [
        { name: "entity", required: true, selector: light },
        { name: "title", selector: { text: {} } },
        { name: "controls", selector: { boolean: {} } },
        { name: "hide_labels", selector: { boolean: {} } },
        { name: "hide_paint", selector: { boolean: {} } },
      ],
      computeLabel: (/** @type {{name: string}} */ field) => TEXT.settings[field.name],
    };
  }

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    const light = Object.values(hass.entities).find(isOurLight);
    return { entity: light?.entity_id ?? "", controls: true };
  }

  constructor() {
    super();
    const card = document.createElement("ha-card");
    const header = element("header", {}, this.#title, this.#paintButton);
    const parts = [this.#stage, this.#painter, this.#remote].map((part) => part.element);
    card.append(element("div", { className: "content" }, header, ...parts, this.#status));
    this.attachShadow({ mode: "open" }).append(element("style", {}, STYLES, CONTROL_STYLES), card);
  }

  /** @param {Config} config */
  setConfig(config) {
    if (typeof config.entity !== "string" || !config.entity.startsWith("light.")) {
      throw new Error(TEXT.noEntity);
    }
    if (config.entity !== this.#config.entity) {
      this.disconnectedCallback();
      this.#stage.setLayout(undefined);
      this.#segments = [];
      this.#setProblem(TEXT.connecting);
    }
    this.#config = config;
    this.#stage.element.classList.toggle("unlabeled", Boolean(config.hide_labels));
    this.#paintButton.hidden = Boolean(config.hide_paint);
    this.#remote.element.hidden = !config.controls;
    this.#picked = "";
    this.#setPainting(false);
    this.#loadControls();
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
    this.#remote.stop();
  }

  #refresh() {
    const hass = this.#hass;
    const { entity, title, controls } = this.#config;
    if (!hass || !entity) return;
    const whole = new Light(hass, entity);
    const picked = this.#segments.includes(this.#picked) ? new Light(hass, this.#picked) : whole;
    setText(this.#title, String(title || whole.name));
    this.#stage.rename((id) => hass.states[id]?.attributes.friendly_name);
    this.#stage.mark(controls && this.#segments.length ? picked.id : undefined);
    Object.assign(this.#painter, { whole, picked });
    if (!this.isConnected) return;
    if (controls) this.#remote.show(picked, whole, this.#segments);
    this.#feed ??= new Feed(
      hass.connection,
      { type: `${DOMAIN}/subscribe_frames`, entity_id: entity },
      (changes) => this.#apply(changes),
      (code) => this.#explain(code),
    );
  }

  /** @param {Changes} changes */
  #apply({ available, layout, cells, playing }) {
    if (playing) this.#remote.playing = playing;
    if (available !== undefined) this.#setProblem(available ? "" : TEXT.unavailable);
    if (layout) {
      this.#stage.setLayout(layout);
      this.#segments = layout.segments.map((segment) => segment.entity_id);
      this.#refresh();
      this.#loadControls();
    }
    if (cells) this.#stage.setCells(cells);
  }

  /** Waits for a layout, which shows that the integration has loaded. */
  async #loadControls() {
    if (!this.#config.controls || !this.#hass || !this.#stage.ledCount) return;
    await this.#remote.load(this.#hass.connection);
    this.#refresh();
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
    this.#painter.active = this.#remote.painting = painting;
    this.#paintButton.ariaPressed = String(painting);
    const room = this.#config.controls ? ROOM_WITH_CONTROLS : ROOM_ALONE;
    this.#stage.room = painting ? Infinity : room;
  }

  /** @param {string} entity */
  #pick(entity) {
    this.#picked = entity;
    this.#refresh();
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
    getEntitySuggestion: (/** @type {Hass} */ hass, /** @type {string} */ entity) =>
      isOurLight(hass.entities[entity])
        ? { config: { type: `custom:${TAG}`, entity, controls: true } }
        : null,
  });
}
