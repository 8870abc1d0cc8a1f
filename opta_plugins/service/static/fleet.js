// The check report of a fleet list.

import { byId, element, withBlanks } from "./elements.js";
import { show } from "./lookup.js";
import { Requests } from "./service.js";
import { directoryRow, findingItem, text } from "./texts.js";

const ITEMS_AT_ONCE = 100;
const ROWS_LISTED = 10;
// In a JSON file, this sheet is the list that holds the others.
const OUTER_LIST = ".";

const requests = new Requests(() => drawState(text("still-checking"), true), { slowMs: 10_000, limitMs: 180_000 });
let file = null;

export function startFleet() {
  byId("choose").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    take(target.files[0]);
    // Without this, choosing the same file again after mending it would fire no event.
    target.value = "";
  });
  byId("file-options").addEventListener("change", checkFleet);

  // The whole page takes the drop: after a near miss, the browser would open the file in its place.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("ready", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files[0]);
    });
  }
}

async function take(chosen) {
  if (!chosen) return;
  file = chosen;
  byId("encoding").value = byId("sheet").value = "";
  byId("sheet-part").hidden = true;
  byId("file-options").hidden = byId("file-options").open = false;
  await checkFleet();
  byId("fleet").scrollIntoView();
}

export async function checkFleet() {
  if (!file) return;
  const options = ["encoding", "sheet"].map((id) => [id, byId(id).value]).filter(([, value]) => value);
  byId("fleet-state").className = "";
  byId("fleet-state").textContent = text("checking", { file: file.name });
  byId("report").replaceChildren();
  const outcome = await requests.post("check-file", file, Object.fromEntries(options));
  if (!outcome) return;
  const { answer, error } = outcome;
  drawState(answer ? text("counts", answer) : error.message, Boolean(error?.message));
  if (answer) drawReport(answer);
  else if (error.parameter) offerChoice(error);
}

function drawState(words, isProblem) {
  byId("fleet-state").className = isProblem ? "problem" : "";
  byId("fleet-state").replaceChildren(element("b", "", file.name), " ", element("span", "", words));
}

/** Open the control that the refusal asks for. */
function offerChoice({ parameter, choices }) {
  if (parameter === "sheet") {
    const options = choices.map((name) => new Option(name === OUTER_LIST ? text("outer-list") : name, name));
    byId("sheet").replaceChildren(new Option(text("choose-sheet"), ""), ...options);
    byId("sheet-part").hidden = false;
  }
  byId("file-options").open = true;
  byId(parameter).focus();
}

function drawReport({ findings, sites, codes }) {
  const entries = [...grouped(repeated(findings), ({ rows }) => rows.join()).values()];
  const report = byId("report");
  report.append(...(entries.length ? list(entries, rowItem) : [element("p", "faultless", text("faultless"))]));
  const places = [...sites, ...codes];
  if (places.length) report.append(element("h3", "heading", text("sites")), ...list(places, siteItem));
}

/** Each warning once, with its rows. An error stays with its row, where it must be mended. */
function repeated(findings) {
  const key = (each) => JSON.stringify([each.severity === "error" && each.row, each.message, each.directory_row]);
  return [...grouped(findings, key).values()].map((same) => ({ ...same[0], rows: same.map(({ row }) => row) }));
}

function grouped(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name).push(item);
  }
  return groups;
}

function rowsText(rows) {
  if (rows.length === 1) return text("row", { row: rows[0] });
  const rest = rows.length > ROWS_LISTED ? `, … (${rows.length})` : "";
  return text("rows", { rows: rows.slice(0, ROWS_LISTED).join(", ") + rest });
}

/** A list that grows on request, because a browser labours over ten thousand rows. */
function list(entries, item) {
  const items = element("ul", "entries");
  const more = element("button", "more");
  const grow = () => {
    const count = items.children.length;
    items.append(...entries.slice(count, count + ITEMS_AT_ONCE).map(item));
    const left = entries.length - items.children.length;
    more.textContent = text("more", { count: left });
    more.hidden = !left;
    return items.children[count];
  };
  more.addEventListener("click", () => {
    const first = grow();
    first.tabIndex = -1;
    first.focus();
  });
  grow();
  return [items, more];
}

/** The row's OPTA and its call name each have a link, since either may be the faulty one. */
function rowItem(findings) {
  const { rows, names, input } = findings[0];
  const links = (names.length ? names : [input]).filter(Boolean).map(nameLink);
  const head = element("div", "", element("span", "hint", rowsText(rows)), " ", ...links);
  const advised = findings.map((each) => each.directory_row).filter(Boolean);
  const advice = [...grouped(advised, JSON.stringify).values()].map(([cells]) => directoryRow(cells));
  return element("li", "", head, element("div", "", element("ul", "", ...findings.map(findingItem)), ...advice));
}

function nameLink(name) {
  const link = element("button", "link", withBlanks(name));
  link.addEventListener("click", () => {
    show(name);
    byId("name").focus();
  });
  return link;
}

function siteItem({ opta, district, candidates, rows }) {
  const head = element("div", "", element("span", "hint", rowsText(rows)), " ", withBlanks(opta));
  const readings = candidates.join(", ") || text("no-candidates");
  return element("li", "", head, element("p", "", district ? `${district}: ${readings}` : readings));
}
