// Every page works without these modules. Each adds one behaviour, and takes its words from the page.

import "./back.js";
import "./copy.js";
import "./double-click.js";
import "./drafts.js";
import "./editors.js";
import "./failures.js";
import "./focus.js";
import "./forms.js";
import "./handover.js";
import "./highlight-store.js";
import "./keyboard.js";
import "./list.js";
import "./list-place.js";
import "./menus.js";
import "./offline-cookie.js";
import "./paging.js";
import "./polls.js";
import "./presses.js";
import "./progress-store.js";
import "./scroll.js";
import "./search.js";
import "./seen.js";
import "./sidebar.js";
import "./tags.js";
import "./ticks.js";
import "./title.js";
import "./typing.js";
import "./watch.js";
import { htmx } from "./htmx.js";

// htmx would start on a timer, and a press before that would load a page.
htmx.process(document.body);
