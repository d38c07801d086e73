/** @import { Light } from "../light.js" */
import { element } from "../element.js";
import { bytesOf, Feed } from "../feed.js";
import { DOMAIN } from "../types.js";

const SETTLE_MS = 100; // A scroll shows many tiles in passing.

/** Small moving pictures of effects. Only those in view are asked for. */
export class Samples {
  /** @type {Map<string, HTMLCanvasElement>} */
  #canvases = new Map();
  /** @type {Set<Element>} */
  #inView = new Set();
  /** @type {Light | undefined} */
  #light;
  /** @type {Feed | undefined} */
  #feed;
  #timer = 0;
  #observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      this.#inView[isIntersecting ? "add" : "delete"](target);
    }
    this.#renewSoon();
  });

  /** @param {string} effect */
  canvasFor(effect) {
    const canvas = this.#canvases.get(effect) ?? element("canvas", { height: 1 });
    this.#canvases.set(effect, canvas);
    this.#observer.observe(canvas);
    return canvas;
  }

  /** @param {Light} light */
  show(light) {
    const before = this.#light;
    this.#light = light;
    const restyled = before?.sibling("palette") !== light.sibling("palette");
    if (before?.id !== light.id || (restyled && wantsStills())) this.#renewSoon();
  }

  stop() {
    this.#light = undefined;
    this.#feed?.close();
  }

  #renewSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#renew(), SETTLE_MS);
  }

  #renew() {
    this.#feed?.close();
    const effects = [...this.#canvases].flatMap(([name, x]) => (this.#inView.has(x) ? name : []));
    if (!this.#light || !effects.length) return;
    const message = { type: `${DOMAIN}/subscribe_samples`, entity_id: this.#light.id, effects };
    this.#feed = new Feed(this.#light.hass.connection, message, ({ samples }) => {
      for (const [effect, leds] of Object.entries(samples ?? {})) this.#draw(effect, bytesOf(leds));
      if (samples && wantsStills()) this.#feed?.close();
    });
  }

  /**
   * @param {string} effect
   * @param {Uint8Array} leds
   */
  #draw(effect, leds) {
    const canvas = this.#canvases.get(effect);
    if (!canvas) return;
    const image = new ImageData(leds.length / 3, 1);
    if (canvas.width !== image.width) canvas.width = image.width;
    image.data.fill(255);
    leds.forEach((value, index) => (image.data[index + Math.floor(index / 3)] = value));
    canvas.getContext("2d")?.putImageData(image, 0, 0);
  }
}

function wantsStills() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
