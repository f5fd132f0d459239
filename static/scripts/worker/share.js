// Does for the share sheet what the server's /share-target does, more roughly: the form is there to mend it.

/** Many apps put the address inside the text. It ends before the punctuation of the sentence. */
const addressInText = /https?:\/\/[^\s<>"“”«»]*[^\s<>"“”«».,;:!?'’…]/i;

/** The address of the form, filled with what an app has shared. @param {URLSearchParams} shared */
export function sharedLinkForm(shared) {
  const [given, title, text] = ["url", "title", "text"].map((name) => shared.get(name)?.trim() ?? "");
  const url = given || (addressInText.exec(`${text} ${title}`)?.[0] ?? "");
  /** @param {string} words */
  const withoutAddress = (words) => (url && words.endsWith(url) ? words.slice(0, -url.length).trim() : words);
  const fields = { url, title: withoutAddress(title), notes: text === title ? "" : withoutAddress(text) };
  return `/links/new?${new URLSearchParams(Object.entries(fields).filter(([, value]) => value))}`;
}
