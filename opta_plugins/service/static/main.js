import { byId, say } from "./elements.js";
import { checkFleet, startFleet } from "./fleet.js";
import { lookUp, startLookup } from "./lookup.js";
import { startMatches } from "./matches.js";
import { linkToHall, startStation } from "./station.js";
import { language, loadTexts, text } from "./texts.js";
import { onToken } from "./token.js";
import { startTrial, tryAlarm } from "./trial.js";

const RETRY_MS = 2000;

const switches = byId("languages").querySelectorAll("button");
const query = new URLSearchParams(location.search);

async function firstTexts() {
  for (;;) {
    try {
      return await loadTexts(query);
    } catch {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

async function switchLanguage(lang) {
  try {
    await loadTexts(`lang=${lang}`);
  } catch {
    return say("refusal", text("unreachable"));
  }
  history.replaceState(null, "", `?lang=${lang}${location.hash}`);
  refresh();
}

function refresh() {
  for (const button of switches) button.setAttribute("aria-pressed", button.value === language());
  linkToHall();
  if (isHall) return;
  lookUp();
  tryAlarm();
  checkFleet();
}

const offered = await firstTexts();
const isHall = offered.station && query.has("hall");

byId("loading").remove();
document.querySelector("main").hidden = false;
for (const button of switches) button.addEventListener("click", () => switchLanguage(button.value));
onToken(refresh);
startLookup();
if (offered.directory) startMatches();
startTrial();
startFleet();
if (offered.station) startStation(isHall);
refresh();
