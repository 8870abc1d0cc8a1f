// A pasted alarm: how it is understood, and how it sounds. It never reaches a station's loudspeaker.

import { sirenText, unitLabels, unsaidValues } from "./alarms.js";
import { when } from "./clock.js";
import { byId, element, say, TYPING_PAUSE_MS } from "./elements.js";
import { Requests } from "./service.js";
import { play, stopSound } from "./sound.js";
import { findingItem, hasText, text } from "./texts.js";

const EXAMPLE = JSON.stringify({
  title: "B 3 Zimmerbrand",
  address: "Hauptstr. 12a, Senden",
  text: "1 Person im 2. OG\nAlarmierte Fahrzeuge: FL Senden 30/1, FL Pfuhl 40/1",
  priority: true,
  caller: "Erika Mustermann",
});

const input = byId("payload");
const requests = new Requests(draw);
let typing;

export function startTrial() {
  input.addEventListener("input", () => {
    changed();
    typing = setTimeout(tryAlarm, TYPING_PAUSE_MS);
  });
  byId("payload-example").addEventListener("click", () => {
    input.value = EXAMPLE;
    tryAlarm();
  });
  byId("play-alarm").addEventListener("click", () => play("announce", { alarm: input.value, gong: true }, "play-alarm-problem"));
}

function changed() {
  clearTimeout(typing);
  requests.cancel();
  stopSound();
  byId("understood").setAttribute("aria-busy", "true");
}

export async function tryAlarm() {
  changed();
  const outcome = input.value.trim() ? await requests.post("read-alarm", { alarm: input.value }) : {};
  if (outcome) draw(outcome);
}

function draw({ answer, error }) {
  say("payload-refusal", error?.message ?? "");
  say("play-alarm-problem", "");
  byId("understood").hidden = !answer;
  byId("understood").removeAttribute("aria-busy");
  if (!answer) return;
  drawFields(answer.alarm);
  byId("announcement").textContent = answer.text;
  byId("alarm-findings").replaceChildren(...answer.findings.map(findingItem));
  byId("unsaid").replaceChildren(unsaidValues(answer.alarm.unsaid, { open: true }));
}

/** A layout file extends a format by its name, so the name stays beside what it means. */
const formatText = (name) => (hasText(`format-${name}`) ? `${text(`format-${name}`)} (${name})` : name);

function drawFields(alarm) {
  const fields = [
    [text("format"), [formatText(alarm.format), ...["test", "cancelled"].filter((flag) => alarm[flag]).map((flag) => text(flag))].join(", ")],
    [text("keyword"), alarm.keyword],
    [text("location"), alarm.location],
    [text("units"), alarm.units.length && unitLabels(alarm.units)],
    [text("remarks"), alarm.remarks],
    [text("siren"), sirenText(alarm.siren)],
    [text("time"), alarm.time && when(alarm.time)],
    [text("addresses"), alarm.addresses.join(", ")],
  ].filter(([, value]) => value);
  byId("fields").replaceChildren(...fields.flatMap(([title, value]) => [element("dt", "", title), element("dd", "", value)]));
}
