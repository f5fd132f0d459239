// A device on which offline reading is on loads this in place of main.js and reader.js.

import "./reader.js";
import "./offline/copies.js";
import "./offline/copy-line.js";
import "./offline/delivery.js";
import "./offline/editing.js";
import "./offline/keeping.js";
import "./offline/leaving.js";
import "./offline/onward.js";
import "./offline/panel.js";
import "./offline/places.js";
import "./offline/settings.js";
import "./offline/showing.js";
import "./offline/undoing.js";
