// The changes that can wait. Their routes are those that declare MayWait.

/** @type {Record<string, RegExp>} */
const addresses = {
  save: /^\/links\/(?:new|quick-add)$/,
  edit: /^\/links\/(\d+)\/edit$/,
  read: /^\/links\/(\d+)\/read$/,
  unread: /^\/links\/(\d+)\/unread$/,
  star: /^\/links\/(\d+)\/star$/,
  unstar: /^\/links\/(\d+)\/unstar$/,
  trash: /^\/links\/(\d+)\/trash$/,
  restore: /^\/links\/(\d+)\/restore$/,
  place: /^\/links\/(\d+)\/progress$/,
  highlight: /^\/links\/(\d+)\/highlights(?:\/new)?$/,
  annotate: /^\/highlights\/\d+\/edit$/,
  unhighlight: /^\/highlights\/\d+\/delete$/,
};

/** The kinds that set a mark, each with the one that sets it back. @type {Record<string, string>} */
export const opposites = {
  read: "unread",
  unread: "read",
  star: "unstar",
  unstar: "star",
  trash: "restore",
  restore: "trash",
};

/** It is empty for a change that cannot wait. @param {{address: string}} change */
export const kindOf = ({ address }) => Object.keys(addresses).find((kind) => addresses[kind].test(address)) ?? "";

/** The id of the link that the address names, if it names one. @param {{address: string}} change */
export const linkOf = (change) => addresses[kindOf(change)]?.exec(change.address)?.[1];
