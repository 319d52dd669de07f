// The page reads without a script. These modules add what a reader can do.
import { all } from "dom.js";
import { startFilter } from "filter.js";
import { followScopes } from "scopes.js";
import { Table } from "tables.js";
import { Plot } from "plots.js";
import { followContents } from "contents.js";
import { followTally } from "tally.js";
import { splitForPrinting } from "print.js";
import { saveCarriedFiles } from "downloads.js";
import { startAddress } from "address.js";

startFilter();
followScopes();
for (const section of all("section.table")) new Table(section);
for (const figure of all("figure")) new Plot(figure);
followContents();
followTally();
splitForPrinting();
saveCarriedFiles();
startAddress();
