/** Finds the elements of index.html. Whatever the page shows in them, it sets as text. */

export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** An element with nothing to say is hidden. */
export function say(id: string, lines: string[]): void {
  Object.assign(element(id), { textContent: lines.join('\n'), hidden: lines.length === 0 });
}
