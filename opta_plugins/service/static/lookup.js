// One name: its cells, its call name, its labels and its sound.

import { byId, element, say, TYPING_PAUSE_MS, withBlanks } from "./elements.js";
import { Requests } from "./service.js";
import { play, stopSound } from "./sound.js";
import { directoryRow, findingItem, text } from "./texts.js";

const DISPLAYS = [
  { device: "board", width: 32, lines: 1, charset: "unicode" },
  { device: "radio", width: 12, lines: 2, charset: "unicode" },
  { device: "radio", width: 16, lines: 1, charset: "unicode" },
  { device: "pager", width: 20, lines: 1, charset: "ascii" },
  { device: "pager", width: 8, lines: 1, charset: "ascii" },
];

const input = byId("name");
const requests = new Requests(draw);
let typing;

export function startLookup() {
  input.addEventListener("input", () => {
    changed();
    typing = setTimeout(lookUp, TYPING_PAUSE_MS);
  });
  input.addEventListener("scroll", () => (byId("blanks").scrollLeft = input.scrollLeft));
  byId("name-form").addEventListener("submit", (event) => {
    event.preventDefault();
    lookUp();
  });
  byId("play").addEventListener("click", () => play("speech", { name: input.value }, "play-problem"));
  const examples = byId("examples").querySelectorAll("button");
  for (const button of examples) {
    button.replaceChildren(withBlanks(button.textContent));
    button.addEventListener("click", () => show(button.textContent));
  }
  input.value ||= examples[0].textContent;
}

export function show(name) {
  input.value = name;
  return lookUp();
}

function changed() {
  clearTimeout(typing);
  requests.cancel();
  stopSound();
  byId("blanks").replaceChildren(withBlanks(input.value.slice(0, 1000)));
  byId("blanks").scrollLeft = input.scrollLeft;
  for (const id of ["address", "result"]) byId(id).setAttribute("aria-busy", "true");
}

export async function lookUp() {
  changed();
  const displays = DISPLAYS.map(({ device, ...display }) => display);
  const outcome = input.value.trim() ? await requests.post("explain", { name: input.value, displays }) : {};
  if (outcome) draw(outcome);
}

function draw({ answer, error }) {
  const refusal = error?.message ?? "";
  say("refusal", refusal);
  say("play-problem", "");
  input.setAttribute("aria-invalid", Boolean(refusal));
  byId("summary").textContent = answer
    ? text("summary", { name: answer.unit.call_name, certainty: text(answer.unit.certainty) })
    : refusal;
  byId("result").hidden = !answer;
  byId("address").hidden = !answer?.blocks.length;
  for (const id of ["address", "result"]) byId(id).removeAttribute("aria-busy");
  if (answer) {
    drawBlocks(answer.blocks);
    drawUnit(answer.unit);
    byId("directory-rows").replaceChildren(...answer.directory_rows.map(directoryRow));
    byId("displays").replaceChildren(...answer.labels.map((label, at) => display(label, DISPLAYS[at])));
  }
}

function drawBlocks(blocks) {
  byId("cells").replaceChildren(...blocks.flatMap((block) => [...block.cells].map((_, at) => cell(block, at))));
  byId("blocks").replaceChildren(
    ...blocks.map(({ field, number, title, cells, meaning }) =>
      element(
        "div",
        `block ${field}`,
        element("dt", "", element("b", "", number), " ", element("span", "", title)),
        element("dd", "", cells.trim() ? withBlanks(cells.trim()) : element("span", "hint", text("blank"))),
        element("dd", "meaning", meaning),
      ),
    ),
  );
}

function cell({ field, number, position, cells }, at) {
  const edges = `${at === 0 ? " first" : ""}${at === cells.length - 1 ? " last" : ""}`;
  return element(
    "div",
    `cell ${field}${edges}`,
    element("b", "", at === 0 ? number : ""),
    withBlanks(cells[at]),
    element("small", "", position + at),
  );
}

function drawUnit(unit) {
  byId("call-name").textContent = unit.call_name;
  byId("spoken").textContent = unit.spoken;
  byId("certainty").textContent = text(unit.certainty);
  byId("certainty").className = `badge ${unit.certainty}`;
  byId("certainty-means").textContent = text(`${unit.certainty}-means`);
  byId("candidates").replaceChildren(...unit.candidates.map((each) => element("li", "", each)));
  byId("candidates-part").hidden = !unit.candidates.length;
  byId("findings").replaceChildren(...unit.findings.map(findingItem));
  byId("findings-part").hidden = !unit.findings.length;
}

function display({ label, error }, { device, width, lines }) {
  const screen = element("div", "screen", label ?? "");
  screen.lang = "de";
  screen.style.setProperty("--width", width);
  screen.style.setProperty("--lines", lines);
  const caption = text(device, { size: `${lines} × ${width}` }) + (error ? `: ${text("too-narrow")}` : "");
  return element("figure", device, element("figcaption", "hint", caption), element("div", "casing", screen));
}
