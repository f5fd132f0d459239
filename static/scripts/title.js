// The page's title follows its list, and starts with "Error:" while a form is refused.

import { one } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { word } from "./notices.js";
import { onJob } from "./requests.js";

const prefix = `${word("error-prefix")} `;
let plain = document.title.startsWith(prefix) ? document.title.slice(prefix.length) : document.title;

function update() {
  document.title = one(".error-summary") ? prefix + plain : plain;
}

onHtmx("after:swap", ({ ctx }) => {
  plain = ctx.title || plain;
});

// An editor may have closed, with its errors.
onJob("ended", () => queueMicrotask(update));
document.addEventListener("click", () => queueMicrotask(update));
