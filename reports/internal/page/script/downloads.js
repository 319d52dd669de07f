// A link to a file that the page carries saves that copy, so it works when the page travels alone.
import { element } from "dom.js";

export function saveCarriedFiles() {
  addEventListener("click", (event) => {
    const link = event.target.closest("a[data-content]");
    if (!link) return;
    event.preventDefault();
    const name = link.getAttribute("href").split("/").at(-1);
    element("a", { href: `data:application/octet-stream;base64,${link.dataset.content}`, download: name }).click();
  });
}
