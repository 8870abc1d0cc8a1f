// Everything on the page is built here, from text nodes, so markup in a name or a file stays text.

export const TYPING_PAUSE_MS = 200;

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** The text with each blank in an element that draws a dot. Copying it still gives blanks. */
export function withBlanks(text) {
  const pieces = text.split(/( )/).filter(Boolean);
  return element("span", "exact", ...pieces.map((each) => (each === " " ? element("i", "blank", " ") : each)));
}

/** Show the text in this element, or hide the element if there is none. */
export function say(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
}

const drawn = new Map();

/**
 * Call `draw` if the content differs from the last one under this name, and tell whether it did.
 * What is not drawn again keeps its selected text, and is read out only once.
 */
export function ifChanged(name, content, draw) {
  const written = JSON.stringify(content);
  if (drawn.get(name) === written) return false;
  drawn.set(name, written);
  draw();
  return true;
}
