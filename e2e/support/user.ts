import { expect, type Locator, type Page } from "@playwright/test";
import { email, password } from "./account.ts";
import { button, heading, loaded, scripted } from "./checks.ts";

const maxTabs = 400;

/** Works a page by role and label: with the mouse, or with nothing but Tab, Enter, Space and typing. */
export class User {
  constructor(
    private readonly page: Page,
    private readonly keyboardOnly: boolean,
    private readonly scope: Page | Locator = page,
  ) {}

  /** The same user, looking at one part of the page. */
  within(scope: Locator) {
    return new User(this.page, this.keyboardOnly, scope);
  }

  press(name: string) {
    return this.activate(this.scope.getByRole("button", { name, exact: true }), "Space");
  }

  follow(name: string) {
    return this.activate(this.scope.getByRole("link", { name, exact: true }), "Enter");
  }

  async tick(name: string, checked = true) {
    const box = this.scope.getByRole("checkbox", { name, exact: true });
    await expect(box).toBeChecked({ checked: !checked });
    await this.activate(box, "Space");
  }

  /** The field whose label starts with these words: "(optional)" may be left out. */
  field(label: string) {
    return this.scope.getByLabel(new RegExp(`^\\s*${label.replace(/[^\w\s]/g, "\\$&")}`));
  }

  async fill(label: string, text: string) {
    const field = this.field(label);
    await this.ready(field);
    if (!this.keyboardOnly) return field.fill(text);
    await this.tabTo(field);
    await this.page.keyboard.press("ControlOrMeta+A");
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press("Backspace"));
  }

  /** Replaces what the search box holds, and waits for the results. */
  async search(text: string) {
    await this.within(this.page.getByRole("search")).fill("Search", text);
    if (!scripted()) await this.page.keyboard.press("Enter");
    await expect.poll(() => new URL(this.page.url()).searchParams.get("q") ?? "", { intervals: [20] }).toBe(text);
  }

  /** Signs in, on the page that asks for it. */
  async signIn(address = email) {
    await expect(heading(this.page)).toHaveText("Sign in");
    await this.fill("E-mail address", address);
    await this.fill("Password", password);
    await this.press("Sign in");
    await expect(button(this.page, "Sign out")).toBeVisible();
  }

  private async activate(target: Locator, key: "Enter" | "Space") {
    await this.ready(target);
    if (!this.keyboardOnly) return target.click();
    await this.tabTo(target);
    await this.page.keyboard.press(key);
  }

  private async ready(target: Locator) {
    await target.waitFor();
    await loaded(this.page);
  }

  private async tabTo(target: Locator) {
    // Finding the target costs several times what a key does, so it is found again only when it was redrawn.
    let element = await target.elementHandle();
    for (let tabs = 0; tabs < maxTabs; tabs++) {
      const key = await element.evaluate(keyTowards);
      if (key === "arrived") return expect(await element.evaluate(focusFault), `the focus on ${target}`).toBe("");
      if (key === "redrawn") element = await target.elementHandle();
      else await this.page.keyboard.press(key);
    }
    throw new Error(`Tab does not reach ${target}`);
  }
}

function keyTowards(target: Element) {
  if (!target.isConnected) return "redrawn";
  const focused = document.activeElement ?? document.body;
  if (focused === target) return "arrived";
  // The foot of a long page is nearer backwards.
  if (focused === document.body && target.getBoundingClientRect().top > 3 * innerHeight) return "Shift+Tab";
  return focused.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_PRECEDING ? "Shift+Tab" : "Tab";
}

async function focusFault(focused: Element) {
  // A list that a button has led back to takes no pointer for a moment, and so would seem covered.
  await Promise.allSettled(
    focused
      .closest("#rows")
      ?.getAnimations()
      .map(({ finished }) => finished) ?? [],
  );
  const { outlineStyle, outlineWidth } = getComputedStyle(focused);
  if (outlineStyle === "none" || Number.parseFloat(outlineWidth) === 0) return "has no outline";
  const shows = (box: DOMRect) =>
    focused.contains(document.elementFromPoint(box.x + box.width / 2, box.y + Math.min(box.height / 2, 10)));
  return [...focused.getClientRects()].some(shows) ? "" : "is covered or off the screen";
}
