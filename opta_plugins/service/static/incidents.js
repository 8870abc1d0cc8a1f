// Joins a station's entries into incidents, and decides how each looks and which one is shown large.

import { MINUTE_MS, when } from "./clock.js";

// After this, the crews have left, and an alarm stops calling for attention.
export const FRESH_MS = 30 * MINUTE_MS;
// For this long, crews are still arriving for an urgent alarm, and need its address more than any other.
const TURNOUT_MS = 10 * MINUTE_MS;
const MOST_REMARKS = 3;

/** The incidents, the most important first. `entries` are those of GET /v1/alarms, the latest first. */
export function incidentsOf(entries, now) {
  const groups = new Map();
  for (const entry of entries) {
    const first = entry.update_of ?? entry.number;
    groups.set(first, [...(groups.get(first) ?? []), entry]);
  }
  const hasBacklog = entries.some(({ state }) => state === "waiting");
  const incidents = [...groups.values()].map((group) => joined(group, now));
  // The sort is stable, so the latest stays first among equals.
  return incidents.sort((one, other) => rank(one, now, hasBacklog) - rank(other, now, hasBacklog));
}

/** An alarm with its updates, the latest first. What an update leaves out stays as it was. */
function joined(group, now) {
  const [latest] = group;
  const isUpdate = latest.update_of !== null;
  const alarms = group.map(({ alarm }) => alarm).filter(Boolean);
  // A cancellation often holds nothing but the word for it.
  const calls = alarms.some((alarm) => !alarm.cancelled) ? alarms.filter((alarm) => !alarm.cancelled) : alarms;
  const field = (name) => calls.map((alarm) => alarm[name]).find((value) => value !== "" && value !== null);
  const { state, attempts } = group.find((entry) => entry.state === "playing") ?? latest;
  const incident = {
    isReadable: alarms.length > 0,
    keyword: field("keyword") ?? "",
    location: field("location") ?? "",
    remarks: remarksOf(group),
    siren: field("siren") ?? null,
    test: field("test") ?? false,
    units: unitsOf(alarms, latest.new_units),
    urgent: group.some((entry) => entry.urgent),
    cancelled: latest.cancelled,
    closed: latest.closed,
    state,
    attempts,
    isUpdate,
    began: Date.parse(group.at(-1).at),
    received: Date.parse(latest.received_at),
  };
  // An update is news when it arrives, though it may carry the time of the first alarm.
  incident.newsAt = isUpdate || latest.cancelled ? incident.received : incident.began;
  return { ...incident, look: lookOf(incident, now) };
}

/** The latest remarks. Earlier ones that they do not repeat may still hold, and follow with their time. */
function remarksOf(group) {
  const lines = [];
  for (const { alarm, received_at: received } of group) {
    if (!alarm?.remarks || lines.some((line) => line.includes(alarm.remarks))) continue;
    lines.push(lines.length ? `${when(received)}: ${alarm.remarks}` : alarm.remarks);
  }
  return lines.slice(0, MOST_REMARKS).join("\n");
}

/** Each unit once: the station's units first, and among equals those that the latest update has added. */
function unitsOf(alarms, added) {
  const units = new Map();
  for (const unit of alarms.flatMap((alarm) => alarm.units)) {
    const key = unit.key ?? unit.input;
    if (!units.has(key)) units.set(key, { ...unit, isNew: added.includes(unit.input) });
  }
  return [...units.values()].sort((one, other) => other.own - one.own || other.isNew - one.isNew);
}

/** A `late` alarm has just arrived, but its own time shows it to be old. */
function lookOf({ newsAt, received, cancelled, closed }, now) {
  if (now - received >= FRESH_MS) return "past";
  if (cancelled) return "called-off";
  if (closed) return "past";
  return now - newsAt < FRESH_MS ? "fresh" : "late";
}

/** The index of the first rule that holds. */
function rank({ look, isReadable, test, urgent, state, newsAt }, now, hasBacklog) {
  const isCall = isReadable && !test && (look === "fresh" || look === "called-off");
  const isPlaying = isCall && state === "playing";
  return [
    // In a storm, the trees that are announced one after the other must not hide a fire.
    isPlaying && (urgent || !hasBacklog),
    isCall && look === "fresh" && urgent && now - newsAt < TURNOUT_MS,
    isPlaying,
    isCall,
    look !== "past",
    true,
  ].indexOf(true);
}
