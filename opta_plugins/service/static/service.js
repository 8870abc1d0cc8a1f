// Requests to the service. Each ends in an outcome: `{ answer }`, or `{ error }` with a message for the user.

import { language, text } from "./texts.js";
import { token, tokenAccepted, tokenRefused } from "./token.js";

const PATIENCE_MS = 5000;

const unreachable = () => ({ error: { code: "unreachable", message: text("unreachable") } });

/** The outcome of a GET. A service that hangs counts as one that does not answer. */
export function get(path, parameters = {}) {
  return ask(path, parameters, { signal: AbortSignal.timeout(PATIENCE_MS) });
}

/** The POST requests of one control. A new one cancels the one before, so that no late answer is shown. */
export class Requests {
  #latest = null;

  /** `onSlow` gets an outcome with an error after `slowMs`. An answer is still awaited until `limitMs`. */
  constructor(onSlow, { slowMs = 3000, limitMs = 60_000 } = {}) {
    Object.assign(this, { onSlow, slowMs, limitMs });
  }

  cancel() {
    this.#latest?.abort();
    this.#latest = null;
  }

  /** The outcome, or null if the request was cancelled. The body is a file, or else it is sent as JSON. */
  async post(route, body, parameters = {}) {
    this.cancel();
    const mine = (this.#latest = new AbortController());
    const timers = [
      setTimeout(() => mine === this.#latest && this.onSlow(unreachable()), this.slowMs),
      setTimeout(() => mine.abort(), this.limitMs),
    ];
    const outcome = await send(`v1/${route}`, body, parameters, mine.signal);
    timers.forEach(clearTimeout);
    return mine === this.#latest ? outcome : null;
  }
}

async function send(path, content, parameters, signal) {
  const isFile = content instanceof Blob;
  const body = isFile ? await content.arrayBuffer().catch(() => null) : JSON.stringify(content);
  if (body === null) return { error: { message: text("cannot-read") } };
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  return ask(path, parameters, { method: "POST", headers, body, signal });
}

async function ask(path, parameters, request) {
  const query = new URLSearchParams({ ...parameters, lang: language() });
  const sent = token();
  const headers = { ...request.headers, ...(sent && { Authorization: `Bearer ${sent}` }) };
  try {
    const reply = await fetch(`${path}?${query}`, { ...request, headers });
    if (reply.status === 401) {
      // The token's form says what is wrong.
      return tokenRefused(sent) ? ask(path, parameters, request) : { error: { code: "unauthorized", message: "" } };
    }
    const isSound = reply.headers.get("Content-Type") === "audio/wav";
    const content = await (isSound ? reply.blob() : reply.json());
    if (!reply.ok) return content.error?.message ? content : unreachable();
    if (path.startsWith("v1/")) tokenAccepted();
    return { answer: content };
  } catch {
    return unreachable();
  }
}
