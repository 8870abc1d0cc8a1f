// Requests to the service, and the token that they may need.

import { byId } from "./elements.js";
import { language, text } from "./texts.js";

// Kept in memory only: at a shared desk, closing the page must lock it again.
let token = "";

/** The reply to a POST. Throws an Error whose message is for the user. */
export async function post(route, body, parameters = {}) {
  const query = new URLSearchParams({ ...parameters, lang: language() });
  const isFile = body instanceof ArrayBuffer;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  if (token) headers.Authorization = `Bearer ${token}`;
  let reply, error;
  try {
    reply = await fetch(`v1/${route}?${query}`, { method: "POST", headers, body: isFile ? body : JSON.stringify(body) });
    if (reply.ok) return reply;
    error = (await reply.json()).error.message;
  } catch {
    error = text("unreachable");
  }
  if (reply?.status === 401) {
    askForToken();
    error = "";
  }
  throw new Error(error);
}

function askForToken() {
  byId("token-note").textContent = text(token ? "token-wrong" : "token-needed");
  if (byId("token-form").hidden) {
    byId("token-form").hidden = false;
    byId("token").select();
    byId("token").focus();
  }
}

export function onToken(proceed) {
  byId("token-form").addEventListener("submit", (event) => {
    event.preventDefault();
    token = byId("token").value.trim();
    byId("token-form").hidden = true;
    byId("name").focus();
    proceed();
  });
}
