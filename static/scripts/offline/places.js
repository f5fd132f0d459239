// A reader's place waits in the outbox like any change. Only a link's latest place is kept.

import { one } from "../dom.js";
import { setKeeper } from "../progress-store.js";
import { isOn } from "./device.js";
import { mustWait } from "./keeping.js";
import { changes, discard, fieldOf, markSent, newChange, put } from "./outbox.js";
import { unshownChanges } from "./unshown.js";

const bar = one("#progress");
const drawnPlace = bar?.getAttribute("value") ?? "0";

/**
 * The place that the server had when the device last heard. If it has moved on since, another device has.
 * @type {(address: string, earlier: import("./outbox.js").Change | undefined) => string}
 */
function lastSeen(address, earlier) {
  if (earlier) return fieldOf(earlier, earlier.state === "sent" ? "progress" : "seen");
  return address === bar?.dataset.action ? drawnPlace : "0";
}

setKeeper((address, progress, stage) => {
  if (!isOn() || (stage === "new" && !mustWait())) return false;
  const earlier = changes("waiting", "refused", "sent").filter((change) => change.address === address);
  const title = one(`#link-${address.split("/")[2]}-title`)?.textContent;
  const fields = { progress: String(progress), seen: lastSeen(address, earlier.at(-1)) };
  const change = newChange(address, Object.entries(fields), title);
  if (stage === "arrived") markSent(change);
  else if (!put(change)) return false;
  discard(...earlier);
  return stage !== "arrived";
});

const place = unshownChanges().findLast(({ address }) => address === bar?.dataset.action);
if (place) bar?.setAttribute("value", fieldOf(place, "progress"));
