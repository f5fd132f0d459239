import type { Page } from "@playwright/test";

/** Selects from the start of some words to the end of others, each within one text, and looks at that. */
export function select(page: Page, first: string, last = first) {
  return page.locator(".prose").evaluate(
    (prose, [first, last]) => {
      const walker = document.createTreeWalker(prose, NodeFilter.SHOW_TEXT);
      const texts: Text[] = [];
      while (walker.nextNode()) texts.push(walker.currentNode as Text);
      const [from, to] = [first, last].map((words) => texts.findLast(({ data }) => data.includes(words)) as Text);
      getSelection()?.setBaseAndExtent(from, from.data.indexOf(first), to, to.data.indexOf(last) + last.length);
      from.parentElement?.scrollIntoView({ block: "center" });
    },
    [first, last],
  );
}
