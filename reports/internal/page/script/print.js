// Paper cannot scroll, so a wide table is printed in parts that each repeat its first column.
import { all, element } from "dom.js";
import { headingsOf, showColumns } from "tables.js";

const paperWidth = 690; // in pixels: A4 or Letter, less margins
const widestPart = paperWidth / 0.8; // a table may shrink a little to stay whole

const widthOf = (node) => node.getBoundingClientRect().width;

// blocksOf returns the columns in lists that should stay together: those under
// one heading, if they fit in room.
function blocksOf(table, widths, room) {
  const columns = Array.from(widths.keys()).filter((i) => i > 0 && widths[i] > 0); // the filter hides some
  const groups = all(".groups th", table).map((heading) => heading.dataset.columns.split("-").map(Number));
  return Array.from(Map.groupBy(columns, (i) => groups.find(([first, last]) => first <= i && i <= last) ?? i).values())
    .flatMap((block) => (sum(block, widths) <= room ? [block] : block.map((i) => [i])));
}

const sum = (columns, widths) => columns.reduce((total, i) => total + widths[i], 0);

// partsOf returns the columns of each part.
function partsOf(table) {
  const widths = headingsOf(table).map(widthOf), parts = [[0]];
  for (const block of blocksOf(table, widths, widestPart - widths[0])) {
    if (parts.at(-1).length > 1 && sum([...parts.at(-1), ...block], widths) > widestPart) parts.push([0]);
    parts.at(-1).push(...block);
  }
  return parts;
}

function copyOf(table) {
  const copy = element("table", {}, ...[table.tHead, table.tBodies[0], table.tFoot].map((part) => part.cloneNode(true)));
  // Chromium leaves buttons out of the headings that it repeats on each sheet.
  for (const button of all("button", copy)) button.replaceWith(button.textContent);
  return copy;
}

function split(scroll) {
  const whole = copyOf(scroll.querySelector("table")), printed = element("div", { className: "printed" }, whole);
  scroll.after(printed);
  for (const columns of partsOf(whole)) {
    const part = printed.appendChild(copyOf(whole));
    showColumns(part, headingsOf(part).map((_, i) => columns.includes(i)));
    part.style.zoom = Math.min(1, paperWidth / widthOf(part));
  }
  whole.remove();
}

export function splitForPrinting() {
  const tidy = () => all(".printed").forEach((copies) => copies.remove());
  addEventListener("beforeprint", () => {
    tidy();
    all(".scroll").filter((scroll) => scroll.checkVisibility()).forEach(split);
  });
  addEventListener("afterprint", tidy);
}
