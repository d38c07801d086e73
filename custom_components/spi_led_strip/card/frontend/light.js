/** @import { Entity, Hass } from "./types.js" */
import { DOMAIN } from "./types.js";

/** @type {WeakMap<object, Map<string, string>>} For a registry, our entities by device and key. */
const indexes = new WeakMap();

/** @param {Entity} [entity] */
export function isOurLight(entity) {
  return entity?.platform === DOMAIN && entity.entity_id.startsWith("light.");
}

/**
 * Runs an action, and returns whether it worked. The frontend shows any error.
 * @param {Hass} hass
 * @param {string} action With its domain, unless that is ours.
 * @param {object} data
 */
export async function call(hass, action, data) {
  const [name, domain = DOMAIN] = action.split(".").reverse();
  try {
    await hass.callService(domain, name, data);
    return true;
  } catch {
    return false;
  }
}

/** A light as the frontend knows it at one moment, with the entities beside it. */
export class Light {
  /**
   * @param {Hass} hass
   * @param {string} id
   */
  constructor(hass, id) {
    this.hass = hass;
    this.id = id;
    this.state = hass.states[id];
    this.attributes = this.state?.attributes ?? {};
    this.on = this.state?.state === "on";
    this.available = this.on || this.state?.state === "off";
    this.name = String(this.attributes.friendly_name ?? id);
    /** @type {string[]} */
    this.effectList = this.attributes.effect_list ?? [];
  }

  /**
   * Returns the state of an entity on this light's device or, with ofStrip, on its strip's.
   * There is none if it is disabled, or if the user may not see it.
   * @param {string} key
   * @param {{ofStrip?: boolean}} options
   */
  sibling(key, { ofStrip = false } = {}) {
    const { entities, devices, states } = this.hass;
    let index = indexes.get(entities);
    if (!index) {
      const ours = Object.values(entities).filter(({ platform }) => platform === DOMAIN);
      index = new Map(ours.map((x) => [`${x.device_id} ${x.translation_key}`, x.entity_id]));
      indexes.set(entities, index);
    }
    const own = entities[this.id]?.device_id ?? "";
    const device = (ofStrip && devices[own]?.via_device_id) || own;
    return states[index.get(`${device} ${key}`) ?? ""];
  }

  /**
   * Runs an action on this light, and returns whether it worked.
   * @param {string} action
   * @param {object} data
   */
  call(action, data = {}) {
    return call(this.hass, action, { entity_id: this.id, ...data });
  }
}
