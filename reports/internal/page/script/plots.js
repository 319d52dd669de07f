import { all, byId } from "dom.js";
import { lazyData } from "data.js";
import { none, onFilter, some } from "filter.js";
import { coverageOf, parseScope } from "scopes.js";
import { showRuns } from "dialog.js";

const tip = byId("tip");
const enlarged = 2; // pixels for each point of the paper's size
const reach = 8; // how far the pointer may be from a point, in points

// A Plot names the point nearest to the pointer, and fades what the filter leaves out.
export class Plot {
  constructor(figure) {
    this.figure = figure;
    this.guide = lazyData("guide", figure);
    this.coverages = []; // by layer
    this.svg = figure.querySelector("svg");
    this.svg.style.width = `${enlarged * this.svg.viewBox.baseVal.width}px`;
    this.svg.style.setProperty("--paper-width", `${this.svg.viewBox.baseVal.width}pt`);
    this.svg.addEventListener("pointermove", (event) => this.name(event));
    this.svg.addEventListener("pointerleave", () => { tip.hidden = true; });
    this.svg.addEventListener("click", (event) => {
      const spot = this.nearest(event);
      if (spot?.runs) showRuns(spot.runs);
    });
    onFilter(() => this.fade());
  }

  fade() {
    this.coverages = this.guide().layers.map((layer) => coverageOf(parseScope(layer)));
    for (const group of all("[data-layer]", this.svg)) group.classList.toggle("faded", this.coverages[group.dataset.layer] === none);
    this.figure.hidden = coverageOf(parseScope(this.figure.dataset)) === none;
    this.figure.classList.toggle("unfiltered", this.coverages.includes(some));
  }

  nearest(event) {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    let best, least = reach;
    for (const spot of this.guide().spots) {
      const [x, y, width, height] = spot.box;
      const distance = Math.hypot(Math.max(Math.abs(x - at.x) - width, 0), Math.max(Math.abs(y - at.y) - height, 0));
      if (distance < least && this.coverages[spot.layer] !== none) [best, least] = [spot, distance];
    }
    return best;
  }

  name(event) {
    const spot = this.nearest(event), gap = 14;
    tip.hidden = !spot;
    this.svg.style.cursor = spot?.runs ? "pointer" : "";
    if (!spot) return;
    tip.textContent = spot.text;
    tip.style.left = 0; // so that its width is its own
    tip.style.left = `${Math.max(0, Math.min(event.clientX + gap, innerWidth - tip.offsetWidth - 2 * gap))}px`;
    tip.style.top = `${event.clientY + gap + tip.offsetHeight < innerHeight ? event.clientY + gap : event.clientY - gap - tip.offsetHeight}px`;
  }
}
