import { element, firstPage, laterPage, offerMore, parseRanges } from "dom.js";
import { lazyData } from "data.js";
import { onAddress, remember } from "address.js";
import { filtering, none, onFilter, some } from "filter.js";
import { coverageOf, parseScope } from "scopes.js";
import { showRuns } from "dialog.js";

const collator = new Intl.Collator("en", { numeric: true });

export const headingsOf = (table) => Array.from(table.tHead.lastElementChild.cells);

// showColumns hides the columns of a table for which shown is false.
export function showColumns(table, shown) {
  for (const row of table.rows) {
    for (const [i, cell] of Array.from(row.cells).entries()) {
      const [first, last] = parseRanges(cell.dataset.columns)[0] ?? [i, i];
      const span = shown.slice(first, last + 1).filter(Boolean).length;
      cell.hidden = span === 0;
      if (last > first) cell.colSpan = span;
    }
  }
}

// A Row reads its scope only when a filter asks for it, as there may be 50,000.
class Row {
  constructor(tr) { this.element = tr; }

  coverage() {
    this.scope ??= parseScope(this.element.dataset);
    return coverageOf(this.scope);
  }
}

// A Table keeps all its rows, and puts the first that pass the filter on the page.
export class Table {
  constructor(section) {
    this.section = section;
    this.element = section.querySelector("table");
    this.headings = headingsOf(this.element);
    const later = element("template", { innerHTML: lazyData("later-rows", section)() }); // escaped like the first rows
    this.unsorted = [...this.element.tBodies[0].rows, ...later.content.children].map((row) => new Row(row));
    this.rows = this.unsorted;
    this.summary = Array.from(this.element.tFoot.rows, (row) => new Row(row));
    this.more = section.querySelector(".more");
    this.limit = firstPage;
    this.order = 0;

    const sortKey = `sort.${section.id}`;
    this.headings.forEach((heading, i) => heading.addEventListener("click", () => {
      this.sort(this.order === i + 1 ? -this.order : i + 1);
      remember(sortKey, [this.order]);
    }));
    onAddress((choices) => this.sort(Number(choices.get(sortKey))));
    this.more.lastChild.addEventListener("click", () => {
      this.limit += laterPage;
      this.show();
    });
    this.element.addEventListener("click", (event) => this.open(event));
    // Not on keyup: the Enter that closes the dialog goes up on the cell.
    this.element.addEventListener("keydown", (event) => event.key === "Enter" && !event.repeat && this.open(event));
    onFilter(() => this.show());
    this.show();
  }

  open(event) {
    const cell = event.target.closest("td[data-runs]");
    if (!cell) return;
    event.preventDefault(); // or the same Enter presses the dialog's Close
    showRuns(cell.dataset.runs);
  }

  show() {
    const rows = filtering() ? this.rows.filter((row) => row.coverage() !== none) : this.rows;
    const shown = rows.slice(0, this.limit);
    const body = document.createDocumentFragment();
    for (const row of shown) body.append(row.element);
    for (const cell of body.querySelectorAll("td[data-runs]")) cell.tabIndex = 0;
    this.element.tBodies[0].replaceChildren(body);
    offerMore(this.more, shown.length, rows.length, "rows");
    for (const row of this.summary) row.element.hidden = row.coverage() === none;

    const columns = this.headings.map((heading) => coverageOf(parseScope(heading.dataset)));
    showColumns(this.element, columns.map((coverage) => coverage !== none));
    this.section.hidden = coverageOf(parseScope(this.section.dataset)) === none || (rows.length === 0 && this.rows.length > 0);
    this.mark([...shown, ...this.summary.filter((row) => !row.element.hidden)], columns);
  }

  // mark says which rows and columns reach beyond the filter. If all rows do, it says so once.
  mark(rows, columns) {
    const marked = rows.filter((row) => row.element.classList.toggle("unfiltered", row.coverage() === some));
    this.headings.forEach((heading, i) => heading.classList.toggle("unfiltered", columns[i] === some));
    const allRows = marked.length > 0 && marked.length === rows.length;
    this.section.classList.toggle("unfiltered", allRows);
    this.section.classList.toggle("partly-unfiltered", !allRows && (marked.length > 0 || columns.includes(some)));
    this.section.querySelector(".rivals").hidden = !columns.includes(none);
  }

  // sort takes a column counted from 1, negative to descend, or 0 for the table's own order.
  sort(order) {
    const column = Math.abs(order) - 1, heading = this.headings[column];
    if (!heading) order = 0;
    if (order === this.order) return;
    this.order = order;
    for (const other of this.headings) other.ariaSort = null;
    this.rows = this.unsorted;
    if (heading) {
      heading.ariaSort = order > 0 ? "ascending" : "descending";
      this.rows = sorted(this.unsorted, column, !heading.classList.contains("text"), Math.sign(order));
    }
    this.show();
  }
}

// Cells without a value stay last.
function sorted(rows, column, numeric, sign) {
  const entries = rows.map((row) => {
    const cell = row.element.children[column], text = cell.textContent;
    const number = numeric ? parseFloat(text.replace(/^</, "").replace("−", "-")) : NaN;
    return { row, text, number, missing: cell.classList.contains("missing") };
  });
  const compare = (a, b) => (Number.isNaN(a.number - b.number) ? collator.compare(a.text, b.text) : a.number - b.number);
  return entries.sort((a, b) => a.missing - b.missing || sign * compare(a, b)).map((entry) => entry.row);
}
