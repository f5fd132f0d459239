import type { Exchange } from "./line.ts";
import type { Note } from "./page/diary.ts";

const length = 100;

/** The last events in the page and on the line, in order, for whoever must understand a failure. */
export function transcript(notes: Note[], exchanges: Exchange[]) {
  const events = [
    ...notes.map(({ at, address, kind, ...details }) => {
      const { pathname, search } = new URL(address);
      return { at, text: `${kind} ${Object.values(details).filter(Boolean).join(" | ")} @ ${pathname}${search}` };
    }),
    ...exchanges.map(({ at, method, path, answer, broken }) => {
      const outcome = answer ? (answer.code ?? "accepted") : "never arrived";
      const undone = path.endsWith("/undo")
        ? ` (${/data-about="([^"]*)"/.exec(answer?.text ?? "")?.[1] ?? "several"})`
        : "";
      return { at, text: `    ${method} ${path}: ${outcome}${undone}${answer && broken ? ", answer lost" : ""}` };
    }),
  ];
  const last = events.sort((a, b) => a.at - b.at).slice(-length);
  return last.map(({ at, text }) => `${String(at - last[0].at).padStart(6)} ms  ${text}`).join("\n");
}
