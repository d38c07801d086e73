/** @import { Light } from "../light.js" */
/** @import { Catalog } from "../types.js" */
import { element, pill } from "../element.js";
import { TEXT } from "../text.js";
import { Tiles } from "./tiles.js";

const SHOWS_COLORS = "bands"; // unmixed, so it is started if no effect runs

/** A fourth value, for a white die, would be read as opacity. */
const onScreen = (/** @type {string} */ color) => color.slice(0, 7);

/** @param {string[]} colors */
function stripes(colors) {
  const end = (/** @type {number} */ index) => `${(100 * (index + 1)) / colors.length}%`;
  return `linear-gradient(to right, ${colors.map((x, i) => `${onScreen(x)} 0 ${end(i)}`)})`;
}

/** The palettes as swatches, and the light's own colors. */
export class PalettesPane {
  title = TEXT.palettes;
  /** @type {string[]} The lights on which an effect can be seen. */
  playing = [];
  /** @type {Light | undefined} */
  #light;
  /** @type {string[]} */
  #colors = [];
  #mostColors = 0;
  #tiles = new Tiles(TEXT.palettes, (palette) => this.#setPalette(palette));
  #customPicture = element("i", {});
  #pickers = element("div", { className: "swatches own" });
  #add = pill("+", () => this.#setColors([...this.#colors, "#ffffff"]));
  #remove = pill("−", () => this.#setColors(this.#colors.slice(0, -1)));

  element = element(
    "div",
    { className: "pane gives-way" },
    this.#tiles.element,
    element(
      "div",
      { className: "row", role: "group", ariaLabel: TEXT.ownColors },
      element("span", {}, TEXT.ownColors),
      this.#pickers,
      this.#remove,
      this.#add,
    ),
  );

  constructor() {
    this.#add.ariaLabel = this.#add.title = TEXT.addColor;
    this.#remove.ariaLabel = this.#remove.title = TEXT.removeColor;
  }

  /**
   * @param {Light} light
   * @param {Catalog} catalog
   */
  show(light, catalog) {
    this.#light = light;
    this.#mostColors = catalog.most_colors;
    const select = light.sibling("palette");
    for (const child of this.element.children) child.toggleAttribute("hidden", !select);
    if (!select) return;
    /** @type {{options?: string[], colors?: string[]}} */
    const { options = [], colors = this.#colors } = select.attributes;
    if (!this.#tiles.holds(options)) {
      this.#tiles.fill(
        options.map((value) => {
          const picture = value === "custom" ? this.#customPicture : element("i", {});
          if (catalog.palettes[value]) picture.style.background = stripes(catalog.palettes[value]);
          return { value, picture, name: light.hass.formatEntityState(select, value) };
        }),
      );
    }
    this.#tiles.show(select.state);
    if (colors.join() !== this.#colors.join()) this.#showColors(colors);
  }

  reveal() {
    this.#tiles.reveal();
  }

  /** @param {string[]} colors */
  #showColors(colors) {
    this.#colors = colors;
    this.#customPicture.style.background = stripes(colors);
    this.#add.ariaDisabled = String(colors.length >= this.#mostColors);
    this.#remove.ariaDisabled = String(colors.length <= 1);
    // The pickers are kept, as one of them may have the focus.
    const pickers = [...this.#pickers.querySelectorAll("input")];
    for (const picker of pickers.slice(colors.length)) picker.remove();
    colors.forEach((color, index) => {
      const picker = pickers[index] ?? this.#pickers.appendChild(this.#picker(index));
      picker.value = onScreen(color);
    });
  }

  /** @param {number} index */
  #picker(index) {
    const picker = element("input", { type: "color", ariaLabel: TEXT.ownColor(index + 1) });
    picker.onchange = () => this.#setColors(this.#colors.with(index, picker.value));
    return picker;
  }

  /** @param {string} palette */
  #setPalette(palette) {
    const light = this.#light;
    if (!light || !this.playing.includes(light.id)) {
      return light?.call("set_effect", { effect: SHOWS_COLORS, palette });
    }
    const entity_id = light.sibling("palette")?.entity_id;
    return light.call("select.select_option", { entity_id, option: palette });
  }

  /** @param {string[]} colors */
  async #setColors(colors) {
    const light = this.#light;
    if (!light || !colors.length || colors.length > this.#mostColors) return;
    const { effect, brightness } = light.attributes;
    const goesOn = this.playing.includes(light.id) && !["off", "live"].includes(effect);
    // A preset would bring its own brightness.
    const running = goesOn ? { effect, brightness } : { effect: SHOWS_COLORS };
    if (!(await light.call("set_effect", { ...running, colors }))) this.#showColors(this.#colors);
  }
}
