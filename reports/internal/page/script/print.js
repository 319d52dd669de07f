// Paper cannot scroll, so a wide table is printed in parts that each repeat its first column.
import { all, element } from "dom.js";
import { headingsOf, showColumns } from "tables.js";

const paperWidth = 670; // in pixels: A4 or Letter, less margins

// partsOf returns, for each part, whether it has each column.
function partsOf(table) {
  const widths = headingsOf(table).map((heading) => heading.getBoundingClientRect().width);
  const parts = [];
  let room = -1;
  for (const [i, width] of widths.entries()) {
    if (i === 0 || width === 0) continue; // the filter hides it
    if (width > room) {
      parts.push(widths.map((_, j) => j === 0));
      room = paperWidth - widths[0];
    }
    parts.at(-1)[i] = true;
    room -= width;
  }
  return parts;
}

function copyOf(table) {
  const copy = table.cloneNode(false);
  copy.append(...[table.tHead, table.tBodies[0], table.tFoot].map((part) => part.cloneNode(true)));
  return copy;
}

function split(scroll) {
  const whole = copyOf(scroll.querySelector("table")), printed = element("div", { className: "printed" }, whole);
  scroll.after(printed);
  const parts = partsOf(whole);
  if (parts.length < 2) return;
  printed.replaceChildren(...parts.map((columns) => {
    const part = copyOf(whole);
    showColumns(part, columns);
    return part;
  }));
}

export function splitForPrinting() {
  const tidy = () => all(".printed").forEach((copies) => copies.remove());
  addEventListener("beforeprint", () => {
    tidy();
    all(".scroll").forEach(split);
  });
  addEventListener("afterprint", tidy);
}
