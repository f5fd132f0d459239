// What every module asks of the page.

export const main = /** @type {HTMLElement} */ (document.getElementById("main"));

/** Whether the page is a copy that the device keeps for offline reading. Nothing brings that up to date. */
export const isCopy = document.body.hasAttribute("data-kept");

/** @type {(selector: string, root?: ParentNode) => HTMLElement[]} */
export const all = (selector, root = document) => [
  .../** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(selector)),
];

/** @type {(selector: string, root?: ParentNode) => HTMLElement | null} */
export const one = (selector, root = document) => root.querySelector(selector);

/** @type {(selector: string, root?: ParentNode) => HTMLInputElement[]} */
export const inputs = (selector, root) => /** @type {HTMLInputElement[]} */ (all(selector, root));

/** @type {(target: EventTarget | null | undefined, selector: string) => HTMLElement | null} */
export const closest = (target, selector) => (target instanceof Element ? target.closest(selector) : null);

/** The page's address, as the server spells a `from`. */
export const here = () => location.pathname + location.search;

/** The page's address, with the list that a reader knows only from its Referer. */
export const wholeAddress = () => inputs("main:has(.reader) #presses [name=from]")[0]?.value ?? here();

/** @param {string} address */
export const isThisPath = (address) => address.split(/[?#]/)[0] === location.pathname;

/**
 * Takes over plain clicks on links. One that asks for a new tab stays the browser's.
 * @param {string} selector
 * @param {(link: HTMLAnchorElement) => void} handle
 */
export function onLink(selector, handle) {
  document.addEventListener("click", (event) => {
    const link = closest(event.target, selector);
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    handle(link);
  });
}

/** A name that no other tab will make up. crypto.randomUUID needs HTTPS. */
export const newName = () => crypto.getRandomValues(new Uint32Array(3)).join("-");
