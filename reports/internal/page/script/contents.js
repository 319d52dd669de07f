// The list of contents has only what the filter shows.
import { all, byId } from "dom.js";
import { placeOf } from "address.js";
import { onFilter } from "filter.js";

export function followContents() {
  const contents = byId("contents");
  onFilter(() => {
    for (const link of all("a", contents)) link.hidden = byId(placeOf(link)).closest("[hidden]") !== null;
  });
  contents.addEventListener("click", (event) => event.target.closest("a") && contents.togglePopover(false));
}
