const timeout = 5000;

/** Whether Dogear itself answers, and not only a proxy. */
export async function isReached() {
  const answer = await fetch("/healthz", { cache: "no-store", signal: AbortSignal.timeout(timeout) }).catch(() => {});
  return answer?.headers.has("X-Request-Id") ?? false;
}
