// The parts of htmx that we use, with their types.

/**
 * @typedef {object} Exchange One htmx request.
 * @property {HTMLElement} sourceElement
 * @property {Event} [sourceEvent]
 * @property {import("./requests.js").Job} [job] Set on the requests that we make ourselves.
 * @property {Request} request
 * @property {{status: number, headers: Headers}} [response]
 * @property {{redirect?: string, retarget?: string | Element}} hx The answer's HX- headers.
 * @property {string} text
 * @property {string} [title]
 *
 * @typedef {object} Request
 * @property {string} action
 * @property {string} method
 * @property {FormData | URLSearchParams} body
 * @property {HTMLElement | null} [submitter]
 * @property {Record<string, string>} headers
 * @property {number} [timeout]
 * @property {boolean} [keepalive]
 * @property {AbortSignal} signal
 * @property {() => void} abort
 *
 * @typedef {{fragment: DocumentFragment, target: Element | null, swapSpec: {style: string}}} Swap
 * @typedef {{ctx: Exchange, tasks: Swap[]}} Detail
 * @typedef {(old: Element, fresh: DocumentFragment, inner: boolean) => void} Morph
 *
 * @typedef {object} Htmx
 * @property {(root: Element) => void} process
 * @property {(method: string, address: string, context: object) => Promise<void>} ajax
 * @property {(name: string, extension: object) => void} registerExtension
 */

export const { htmx } = /** @type {Window & typeof globalThis & {htmx: Htmx}} */ (window);

/** @type {(name: string, handle: (detail: Detail, event: Event) => void) => void} */
export const onHtmx = (name, handle) =>
  document.addEventListener(`htmx:${name}`, (event) =>
    handle(/** @type {CustomEvent<Detail>} */ (event).detail, event),
  );

/** The values of hx-swap that are ours. Each is given the element that arrived. */
export const swaps = /** @type {Map<string, (fresh: HTMLElement) => void>} */ (new Map());

/** @type {Morph} */
let morphInto;

htmx.registerExtension("dogear", {
  /** @param {{morph: Morph}} api */
  init(api) {
    morphInto = api.morph;
  },
  /** @type {(style: string, target: Element, fragment: DocumentFragment) => Node[] | false} */
  handle_swap(style, _, fragment) {
    swaps.get(style)?.(/** @type {HTMLElement} */ (fragment.firstElementChild));
    return swaps.has(style) && [];
  },
});

/** Makes an element like another, and keeps the nodes that it can. @type {(old: Element, fresh: Element) => void} */
export function morph(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  const fragment = new DocumentFragment();
  fragment.append(fresh);
  morphInto(old, fragment, false);
}
