import { setTimeout as delay } from "node:timers/promises";
import { email, password } from "../support/account.ts";
import type { Field, Step } from "./steps.ts";
import type { Tab } from "./tab.ts";

/** The time between the two clicks of a double click. An answer often fits into it. */
const clickGap = 70;

/** Does the user's steps. A step waits for its own target to appear, and for nothing else. */
export class Hands {
  constructor(
    private readonly tab: Tab,
    private readonly siteUrl: string,
  ) {}

  async perform(step: Step) {
    const { tab } = this;
    switch (step.do) {
      case "click":
      case "double-click": {
        const point = await tab.seek(() => tab.ask("pointAt", step));
        if (!point) return;
        await tab.click(point, 1);
        if (step.do === "click") return;
        await delay(clickGap);
        return tab.click(point, 2);
      }
      case "key":
        if (step.row !== undefined) await tab.ask("focusRow", step.row);
        if (!(await tab.ask("focusedField"))) await tab.key(step.key);
        return;
      case "type":
        return this.type(step.word, await this.focus(step, false));
      case "type on":
        return this.type(step.word, await tab.ask("focusedField"));
      case "erase":
        if (await this.focus(step, true)) await tab.key("Delete");
        return;
      case "enter":
        if (await this.focus(step, false)) await tab.key("Enter");
        return;
      case "search":
        if (await this.focus({ form: "search", name: "q" }, true))
          await (step.text ? tab.insert(step.text) : tab.key("Delete"));
        return;
      case "back":
      case "forward": {
        const way = step.do;
        return tab.navigate(() => tab.ask("travel", way));
      }
      case "reload":
        return tab.navigate(() => tab.ask("reload"));
    }
  }

  async signIn() {
    for (const [name, text] of Object.entries({ email, password })) {
      await this.tab.ask("selectField", name);
      await this.tab.insert(text);
    }
    await this.tab.key("Enter");
    await this.tab.settle();
  }

  async turnOnOfflineReading() {
    const { tab } = this;
    await tab.navigate(() => tab.ask("open", "/settings/offline"));
    await this.perform({ do: "click", among: "page", named: ["Turn on for this device"] });
    await tab.copiesMade();
    await tab.navigate(() => tab.ask("open", "/links"));
  }

  private focus(field: Field, select: boolean) {
    return this.tab.seek(() => this.tab.ask("focusField", field, select));
  }

  private async type(word: string, field: string | undefined) {
    if (field) await this.tab.insert(field === "url" ? ` ${this.siteUrl}/${word}` : ` ${word} `);
  }
}
