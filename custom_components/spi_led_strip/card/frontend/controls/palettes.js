/** @import { Snapshot, State } from "../types.js" */
import { changeDetector, element, pill } from "../element.js";
import { text } from "../text.js";
import { Chooser } from "./chooser.js";
import { ColorList } from "./color-list.js";
import { PaletteEditor } from "./palette-editor.js";
import { colorsOf, CUSTOM, DEFAULT, paletteName } from "./palette-facts.js";
import { pictureOf, Tiles } from "./tiles.js";

const SHOWS_COLORS = "bands"; // unmixed, so it is started if no effect runs

/** The palettes as tiles, and the way to make one's own. */
export class PalettesPane {
  title = text("palettes");
  /** @type {Snapshot | undefined} */
  #snapshot;
  #listChanged = changeDetector();
  #tiles = new Tiles(text("palettes"), {
    onChoose: (palette) => this.#choose(palette),
    onEdit: (name) => this.#snapshot && this.#editor.open(this.#snapshot, name),
  });
  #chooser = new Chooser(this.#tiles);
  #custom = new ColorList((colors) => this.#setColors(colors));
  #editor = new PaletteEditor((made) => {
    this.#setEditing(false);
    this.#new.focus();
    if (made) this.#choose(made);
  });
  #new = pill(text("new_palette"), () => this.#snapshot && this.#editor.open(this.#snapshot));
  #edit = pill(text("edit"), () => this.#setEditing(!this.#tiles.editing));

  element = element(
    "div",
    { className: "pane palettes" },
    ...this.#chooser.elements,
    this.#custom.element,
    element("div", { className: "row footer" }, this.#new, this.#edit),
    this.#editor.element,
  );

  /** @param {Snapshot} snapshot */
  show(snapshot) {
    const { light, catalog } = (this.#snapshot = snapshot);
    const select = light.sibling("palette");
    this.element.classList.toggle("missing", !select);
    if (!select) return;
    const colors = colorsOf(CUSTOM, select, catalog);
    const listed = JSON.stringify([select.attributes.options, colors]);
    if (this.#listChanged(listed, catalog, light.hass.formatEntityState)) {
      this.#list(snapshot, select);
      this.#custom.show(colors, catalog.most_colors);
    }
    this.#tiles.show(select.state);
    this.#showTools();
  }

  reveal() {
    this.#chooser.reveal();
  }

  /**
   * @param {Snapshot} snapshot
   * @param {State} select
   */
  #list({ light: { hass }, catalog }, select) {
    const own = catalog.own_palettes.map(({ name }) => name);
    const tileOf = (/** @type {string} */ value) => {
      const picture = pictureOf(colorsOf(value, select, catalog));
      picture.classList.toggle("varied", value === DEFAULT);
      const name = paletteName(value, select, hass, catalog);
      return { value, name, picture, editable: own.includes(value) };
    };
    const groups = Object.entries({ own: [DEFAULT, CUSTOM, ...own], ...catalog.palette_groups });
    const offered = (/** @type {string} */ value) => select.attributes.options?.includes(value);
    this.#chooser.fill(groups.map(([id, ids]) => [id, ids.filter(offered).map(tileOf)]));
  }

  #showTools() {
    const isCustom = this.#snapshot?.light.sibling("palette")?.state === CUSTOM;
    this.#edit.hidden = !this.#snapshot?.catalog.own_palettes.length;
    this.#custom.element.hidden = !isCustom || this.#tiles.editing;
  }

  /** @param {boolean} editing */
  #setEditing(editing) {
    this.#tiles.editing = editing;
    this.#edit.ariaPressed = String(editing);
    if (editing) this.#tiles.element.scrollTop = 0; // to those that can be edited
    this.#showTools();
  }

  /** @param {string} palette */
  #choose(palette) {
    if (!this.#snapshot) return;
    const { light, playing } = this.#snapshot;
    const entity_id = light.sibling("palette")?.entity_id;
    if (playing) light.call("select.select_option", { entity_id, option: palette });
    else light.call("set_effect", { effect: SHOWS_COLORS, palette });
  }

  /** @param {string[]} colors */
  async #setColors(colors) {
    if (!this.#snapshot) return;
    const { light, playing } = this.#snapshot;
    const { effect, brightness } = light.attributes;
    const goesOn = playing && !["off", "live"].includes(effect);
    // A preset would bring its own brightness.
    const running = goesOn ? { effect, brightness } : { effect: SHOWS_COLORS };
    const done = await light.call("set_effect", { ...running, colors });
    if (!done) this.#custom.show(this.#custom.colors);
  }
}
