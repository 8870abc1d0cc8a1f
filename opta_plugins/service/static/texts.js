// The page's texts, which the service translates.

import { element } from "./elements.js";

const PATIENCE_MS = 10_000;

let texts = {};

export const language = () => document.documentElement.lang;

export function text(key, values = {}) {
  return texts[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

export const hasText = (key) => key in texts;

/** Load the texts in the language that the service chooses for this query. Gives what the service offers. */
export async function loadTexts(query) {
  const reply = await fetch(`page/texts.json?${query}`, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!reply.ok) throw new Error(reply.statusText);
  const loaded = await reply.json();
  texts = loaded.texts;
  document.documentElement.lang = loaded.lang;
  for (const each of document.querySelectorAll("[data-text]")) each.textContent = text(each.dataset.text);
  for (const each of document.querySelectorAll("[data-label]")) {
    each.setAttribute("aria-label", text(each.dataset.label));
  }
  return loaded;
}

export function findingItem({ severity, message, code, candidates = [] }) {
  const readings = candidates.length ? ` (${candidates.join(", ")})` : "";
  const words = element("span", "", message + readings, " ", element("code", "", code));
  words.title = code;
  return element("li", "noted", element("span", `badge ${severity}`, text(severity)), " ", words);
}

/** A directory row under its headings, as lines of a CSV file. */
export function directoryRow(cells) {
  const quoted = (cell) => (/[;"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = [Object.keys(cells), Object.values(cells)].map((line) => line.map(quoted).join(";"));
  const caption = element("figcaption", "hint", text(/<.*>/.test(lines[1]) ? "directory-blanks" : "directory-row"));
  return element("figure", "directory-row", caption, element("pre", "", lines.join("\n")));
}
