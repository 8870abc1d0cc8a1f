// Offers the directory's units under the name's field while one types. It is a combobox as ARIA describes it.

import { byId, element, TYPING_PAUSE_MS, withBlanks } from "./elements.js";
import { show } from "./lookup.js";
import { Requests } from "./service.js";

const MOST_MATCHES = 8;

const input = byId("name");
const list = byId("matches");
// The lookup of the same text reports a service that hangs or refuses.
const requests = new Requests(close);
let typing;
let units = [];
// The index of the match that the arrow keys have reached, or -1 for the typed text.
let active = -1;

export function startMatches() {
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  close();
  input.addEventListener("input", () => {
    cancel();
    activate(-1);
    typing = setTimeout(search, TYPING_PAUSE_MS);
  });
  input.addEventListener("keydown", onKey);
  input.addEventListener("blur", close);
  // Without this, the field would lose the focus, and the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}

function onKey(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    if (!units.length) return search();
    const stops = units.length + 1;
    activate(((active + 1 + step + stops) % stops) - 1);
  } else if (event.key === "Enter" && active >= 0) {
    event.preventDefault();
    choose(units[active]);
  } else if (event.key === "Enter" || event.key === "Escape") {
    close();
  }
}

async function search() {
  const outcome = input.value.trim() ? await requests.post("find", { text: input.value, limit: MOST_MATCHES }) : {};
  if (outcome) draw(outcome.answer?.results ?? []);
}

function choose(unit) {
  close();
  show(unit.input);
}

function cancel() {
  clearTimeout(typing);
  requests.cancel();
}

function close() {
  cancel();
  draw([]);
}

function draw(found) {
  units = found;
  list.replaceChildren(...units.map(option));
  list.hidden = !units.length;
  input.setAttribute("aria-expanded", units.length > 0);
  activate(-1);
}

/** The Kreis and the address tell apart two units that have one name. */
function option(unit, index) {
  const details = [unit.unit_type, unit.district].filter(Boolean).join(" · ");
  const address = unit.opta ? element("span", "hint", withBlanks(unit.opta.trimEnd())) : "";
  const item = element("li", "", element("b", "", unit.call_name), " ", element("span", "hint", details), " ", address);
  item.id = `match-${index}`;
  item.lang = "de";
  item.setAttribute("role", "option");
  item.addEventListener("click", () => choose(unit));
  return item;
}

function activate(index) {
  active = index;
  for (const [at, item] of [...list.children].entries()) item.setAttribute("aria-selected", at === index);
  if (index < 0) input.removeAttribute("aria-activedescendant");
  else input.setAttribute("aria-activedescendant", list.children[index].id);
}
