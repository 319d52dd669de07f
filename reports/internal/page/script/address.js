// The view is kept in the address, as in #table-sizes&class=road&algorithm=has:
// first the part that the reader has gone to, then what they have chosen.
import { all, byId } from "dom.js";

const listeners = [];
let place = "", choices = new URLSearchParams();

// onAddress calls listener with the choices whenever the address brings new ones.
export function onAddress(listener) { listeners.push(listener); }

export const placeOf = (link) => link.hash.slice(1).split("&")[0];

const fragment = (id) => `#${[id, choices.toString()].filter(Boolean).join("&")}`;

// remember replaces the values of one key. It adds no step to the browser's history.
export function remember(key, values) {
  choices.delete(key);
  for (const value of values) choices.append(key, value);
  history.replaceState(null, "", fragment(place));
  updateLinks();
}

// A link within the page keeps the choices.
function updateLinks() {
  for (const link of all('a[href^="#"]')) link.setAttribute("href", fragment(placeOf(link)));
}

function read() {
  const parts = location.hash.slice(1).split("&");
  place = parts[0].includes("=") ? "" : parts.shift();
  choices = new URLSearchParams(parts.join("&"));
  for (const listener of listeners) listener(choices);
  updateLinks();
  if (place) byId(place)?.scrollIntoView();
}

export function startAddress() {
  addEventListener("hashchange", read);
  // The browser finds no element for an address with choices, and reports no change if it stays the same.
  addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="#"]');
    if (link?.hash === location.hash) byId(placeOf(link))?.scrollIntoView();
  });
  read();
}
