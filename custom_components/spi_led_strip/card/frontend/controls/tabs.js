/** @import { Snapshot } from "../types.js" */
import { element } from "../element.js";

/**
 * @typedef {object} Pane
 * @property {string} title
 * @property {HTMLElement} element
 * @property {(snapshot: Snapshot) => void} show
 * @property {() => void} [reveal] Called when it is opened.
 */

/** Panes, of which one is shown. */
export class Tabs {
  #panes;
  #tabs;

  /** @param {Pane[]} panes */
  constructor(panes) {
    this.#panes = panes;
    this.#tabs = panes.map((pane, index) => {
      Object.assign(pane.element, { role: "tabpanel", ariaLabel: pane.title });
      const onclick = () => this.open(pane);
      const onkeydown = (/** @type {KeyboardEvent} */ event) => this.#key(event, index);
      return element("button", { role: "tab", onclick, onkeydown }, pane.title);
    });
    const list = element("div", { role: "tablist" }, ...this.#tabs);
    const panels = panes.map((pane) => pane.element);
    this.element = element("div", { className: "tabs gives-way" }, list, ...panels);
    this.open(panes[0]);
  }

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    for (const pane of this.#panes) pane.show(snapshot);
  }

  /** @param {Pane} wanted */
  open(wanted) {
    this.#panes.forEach((pane, index) => {
      pane.element.hidden = pane !== wanted;
      this.#tabs[index].ariaSelected = String(pane === wanted);
      this.#tabs[index].tabIndex = pane === wanted ? 0 : -1;
    });
    wanted.reveal?.();
  }

  /**
   * @param {KeyboardEvent} event
   * @param {number} index
   */
  #key(event, index) {
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const tab = this.#tabs.at(target % this.#tabs.length);
    tab?.focus();
    tab?.click();
  }
}
