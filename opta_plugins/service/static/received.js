// The list of everything that a station has received, with the reason for whatever it left out.

import { stateBadge, summary, unitLabels, unsaidValues } from "./alarms.js";
import { when } from "./clock.js";
import { byId, element, ifChanged } from "./elements.js";
import { get } from "./service.js";
import { findingItem, language, text } from "./texts.js";

const AT_ONCE = 20;
const NOT_ANNOUNCED = "failed,double,old,not-ours,no-alarm";

let limit = AT_ONCE;

export function startReceived() {
  byId("show-older").addEventListener("click", () => (limit += AT_ONCE));
}

export async function updateReceived() {
  if (!byId("received").open) return;
  const narrowed = byId("only-left-out").checked ? { state: NOT_ANNOUNCED } : {};
  const { answer } = await get("v1/alarms", { limit, ...narrowed });
  if (!answer) return;
  byId("show-older").hidden = answer.alarms.length < limit;
  ifChanged("received", [language(), answer.now.slice(0, 10), answer.alarms], () =>
    byId("received-list").replaceChildren(...answer.alarms.map(entryItem)),
  );
}

function entryItem(entry) {
  const { number, received_at: received, source, reason, alarm, findings } = entry;
  const origin = element("span", "hint", `${number} · ${when(received)} · ${text(`source-${source}`)}`);
  const details = element(
    "div",
    "details",
    alarm ? element("b", "", summary(alarm)) : "",
    element("p", "reason", reason.code === "new" ? "" : reason.message),
    unitLabels(alarm?.units ?? []),
    element("p", "spoken", entry.text),
    element("ul", "", ...findings.filter(({ message }) => message !== reason.message).map(findingItem)),
    unsaidValues(alarm?.unsaid ?? []),
  );
  return element("li", "", element("div", "", origin, stateBadge(entry)), details);
}
