// Helpers for reading and making elements.

export const byId = (id) => document.getElementById(id);
export const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));

// element never parses its children as markup, so users' text stays text.
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// parseRanges turns "3-7,12" into [[3, 7], [12, 12]].
export function parseRanges(text) {
  if (!text) return [];
  return text.split(",").map((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return [first, last];
  });
}

// How many rows or runs a list starts with, and how many "Show more" adds.
export const firstPage = 100, laterPage = 1000;

export function offerMore(paragraph, shown, total, noun) {
  paragraph.hidden = shown >= total;
  paragraph.firstChild.textContent = `${shown} of ${total} ${noun}.`;
}
