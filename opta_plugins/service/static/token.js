// The service's token. It is kept in memory only: at a shared desk, closing the page must lock it again.

import { byId } from "./elements.js";
import { text } from "./texts.js";

// The first one is sent. There are two where the page's address can be read in two ways.
let candidates = tokensInAddress();

export const token = () => candidates[0] ?? "";

/**
 * A screen that nobody attends has the token after "#token=" in its address, a part that no request holds.
 * "%41" there may be an encoded "A", or three characters of a token that was pasted as it is.
 */
function tokensInAddress() {
  const written = location.hash.match(/^#token=(.*)/)?.[1] ?? "";
  const decoded = (escapes) => written.replace(escapes, (_, hex) => String.fromCharCode(parseInt(hex, 16))).trim();
  // The browser itself encodes the characters "<>` in a pasted token.
  const readings = [decoded(/%([0-9a-f]{2})/gi), decoded(/%(22|3C|3E|60)/g)];
  return [...new Set(readings)].filter((each) => /^[!-~]+$/.test(each));
}

/** The service has refused this token. Tells whether there is another one to try, and else asks the user. */
export function tokenRefused(refused) {
  if (refused === token() && candidates.length > 1) candidates.shift();
  if (refused !== token()) return true;
  byId("token-note").textContent = text(refused ? "token-wrong" : "token-needed");
  if (byId("token-form").hidden) {
    byId("token-form").hidden = false;
    byId("token").select();
    byId("token").focus();
  }
  return false;
}

export function tokenAccepted() {
  byId("token-form").hidden = true;
}

/** Call `proceed` whenever the user has given a token, in the form or in the address. */
export function onToken(proceed) {
  byId("token-form").addEventListener("submit", (event) => {
    event.preventDefault();
    candidates = [byId("token").value.trim()];
    byId("token-form").hidden = true;
    byId("name").focus();
    proceed();
  });
  addEventListener("hashchange", () => {
    candidates = tokensInAddress();
    proceed();
  });
}
