// Plays speech in the browser, one sound at a time.

import { byId, say } from "./elements.js";
import { Requests } from "./service.js";
import { text } from "./texts.js";

let problemId;
const requests = new Requests(({ error }) => say(problemId, error.message), { slowMs: 10_000 });

export function stopSound() {
  requests.cancel();
  byId("audio").pause();
}

/** Play what this route says. A problem is shown in the element with that id. */
export async function play(route, request, problem) {
  stopSound();
  problemId = problem;
  say(problem, "");
  const outcome = await requests.post(route, { ...request, format: "wav" });
  if (!outcome) return;
  say(problem, outcome.error?.message ?? "");
  if (!outcome.answer) return;
  const audio = byId("audio");
  URL.revokeObjectURL(audio.src);
  audio.src = URL.createObjectURL(outcome.answer);
  // An AbortError only tells that the sound was stopped before it began.
  await audio.play().catch((error) => error.name === "AbortError" || say(problem, text("cannot-play")));
}
