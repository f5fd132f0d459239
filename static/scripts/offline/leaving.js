// Signing out removes what the device keeps, and asks first if that would lose a change.

import { build, show } from "../notices.js";
import { drop, send, unanswered, wasSent } from "../queue.js";
import { onJob, signedOut } from "../requests.js";
import { isOn, turnOff } from "./device.js";
import { changes, onOutbox } from "./outbox.js";
import { open } from "./panel.js";
import { word } from "./parts.js";

/** @typedef {import("../requests.js").Job} Job */

/** The sign-out that the user has gone on with. @type {Job | undefined} */
let confirmed;

export const wouldLoseChanges = () => changes("waiting", "refused").length > 0;

/** A change that was ahead of the sign-out in the queue may only now have come to wait. */
function warn() {
  const job = unanswered().find((each) => each.address === "/logout" && each !== confirmed && !wasSent(each));
  if (!job || !wouldLoseChanges()) return;
  drop((each) => each === job);
  const goOn = () => {
    confirmed = { address: job.address, body: job.body, form: job.form };
    send(confirmed);
  };
  open({ before: "signOut", goOn });
}

onJob("queued", warn);
onOutbox(warn);

onJob("ended", (job) => {
  if (!isOn()) return;
  if (signedOut(job)) void turnOff();
  else if (job.address === "/logout" && job.outcome === "unanswered")
    show(build({ text: word("still_here"), link: { label: word("title"), href: "/settings/offline" } }));
});
