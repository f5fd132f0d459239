export const worker = /** @type {ServiceWorkerGlobalScope & typeof globalThis} */ (self);

/** @type {(time: number) => Promise<undefined>} */
export const after = (time) => new Promise((resolve) => setTimeout(resolve, time));
