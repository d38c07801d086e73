/** @import { Catalog, Changes, Config, Hass, Preset } from "./types.js" */
import { Remote } from "./controls/remote.js";
import { changeDetector, element, iconButton, setText } from "./element.js";
import { Feed } from "./feed.js";
import { Light } from "./light.js";
import { Painter } from "./paint/painter.js";
import { Problem } from "./problem.js";
import { Stage } from "./stage/stage.js";
import { text } from "./text.js";
import { DOMAIN } from "./types.js";

// In CSS pixels. The card takes the window's height, less the dashboard's own bars.
const [LOWEST, HIGHEST, AROUND_CARD] = [724, 900, 120];
const HEADER = 52;
const CONTROLS = 444; // the least that they can do with
const TWO_COLUMNS_FROM = 760;

/** The card's contents: a light's LEDs, and the controls for the light that is picked. */
export class View {
  #config;
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Map<string, Feed>} By command. */
  #feeds = new Map();
  /** @type {Changes} All that the subscription to frames has sent. */
  #frames = {};
  /** @type {Catalog | undefined} */
  #catalog;
  /** @type {Preset[] | undefined} */
  #presets;
  /** The light that the controls act on, if it is one of the segments. */
  #picked = "";
  #pickChanged = changeDetector();

  #title = element("button", { className: "title", onclick: () => this.#open() });
  #picker = element("select", {
    className: "pill",
    ariaLabel: text("light"),
    hidden: true,
    onchange: () => this.#pick(this.#picker.value),
  });
  #paintButton = iconButton(text("paint"), "mdi:brush", () => this.#togglePainting());
  #problem = new Problem();
  #status = element("p", { className: "status", role: "status" });
  #stage = new Stage((entity = this.#config.entity) => {
    if (this.#config.controls) this.#pick(entity === this.#picked ? "" : entity);
    else this.#open(entity);
  });
  #painter = new Painter(this.#stage, (position) => setText(this.#status, position));
  #remote = new Remote();

  element = element(
    "div",
    { className: "content" },
    element("header", {}, this.#title, this.#picker, this.#paintButton),
    this.#problem.element,
    element("div", { className: "leds" }, this.#stage.element, this.#painter.element, this.#status),
    this.#remote.element,
  );

  /** @param {Config} config */
  constructor(config) {
    this.#config = config;
    this.#stage.element.classList.toggle("unlabeled", Boolean(config.hide_labels));
    this.#paintButton.classList.add("paint");
    Object.assign(this.#paintButton, { hidden: Boolean(config.hide_paint), ariaPressed: "false" });
    new ResizeObserver(() => requestAnimationFrame(this.#fit)).observe(this.element);
  }

  /**
   * Shows Home Assistant's present state, and subscribes to what that does not hold.
   * @param {Hass} hass
   */
  show(hass) {
    if (!this.#hass) addEventListener("resize", this.#fit);
    this.#hass = hass;
    const { entity, title, controls } = this.#config;
    const { layout, playing = [], fades = {} } = this.#frames;
    const whole = new Light(hass, entity);
    const segments = layout?.segments.map(({ entity_id }) => new Light(hass, entity_id)) ?? [];
    const light = segments.find(({ id }) => id === this.#picked) ?? whole;
    setText(this.#title, String(title || whole.name));
    this.#stage.rename((id) => hass.states[id]?.attributes.friendly_name);
    this.#stage.mark(controls && segments.length ? light.id : undefined);
    if (controls) this.#showPicker(light, whole, segments);
    this.#subscribe(hass, light.id);

    const [catalog, presets] = [this.#catalog, this.#presets];
    if (!catalog) return;
    const plays = playing.includes(light.id);
    const snapshot = { light, whole, segments, catalog, presets, fades, playing: plays };
    this.#painter.snapshot = snapshot;
    if (controls) this.#remote.show(snapshot);
  }

  /** Ends the subscriptions, until the view is shown again. */
  stop() {
    removeEventListener("resize", this.#fit);
    this.#hass = undefined;
    for (const feed of this.#feeds.values()) feed.close();
    this.#feeds.clear();
    this.#remote.stop();
  }

  /**
   * @param {Hass} hass
   * @param {string} picked
   */
  #subscribe({ connection }, picked) {
    const { entity, controls, hide_paint } = this.#config;
    /** @type {(name: string, fields: object, onChanges: (changes: Changes) => void) => void} */
    const keep = (name, fields, onChanges) => {
      if (this.#feeds.has(name)) return;
      const message = { type: `${DOMAIN}/subscribe_${name}`, ...fields };
      const onError = name === "frames" ? this.#onError : undefined;
      this.#feeds.set(name, new Feed(connection, message, onChanges, onError));
    };
    keep("frames", { entity_id: entity }, (changes) => this.#apply(changes));
    if (!this.#frames.layout || (!controls && hide_paint)) return;
    keep("catalog", {}, ({ catalog }) => {
      this.#catalog = catalog;
      this.#refresh();
    });
    if (!controls) return;
    if (this.#pickChanged(picked)) {
      this.#feeds.get("presets")?.close();
      this.#feeds.delete("presets");
      this.#presets = undefined;
    }
    keep("presets", { entity_id: picked }, ({ presets = this.#presets }) => {
      this.#presets = presets;
      this.#refresh();
    });
  }

  /** @param {Changes} changes */
  #apply({ cells, ...changes }) {
    Object.assign(this.#frames, changes);
    if (changes.layout) {
      this.#fit();
      this.#stage.setLayout(changes.layout);
    }
    if (cells) this.#stage.setCells(cells);
    if (this.#hass && ["available", "disabled", "fault"].some((field) => field in changes)) {
      this.#problem.showState(this.#frames, this.#hass);
      this.#stage.element.classList.toggle("stale", !this.#frames.available);
    }
    if (Object.keys(changes).length) this.#refresh();
  }

  #onError = (/** @type {unknown} */ code) => {
    this.#problem.showError(code, this.#config.entity);
    this.#stage.element.classList.add("stale");
  };

  #refresh() {
    if (this.#hass) this.show(this.#hass);
  }

  /** Shares the window's height between the LEDs and the controls. */
  #fit = () => {
    const height = Math.min(Math.max(innerHeight - AROUND_CARD, LOWEST), HIGHEST);
    const controls = Boolean(this.#config.controls);
    const wide = controls && this.element.offsetWidth >= TWO_COLUMNS_FROM;
    this.element.classList.toggle("wide", wide);
    this.element.style.setProperty("--height", `${height}px`);
    const room = height - HEADER - (controls && !wide ? CONTROLS : 0);
    this.#stage.room = this.#painter.active ? Infinity : room;
  };

  /**
   * @param {Light} light
   * @param {Light} whole
   * @param {Light[]} segments
   */
  #showPicker(light, whole, segments) {
    const [picker, lights] = [this.#picker, [whole, ...segments]];
    if (lights.map(({ id }) => id).join() !== [...picker.options].map((x) => x.value).join()) {
      picker.replaceChildren(...lights.map(({ id }) => element("option", { value: id })));
    }
    lights.forEach(({ name }, i) => setText(picker.options[i], i ? name : text("whole_strip")));
    if (picker.value !== light.id) picker.value = light.id;
    picker.hidden = !segments.length;
  }

  #togglePainting() {
    const painting = !this.#painter.active;
    this.#painter.active = this.#remote.painting = painting;
    this.#paintButton.ariaPressed = String(painting);
    this.#fit();
  }

  /** @param {string} entity */
  #pick(entity) {
    this.#picked = entity;
    this.#refresh();
  }

  #open(entityId = this.#config.entity) {
    const options = { detail: { entityId }, bubbles: true, composed: true };
    this.element.dispatchEvent(new CustomEvent("hass-more-info", options));
  }
}
