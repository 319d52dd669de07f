
const collator = new Intl.Collator("en", { numeric: true });

// A Table keeps all its rows, and puts the first that pass the filter on the page.
class Table {
  constructor(element) {
    this.element = element;
    this.section = element.closest("section");
    this.headings = Array.from(element.tHead.rows[0].cells);
    this.rows = [...element.tBodies[0].rows, ...element.querySelector("template").content.children];
    this.summary = Array.from(element.tFoot?.rows ?? []);
    this.more = this.section.querySelector(".more");
    this.limit = firstPage;

    element.tHead.addEventListener("click", (event) => this.sort(event.target.closest("th")));
    this.more.lastChild.addEventListener("click", () => { this.limit += laterPage; this.show(); });
    const open = (event) => event.target.closest("td[data-runs]") && showRuns(event.target.closest("td").dataset.runs);
    element.addEventListener("click", open);
    element.addEventListener("keyup", (event) => event.key === "Enter" && open(event));
    filter.listeners.push(() => this.show());
    this.show();
  }

  admits(row) {
    const name = row.getAttribute("data-class"), first = row.firstChild;
    if (!filter.admitsClass(name)) return false;
    if (filter.graph && first.hasAttribute("data-runs") && !filter.admitsGraph(first.textContent)) return false;
    if (filter.labels.size === 0) return true;
    const named = row.querySelectorAll("[data-label]");
    return named.length === 0 || Array.from(named).some((cell) => filter.admitsLabel(cell.dataset.label));
  }

  show() {
    const rows = this.rows.filter((row) => this.admits(row)), shown = rows.slice(0, this.limit);
    const hidden = this.headings.map((heading) => !filter.admitsLabel(heading.dataset.label));
    for (const row of [this.element.tHead.rows[0], ...shown, ...this.summary]) {
      Array.from(row.cells).forEach((cell, i) => {
        cell.hidden = hidden[i];
        if (cell.dataset.runs) cell.tabIndex = 0;
      });
    }
    // An average over all classes would pass for one over those shown.
    for (const row of this.summary) row.hidden = filter.graph !== "" || (filter.classes.size > 0 && !filter.classes.has(row.dataset.class));
    const body = document.createDocumentFragment();
    for (const row of shown) body.append(row);
    this.element.tBodies[0].replaceChildren(body);
    offerMore(this.more, shown.length, rows.length, "rows");

    const labelled = this.headings.filter((heading) => heading.dataset.label);
    this.section.hidden = (rows.length === 0 && this.rows.length > 0) || (labelled.length > 0 && labelled.every((heading) => heading.hidden));
  }

  // Cells without a value stay last.
  sort(heading) {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of this.headings) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const column = heading.cellIndex, numeric = !heading.classList.contains("text");
    const entries = this.rows.map((row) => {
      const cell = row.children[column], text = cell.textContent;
      return { row, text, number: numeric ? parseFloat(text.replace(/^</, "")) : NaN, missing: cell.classList.contains("missing") };
    });
    const compare = (a, b) => (Number.isNaN(a.number - b.number) ? collator.compare(a.text, b.text) : a.number - b.number);
    entries.sort((a, b) => a.missing - b.missing || sign * compare(a, b));
    this.rows = entries.map((entry) => entry.row);
    this.show();
  }
}

for (const element of document.querySelectorAll("table")) new Table(element);
