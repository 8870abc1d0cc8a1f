// Follows a station: asks for its alarms and its health each second, and keeps the screen true in between.

import { now, setClock, today, updateAges, when } from "./clock.js";
import { byId, ifChanged } from "./elements.js";
import { drawFaults, drawIncidents, fitScreen } from "./hall.js";
import { FRESH_MS, incidentsOf } from "./incidents.js";
import { startReceived, updateReceived } from "./received.js";
import { get } from "./service.js";
import { language, text } from "./texts.js";
import { token } from "./token.js";

const PAUSE_MS = 1000;
const CALLED = "waiting,playing,played,failed";
const USUAL_LIMIT = 20;
const STORM_LIMIT = 500;
// A single lost request is no fault.
const FAILURES_TO_SHOW = 2;

let entries = [];
let faults = [];
let answeredAt = null;
let failures = 0;
let lastError = null;

export function startStation(isHall) {
  document.body.classList.toggle("hall", isHall);
  byId("station").hidden = false;
  addEventListener("resize", fitScreen);
  startReceived();
  // This does not wait for a request, so alarms age while the station hangs.
  setInterval(draw, PAUSE_MS);
  follow();
}

/** The link carries the token, and a language only if the user has chosen one. */
export function linkToHall() {
  const lang = new URLSearchParams(location.search).has("lang") ? `&lang=${language()}` : "";
  byId("to-hall").href = `?hall${lang}${token() && `#token=${encodeURIComponent(token())}`}`;
}

async function follow() {
  try {
    const [called, health] = await Promise.all([calledAlarms(), get("health")]);
    take(called, health);
    draw();
    await updateReceived();
  } finally {
    setTimeout(follow, PAUSE_MS);
  }
}

/** The latest entries. In a storm there are more current ones, and the one that matters may be far back. */
async function calledAlarms() {
  const outcome = await get("v1/alarms", { state: CALLED, limit: USUAL_LIMIT });
  const last = outcome.answer?.alarms[USUAL_LIMIT - 1];
  const isStorm = last && Date.parse(outcome.answer.now) - Date.parse(last.received_at) < FRESH_MS;
  return isStorm ? get("v1/alarms", { state: CALLED, limit: STORM_LIMIT }) : outcome;
}

function take(called, health) {
  faults = health.answer?.faults ?? faults;
  lastError = called.error;
  failures = called.error ? failures + 1 : 0;
  if (!called.answer) return;
  setClock(called.answer.now);
  entries = called.answer.alarms;
  answeredAt = called.answer.now;
  linkToHall();
}

function draw() {
  const isCutOff = failures >= FAILURES_TO_SHOW;
  // What was waiting or playing when the station last answered may have been heard since.
  const known = isCutOff ? entries.map((entry) => ({ ...entry, state: null })) : entries;
  const incidents = incidentsOf(known, now());
  const shownFaults = isCutOff ? [cutOffFault()] : faults;
  const isAnswering = Boolean(answeredAt) && !isCutOff;
  byId("clock").textContent = when(now());
  const changes = [
    ifChanged("faults", [language(), today(), shownFaults], () => drawFaults(shownFaults)),
    ifChanged("incidents", [language(), today(), incidents, isAnswering], () => drawIncidents(incidents, isAnswering)),
    updateAges(),
  ];
  if (changes.includes(true)) fitScreen();
}

function cutOffFault() {
  const causes = { unreachable: text("station-unreachable"), unauthorized: text(token() ? "token-wrong" : "token-needed") };
  const problem = causes[lastError.code] ?? lastError.message;
  return { severity: "error", meaning: text("offline"), problem, since: answeredAt };
}
