// The page on which offline reading is turned on and off.

import { all, isCopy, one } from "../dom.js";
import { onStatus, refresh, tellStatus } from "./copies.js";
import { isOn, isPossible, turnOff, turnOn } from "./device.js";
import { showFacts } from "./facts.js";
import { wouldLoseChanges } from "./leaving.js";
import { open } from "./panel.js";

let wasRefused = false;
/** When the user asked for a refresh that has not ended. */
let askedAt = 0;

/** @param {import("./caches.js").Status} [status] */
function showParts(status) {
  const isFilling = !status?.trouble && (!status?.isComplete || (status.began ?? 0) < askedAt);
  const whenOn = ["on", isFilling && "filling", status?.leftOut && "leftOut", status?.trouble];
  const whenOff = isPossible ? ["off", wasRefused && "unsupported"] : [isSecureContext ? "unsupported" : "insecure"];
  for (const part of all("[data-when]")) part.hidden = !(isOn() ? whenOn : whenOff).includes(part.dataset.when ?? "");
}

/** @type {(id: string, act: () => void) => void} */
const onPress = (id, act) => document.getElementById(id)?.addEventListener("click", act);

function refreshNow() {
  askedAt = Date.now();
  showParts();
  void refresh("now");
}

async function switchOff() {
  await turnOff();
  if (isCopy) return location.reload();
  await tellStatus();
  one("#offline-on")?.focus();
}

onPress("offline-on", async () => {
  wasRefused = !(await turnOn());
  refreshNow();
  one("#offline-refresh")?.focus();
});
onPress("offline-refresh", refreshNow);
onPress("offline-off", () => (wouldLoseChanges() ? open({ before: "turnOff", goOn: switchOff }) : switchOff()));

const settings = one("#offline-settings");
if (settings) {
  onStatus(showParts);
  onStatus((status) => showFacts(settings, status));
  addEventListener("storage", tellStatus);
  if (!isOn()) showParts();
}
