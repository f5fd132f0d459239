// What the browser keeps for the account that is signed in. Storage may be full or switched off:
// then a write says that it failed, and its value lasts only as long as the page.

export const account = document.body.dataset.user ?? "0";

/** @param {"localStorage" | "sessionStorage"} area */
function keysIn(area) {
  try {
    return Object.keys(window[area]);
  } catch {
    return [];
  }
}

/** Whether any account has something on its shelf of this name. @param {string} name */
export const isOnAnyShelf = (name) => keysIn("localStorage").some((key) => key.split(":")[2] === name);

/** @template T */
export class Shelf {
  /**
   * @param {string} name
   * @param {"localStorage" | "sessionStorage"} area The second is one tab's own.
   */
  constructor(name, area = "localStorage") {
    this.prefix = `dogear:${account}:${name}:`;
    this.area = area;
    this.unstored = /** @type {Map<string, T>} */ (new Map());
  }

  /** @returns {T | undefined} */
  get(key = "") {
    if (this.unstored.has(key)) return this.unstored.get(key);
    try {
      return JSON.parse(window[this.area].getItem(this.prefix + key) ?? "");
    } catch {
      return undefined;
    }
  }

  /** @param {T} value */
  set(value, key = "") {
    try {
      window[this.area].setItem(this.prefix + key, JSON.stringify(value));
      this.unstored.delete(key);
      return true;
    } catch {
      this.unstored.set(key, value);
      return false;
    }
  }

  /** @returns {string[]} */
  keys() {
    return keysIn(this.area).flatMap((key) => (key.startsWith(this.prefix) ? key.slice(this.prefix.length) : []));
  }

  /** Returns a value and removes it. */
  take(key = "") {
    const value = this.get(key);
    this.unstored.delete(key);
    if (this.get(key) !== undefined) window[this.area].removeItem(this.prefix + key);
    return value;
  }
}
