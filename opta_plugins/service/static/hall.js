// Draws a station's incidents and faults, and fits them on the screen in the hall.

import { sirenText, stateBadge, summary, unitLabels } from "./alarms.js";
import { age, when } from "./clock.js";
import { byId, element, say } from "./elements.js";
import { text } from "./texts.js";

const CURRENT_ROWS = 8;
const LEAST_ROWS = 3;
const FAULTS_IN_HALL = 3;

const isHall = () => document.body.classList.contains("hall");
const isCurrent = ({ look }) => look !== "past";
let currentOthers = 0;

/** `incidents` come with the most important first. "No alarm" is shown only while the station answers. */
export function drawIncidents([featured, ...others], isAnswering) {
  currentOthers = others.filter(isCurrent).length;
  const rows = Math.max(LEAST_ROWS, Math.min(currentOthers, CURRENT_ROWS));
  const quiet = isAnswering ? element("p", "quiet", text("no-alarms")) : "";
  byId("station").classList.toggle("current", Boolean(featured) && isCurrent(featured));
  byId("featured").replaceChildren(featured ? largeAlarm(featured) : quiet);
  byId("others").replaceChildren(...others.slice(0, rows).map(alarmRow));
}

export function drawFaults(faults) {
  const shown = isHall() ? faults.slice(0, FAULTS_IN_HALL) : faults;
  const left = faults.length - shown.length;
  const more = left ? [element("p", "more-faults", text("more-faults", { count: left }))] : [];
  byId("faults").replaceChildren(...shown.map(faultBanner), ...more);
}

/** Nobody scrolls in the hall. Everything else gives way before the large alarm's keyword and address shrink. */
export function fitScreen() {
  const rows = [...byId("others").children];
  // The address of a second current alarm is worth somewhat smaller units and remarks in the first.
  const second = rows.find((row) => !row.matches(".past"));
  for (const name of ["--scale", "--details"]) byId("featured").style.removeProperty(name);
  for (const row of rows) row.hidden = false;
  for (const row of [...rows].reverse()) row.hidden = row !== second && overflows();
  shrink("--details", 0.7);
  if (second) second.hidden = overflows();
  const count = currentOthers - rows.filter((row) => !row.hidden && !row.matches(".past")).length;
  say("not-shown", count ? text("not-shown", { count }) : "");
  shrink("--details", 0.55);
  shrink("--scale", 0.3);
  rows.forEach(countCutUnits);
}

const overflows = () => isHall() && byId("featured").scrollHeight > byId("featured").clientHeight;

/** Set this CSS factor to the largest value at which the large alarm fits, but not below `least`. */
function shrink(name, least) {
  if (!overflows()) return;
  for (let factor = 1; factor > least - 0.01; factor -= 0.05) {
    byId("featured").style.setProperty(name, factor);
    if (!overflows()) return;
  }
}

function countCutUnits(row) {
  const list = row.querySelector(".units");
  const { bottom } = list.getBoundingClientRect();
  const cut = [...list.children].filter((unit) => unit.getBoundingClientRect().top >= bottom).length;
  row.querySelector(".cut-units").textContent = cut ? `+${cut}` : "";
}

function faultBanner({ severity, meaning, problem, since }) {
  const words = severity === "error" ? `${text("fault")}: ${meaning}` : meaning;
  const time = Date.parse(since);
  const start = since ? element("span", "since", text("since", { time: when(time) }), " · ", age(time)) : "";
  return element("div", `fault ${severity}`, element("p", "meaning", words), element("p", "cause", start, " ", problem));
}

function classesOf({ look, test, cancelled, keyword }) {
  // The word "Einsatzabbruch" struck out would say the opposite.
  const isStruck = cancelled && !/abbruch|storn/i.test(keyword);
  return `${look}${test ? " test" : ""}${isStruck ? " struck" : ""}`;
}

const mark = (words, className = "") => (words ? element("span", `mark ${className}`, words) : "");
const badge = (incident) => (incident.state ? stateBadge(incident) : "");

/** The marks that tell a crew whether to go at all. */
function decisiveMarks({ cancelled, closed, test }) {
  const keys = [cancelled && "cancelled", closed && !cancelled && "closed", test && "test"];
  return keys.filter(Boolean).map((key) => mark(text(key), "decisive"));
}

function largeAlarm(incident) {
  const { isReadable, keyword, location, remarks, look, cancelled, began, received } = incident;
  const facts = element(
    "p",
    "facts",
    ...decisiveMarks(incident),
    element("time", "", when(began)),
    age(began),
    mark(incident.isUpdate && !cancelled && text("update", { time: when(received) })),
    mark(look === "late" && text("late", { time: when(received) })),
    mark(!cancelled && sirenText(incident.siren)),
    badge(incident),
  );
  const headline = isReadable ? keyword || location || remarks : text("unreadable");
  const line = (field) => element("p", field, incident[field] === headline ? "" : incident[field]);
  const parts = [element("h3", "keyword", headline), line("location"), unitLabels(incident.units), line("remarks")];
  return element("article", `alarm ${classesOf(incident)}`, facts, ...parts);
}

function alarmRow(incident) {
  const { isReadable, keyword, location } = incident;
  // The two are apart, so that a row without room cuts the keyword and keeps the address.
  const both = keyword && location && keyword !== location;
  const what = both ? [element("span", "", keyword), ` · ${location}`] : [element("span", "", summary(incident))];
  return element(
    "li",
    classesOf(incident),
    element("time", "", when(incident.began)),
    age(incident.began),
    ...decisiveMarks(incident),
    element("b", "what", ...(isReadable ? what : [text("unreadable")])),
    unitLabels(incident.units),
    element("span", "cut-units"),
    incident.state === "played" ? "" : badge(incident),
  );
}
