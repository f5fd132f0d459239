import type { BrowserContext } from "@playwright/test";

/** Gathers what fails every test: a script error, a CSP violation or a request to any other origin. */
export function watchForFaults(context: BrowserContext, origins: string[]) {
  const faults: string[] = [];
  context.on("weberror", (event) => faults.push(String(event.error().stack)));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol.startsWith("http") && !origins.includes(origin)) faults.push(`blocked ${request.url()}`);
  });
  return faults;
}
