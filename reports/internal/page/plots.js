
const tip = document.getElementById("tip");

// A Plot names the point nearest to the pointer, and fades what the filter leaves out.
class Plot {
  constructor(figure) {
    const enlarged = 1.6; // pixels for each point of the paper's size
    this.svg = figure.querySelector("svg");
    this.svg.style.width = `${enlarged * this.svg.viewBox.baseVal.width}px`;
    this.source = figure.querySelector("script");
    this.svg.addEventListener("pointermove", (event) => this.name(event));
    this.svg.addEventListener("pointerleave", () => { tip.hidden = true; });
    this.svg.addEventListener("click", (event) => {
      const spot = this.nearest(event);
      if (spot?.r) showRuns(spot.r);
    });
    filter.listeners.push(() => this.fade());
  }

  get data() { return (this.parsed ??= JSON.parse(this.source.textContent)); }

  admits(layer) {
    const [name, label] = this.data.layers[layer];
    return filter.admitsClass(name) && filter.admitsLabel(label);
  }

  fade() {
    for (const group of this.svg.querySelectorAll("[data-layer]")) group.classList.toggle("filtered", !this.admits(group.dataset.layer));
  }

  nearest(event) {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    let best, least = 8;
    for (const spot of this.data.spots) {
      const [x, y, width, height] = spot.b;
      const distance = Math.hypot(Math.max(Math.abs(x - at.x) - width, 0), Math.max(Math.abs(y - at.y) - height, 0));
      if (distance < least && this.admits(spot.l)) [best, least] = [spot, distance];
    }
    return best;
  }

  name(event) {
    const spot = this.nearest(event), gap = 14;
    tip.hidden = !spot;
    this.svg.style.cursor = spot?.r ? "pointer" : "";
    if (!spot) return;
    tip.textContent = spot.t;
    tip.style.left = 0; // so that its width is its own
    tip.style.left = `${Math.max(0, Math.min(event.clientX + gap, innerWidth - tip.offsetWidth - 2 * gap))}px`;
    tip.style.top = `${event.clientY + gap + tip.offsetHeight < innerHeight ? event.clientY + gap : event.clientY - gap - tip.offsetHeight}px`;
  }
}

for (const figure of document.querySelectorAll("figure")) new Plot(figure);
