// The command that repeats a run.
import { runData } from "runs.js";

// shellWord quotes a word for the shell. A control character is spelt out, since
// a terminal would act on it when the command is pasted.
function shellWord(word) {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  if (!/[\x00-\x1f\x7f]/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${word.replace(/[\x00-\x1f\x7f'\\]/g, (c) => `\\${c.charCodeAt(0).toString(8).padStart(3, "0")}`)}'`;
}

// resultsDirectory is found from where the page was opened, so it follows a move.
// A server does not tell where its files are.
function resultsDirectory() {
  if (location.protocol !== "file:") return ".";
  const way = runData().toResults.split("/").map(encodeURIComponent).join("/");
  try {
    return decodeURIComponent(new URL(`./${way}/`, location.href).pathname).replace(/(.)\/+$/, "$1");
  } catch { // the path is not UTF-8
    return ".";
  }
}

export const commandFor = (run) => ["fvsbench", "run", resultsDirectory(), "--only", `${run.graphName} ${run.restOfName}`].map(shellWord).join(" ");
