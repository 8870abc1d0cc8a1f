// The parts of an alarm, for the trial and for the station.

import { element } from "./elements.js";
import { text } from "./texts.js";

export function unitLabels(units) {
  const item = ({ label, own, isNew }) =>
    element("li", `${own ? "own" : ""} ${isNew ? "new" : ""}`, isNew ? element("b", "", text("new-unit")) : "", label);
  const list = element("ul", "units", ...units.map(item));
  list.lang = "de";
  return list;
}

export const sirenText = (siren) => (siren === null ? "" : text(siren ? "with-siren" : "without-siren"));

/** The keyword and the location on one line. An alarm that has neither is known by its remarks. */
export function summary({ keyword, location, remarks }) {
  return [...new Set([keyword, location])].filter(Boolean).join(" · ") || remarks;
}

/** An entry that waits after a failed attempt says so, since the crews may not have heard it. */
export function stateBadge({ state, attempts }) {
  if (state === "waiting" && attempts) return element("span", "badge failed", text("retried"));
  return element("span", `badge ${state}`, text(state));
}

/** The payload's values that are not announced, each with the reason. Gives "" if there are none. */
export function unsaidValues(unsaid, { open = false } = {}) {
  if (!unsaid.length) return "";
  const item = ({ label, value, reason }) => {
    const name = label && element("b", "", value ? `${label}: ` : label);
    return element("li", "", name, value, " ", element("span", "hint", text(`unsaid-${reason}`)));
  };
  const title = element("summary", "", text("unsaid", { count: unsaid.length }));
  const details = element("details", "unsaid", title, element("ul", "", ...unsaid.map(item)));
  details.open = open;
  return details;
}
