// The station's clock, and times and ages as the page writes them. A screen's clock and zone may be wrong.

import { element } from "./elements.js";
import { language, text } from "./texts.js";

export const MINUTE_MS = 60_000;

// Null until a station has told its time. Until then, the browser's clock and zone stand in.
let told = null;

/** Take the station's time, in ISO 8601 with its offset from UTC. */
export function setClock(stamp) {
  const time = Date.parse(stamp);
  const offset = Date.parse(`${stamp.slice(0, 19)}Z`) - time;
  told = { time, offset, byTimer: performance.now(), byDate: Date.now() };
}

/** The station's time in milliseconds. It runs on while the station does not answer. */
export function now() {
  if (!told) return Date.now();
  // The timer stands still while the computer sleeps, and the date may be set back.
  return told.time + Math.max(performance.now() - told.byTimer, Date.now() - told.byDate);
}

function written(time, style) {
  if (!told) return new Date(time).toLocaleString(language(), style);
  return new Date(time + told.offset).toLocaleString(language(), { ...style, timeZone: "UTC" });
}

export const today = () => written(now(), { dateStyle: "medium" });

/** The time of day, with the date unless that is today. A text that is no ISO time stamp stays as it is. */
export function when(stamp) {
  const time = typeof stamp === "number" ? stamp : /^\d{4}-\d\d-\d\dT/.test(stamp) ? Date.parse(stamp) : NaN;
  if (isNaN(time)) return stamp;
  const date = written(time, { dateStyle: "medium" }) === today() ? {} : { dateStyle: "medium" };
  return written(time, { ...date, timeStyle: "short", hourCycle: "h23" });
}

function ageText(time) {
  const minutes = Math.floor((now() - time) / MINUTE_MS);
  if (minutes < 1) return text("just-now");
  const [count, unit] = minutes < 120 ? [minutes, "minute"] : minutes < 2880 ? [minutes / 60, "hour"] : [minutes / 1440, "day"];
  return new Intl.RelativeTimeFormat(language(), { style: "short" }).format(-Math.floor(count), unit);
}

/** An element that tells how long ago this time was. `updateAges` keeps it true. */
export function age(time) {
  const made = element("span", "age", ageText(time));
  made.dataset.time = time;
  made.setAttribute("aria-live", "off");
  return made;
}

/** Tells whether any has changed. */
export function updateAges() {
  const stale = [...document.querySelectorAll(".age")].filter((each) => each.textContent !== ageText(each.dataset.time));
  for (const each of stale) each.textContent = ageText(each.dataset.time);
  return stale.length > 0;
}
