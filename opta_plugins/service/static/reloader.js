// Loads the page again if one of its files does not arrive, since nobody attends a screen in the hall.
{
  const PAUSE_MS = 2000;
  const PATIENCE_MS = 30_000;

  async function reloadOnceServed() {
    // A reload while the service is down would replace this script with the browser's error page.
    const reply = await fetch("health", { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
    if (reply?.ok) location.reload();
    else setTimeout(reloadOnceServed, PAUSE_MS);
  }

  const onError = ({ target }) => target.matches?.("script, [rel=stylesheet]") && setTimeout(reloadOnceServed, PAUSE_MS);
  addEventListener("error", onError, { capture: true });
  // main.js removes this element when it has started.
  setTimeout(() => document.getElementById("loading") && reloadOnceServed(), PATIENCE_MS);
}
