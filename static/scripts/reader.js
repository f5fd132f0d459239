// A reader loads this in place of main.js, and so a list does without these modules.

import "./main.js";
import "./highlight-bar.js";
import "./highlights.js";
import "./marks.js";
import "./progress.js";
