"use strict";

// The reader's choice of classes, algorithms and graphs. With nothing ticked, all are shown.
const filter = {
  form: document.getElementById("filters"),
  classes: new Set(),
  labels: new Set(),
  graph: "",
  listeners: [],

  admitsClass(name) { return !name || this.classes.size === 0 || this.classes.has(name); },
  admitsLabel(name) { return !name || this.labels.size === 0 || this.labels.has(name); },
  admitsGraph(name) { return name.toLowerCase().includes(this.graph); },

  read() {
    const values = new FormData(this.form);
    this.classes = new Set(values.getAll("class"));
    this.labels = new Set(values.getAll("label"));
    this.graph = values.get("graph").trim().toLowerCase();
    for (const listener of this.listeners) listener();
  },
};
filter.form.addEventListener("input", () => filter.read());
filter.form.addEventListener("reset", () => setTimeout(() => filter.read()));
filter.form.addEventListener("submit", (event) => event.preventDefault());

// How many rows or runs a list starts with, and how many "Show more" adds.
const firstPage = 100, laterPage = 1000;

function offerMore(paragraph, shown, total, noun) {
  paragraph.hidden = shown >= total;
  paragraph.firstChild.textContent = `${shown} of ${total} ${noun}.`;
}
