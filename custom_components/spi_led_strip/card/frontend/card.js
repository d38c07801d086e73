/** @import { Config, Hass } from "./types.js" */
import { CONTROL_STYLES } from "./controls/styles.js";
import { element } from "./element.js";
import { isOurLight } from "./light.js";
import { STAGE_STYLES } from "./stage/styles.js";
import { STYLES } from "./styles.js";
import { text, useLanguage } from "./text.js";
import { DOMAIN } from "./types.js";
import { View } from "./view.js";

const TAG = "spi-led-strip-card";

/** What a dashboard asks of a card. It builds a view anew for each setting and language. */
class StripCard extends HTMLElement {
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Config | undefined} */
  #config;
  /** @type {View | undefined} */
  #view;
  #language = "";
  #card = document.createElement("ha-card");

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
      computeLabel: (/** @type {{name: keyof Config}} */ { name }) => text(`setting_${name}`),
    };
  }

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    const light = Object.values(hass.entities).find(isOurLight);
    return { entity: light?.entity_id ?? "", controls: true };
  }

  constructor() {
    super();
    const styles = element("style", {}, STYLES, STAGE_STYLES, CONTROL_STYLES);
    this.attachShadow({ mode: "open" }).append(styles, this.#card);
  }

  /** @param {Config} config */
  setConfig(config) {
    if (typeof config.entity !== "string" || !config.entity.startsWith("light.")) {
      throw new Error(text("no_entity"));
    }
    this.#config = config;
    this.#build();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    this.#hass = hass;
    if (hass.locale.language !== this.#language) {
      this.#language = hass.locale.language;
      this.#build();
    }
    this.#show();
  }

  getCardSize() {
    return Math.max(2, Math.ceil(this.offsetHeight / 50));
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  connectedCallback() {
    this.#show();
  }

  disconnectedCallback() {
    this.#view?.stop();
  }

  async #build() {
    if (!this.#language || !this.#config) return;
    await useLanguage(this.#language);
    this.#view?.stop();
    this.#view = new View(this.#config);
    this.#card.replaceChildren(this.#view.element);
    this.#show();
  }

  #show() {
    if (this.#hass && this.isConnected) this.#view?.show(this.#hass);
  }
}

if (!customElements.get(TAG)) {
  customElements.define(TAG, StripCard);
  const frontend = /** @type {{customCards?: object[]}} */ (window);
  (frontend.customCards ??= []).push({
    type: TAG,
    name: "SPI LED Strip",
    get description() {
      return text("card_description");
    },
    preview: true,
    getEntitySuggestion: (/** @type {Hass} */ hass, /** @type {string} */ entity) =>
      isOurLight(hass.entities[entity])
        ? { config: { type: `custom:${TAG}`, entity, controls: true } }
        : null,
  });
}
