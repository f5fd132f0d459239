// Installs nginx on Debian if there is none, for the Go tests that put it in front of Dogear. With
// --announce it only says that it would.

import { existsSync } from "node:fs";
import { aptIsAtHand, installPackage, onPath, run } from "./programs.js";

const found = () => onPath("nginx").length > 0 || existsSync("/usr/sbin/nginx");

function install() {
  installPackage("nginx");
  // The package starts a server for the whole machine, now and at every boot. The tests start their own.
  const sudo = process.getuid?.() === 0 ? [] : ["sudo"];
  if (existsSync("/run/systemd/system")) run(...sudo, "systemctl", "disable", "--now", "nginx");
}

if (!found()) {
  if (process.argv[2] !== "--announce") {
    if (aptIsAtHand()) install();
    if (!found()) console.log(`nginx was not found. Its tests will ${process.env.CI ? "fail" : "be skipped"}.`);
  } else if (aptIsAtHand()) {
    console.log("This will install nginx (apt-get install nginx). To use one that you have, put it on PATH.");
  }
}
