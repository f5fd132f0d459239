// Tells whether the page has anything left to do, by counting its requests and timers.

/** What only Chromium has, and TypeScript does not know of. */
type Navigation = EventTarget & { canGoBack: boolean; canGoForward: boolean };

export function journey() {
  return Reflect.get(window, "navigation") as Navigation;
}

export function watchActivity() {
  const pending = new Set<unknown>();
  let leaving = false;
  let arrived = false;

  const track = <Result>(promise: Promise<Result>) => {
    pending.add(promise);
    return promise.finally(() => pending.delete(promise));
  };
  const { fetch, setTimeout, clearTimeout } = window;
  const { text } = Response.prototype;
  Object.assign(Response.prototype, {
    text(this: Response) {
      return track(text.call(this));
    },
  });
  Object.assign(window, {
    fetch: (...request: Parameters<typeof fetch>) => track(fetch(...request)),
    setTimeout(run: () => void, wait = 0) {
      const timer = setTimeout(() => {
        pending.delete(timer);
        run();
      }, wait);
      // A longer one is a time-out, and not work to come.
      if (wait <= 1000) pending.add(timer);
      return timer;
    },
    clearTimeout(timer: number) {
      pending.delete(timer);
      clearTimeout(timer);
    },
  });

  addEventListener("beforeunload", () => {
    leaving = true;
  });
  addEventListener("pageshow", () => {
    leaving = false;
    // htmx starts on a timer, which may fire after the load event.
    setTimeout(() => {
      arrived = true;
    });
  });

  return {
    isLeaving: () => leaving,
    state() {
      if (leaving || !arrived) return "loading";
      if (pending.size > 0) return "busy";
      const waits = document.getElementById("waiting-count")?.textContent.includes("Waiting");
      return waits || document.querySelector("main[data-busy]") ? "due to try again" : "quiet";
    },
  };
}
