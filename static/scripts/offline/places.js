// A reader's place waits in the outbox like any change. Only a link's latest place is kept.

import { one } from "../dom.js";
import { setKeeper } from "../progress-store.js";
import { isOn } from "./device.js";
import { mustWait } from "./keeping.js";
import { changes, discard, fieldOf, markSent, newChange, put } from "./outbox.js";
import { unshownChanges } from "./unshown.js";

setKeeper((address, progress, stage) => {
  if (!isOn() || (stage === "new" && !mustWait())) return false;
  const earlier = changes("waiting", "refused", "sent").filter((change) => change.address === address);
  const title = one(`#link-${address.split("/")[2]}-title`)?.textContent;
  const change = newChange(address, [["progress", String(progress)]], title);
  if (stage === "arrived") markSent(change);
  else if (!put(change)) return false;
  discard(...earlier);
  return stage !== "arrived";
});

const bar = one("#progress");
const place = unshownChanges().findLast(({ address }) => address === bar?.dataset.action);
if (place) bar?.setAttribute("value", fieldOf(place, "progress"));
