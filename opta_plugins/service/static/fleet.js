// The check report of a fleet list.

import { byId, element, withBlanks } from "./elements.js";
import { show } from "./lookup.js";
import { post } from "./service.js";
import { findingItem, text } from "./texts.js";

const ITEMS_AT_ONCE = 100;
const ROWS_LISTED = 10;

let file = null;
let turn = 0;

export function startFleet() {
  byId("choose").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    take(target.files[0]);
    // Else choosing the same file again, once it is mended, would do nothing.
    target.value = "";
  });
  byId("file-options").addEventListener("change", checkFleet);

  // The whole page takes the drop: a near miss would make the browser leave it for the file.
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
  byId("file-options").hidden = true;
  await checkFleet();
  byId("fleet").scrollIntoView();
}

export async function checkFleet() {
  if (!file) return;
  const mine = ++turn;
  const options = ["encoding", "sheet"].map((id) => [id, byId(id).value]).filter(([, value]) => value);
  const state = byId("fleet-state");
  state.className = "";
  state.textContent = text("checking", { file: file.name });
  byId("report").replaceChildren();
  try {
    const report = await (await post("check-file", await file.arrayBuffer(), Object.fromEntries(options))).json();
    if (mine !== turn) return;
    state.replaceChildren(element("b", "", file.name), " ", element("span", "", text("counts", report)));
    drawReport(report);
  } catch (error) {
    if (mine !== turn) return;
    const reason = error instanceof DOMException ? text("cannot-read") : error.message;
    state.className = reason && "problem";
    state.replaceChildren(element("b", "", file.name), " ", element("span", "", reason));
    byId("file-options").hidden = false;
  }
}

function drawReport({ findings, sites }) {
  const rows = new Map();
  for (const finding of findings) rows.set(finding.row, [...(rows.get(finding.row) ?? []), finding]);
  const report = byId("report");
  report.append(...(rows.size ? list([...rows.values()], rowItem) : [element("p", "faultless", text("faultless"))]));
  if (sites.length) report.append(element("h3", "heading", text("sites")), ...list(sites, siteItem));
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

function rowItem(findings) {
  const { row, input } = findings[0];
  const name = element("button", "link", withBlanks(input));
  name.hidden = !input;
  name.addEventListener("click", () => {
    show(input);
    byId("name").focus();
  });
  const head = element("div", "", element("span", "hint", text("row", { row })), " ", name);
  return element("li", "", head, element("ul", "", ...findings.map(findingItem)));
}

function siteItem({ opta, district, candidates, rows }) {
  const listed = rows.slice(0, ROWS_LISTED).join(", ") + (rows.length > ROWS_LISTED ? ", …" : "");
  const head = element("div", "", element("span", "hint", text("rows", { rows: listed })), " ", withBlanks(opta));
  const readings = candidates.join(", ") || text("no-candidates");
  return element("li", "", head, element("p", "", district ? `${district}: ${readings}` : readings));
}
