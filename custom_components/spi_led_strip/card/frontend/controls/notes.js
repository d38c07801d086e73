/** @import { Light } from "../light.js" */
/** @import { Snapshot } from "../types.js" */
import { element, icon, pill, setText } from "../element.js";
import { duration, text } from "../text.js";

/**
 * Returns whether a light reports Off while its LEDs are still lit.
 * @param {Light} light
 * @param {Snapshot} snapshot
 */
export function isFadingOut(light, { fades }) {
  return light.available && !light.on && Boolean(fades[light.id]);
}

/**
 * @param {string} picture
 * @param {...(Node | string)} children
 */
function note(picture, ...children) {
  return element("div", { className: "note", hidden: true }, icon(picture), ...children);
}

/** Says why the LEDs differ from what the controls show: a long fade, a stream or the limit. */
export class Notes {
  /** @type {Snapshot | undefined} */
  #snapshot;
  // A timer's text changes all the time, and is not read out each time.
  #timeLeft = element("span", { role: "timer" });
  #stayOn = pill(text("stay_on"), () => this.#turnBackOn());
  #fade = note("mdi:timer-sand", this.#timeLeft, this.#stayOn);
  /** By the key of the strip's binary sensor. */
  #sensors = {
    receiving: note("mdi:access-point", element("span", {}, text("receiving"))),
    current_limit: note("mdi:flash-alert", element("span", {}, text("current_limit"))),
  };

  element = element(
    "div",
    { className: "notes", ariaLive: "polite" },
    this.#fade,
    ...Object.values(this.#sensors),
  );

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    const { light, fades } = (this.#snapshot = snapshot);
    const [seconds = 0, fadingOut] = [fades[light.id], isFadingOut(light, snapshot)];
    this.#fade.hidden = !seconds || !light.available;
    this.#stayOn.hidden = !fadingOut;
    if (seconds) {
      setText(this.#timeLeft, text(fadingOut ? "fading_out" : "fading", { time: duration(seconds) }));
    }
    for (const [key, row] of Object.entries(this.#sensors)) {
      row.hidden = light.sibling(key, { ofStrip: true })?.state !== "on";
    }
  }

  #turnBackOn() {
    if (!this.#snapshot) return;
    const { light, whole, segments, fades } = this.#snapshot;
    // The strip's light would also turn on the segments that were off before.
    const fading = light === whole ? segments.filter(({ id }) => fades[id]) : [];
    const lights = fading.length && fading.length < segments.length ? fading : [light];
    light.call("light.turn_on", { entity_id: lights.map(({ id }) => id) });
  }
}
