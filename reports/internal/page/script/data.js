// The data that the page holds for its script: JSON, which is compressed if it is large.
import { all } from "dom.js";

async function unpack(script) {
  const packed = atob(script.textContent), bytes = new Uint8Array(packed.length);
  for (let i = 0; i < packed.length; i++) bytes[i] = packed.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).text();
}

const unpacked = new Map(await Promise.all(all('script[type="application/gzip"]').map(async (script) => [script, await unpack(script)])));

// lazyData returns a function that decodes the data of a class when first called,
// so that a large page opens quickly.
export function lazyData(name, root = document) {
  const script = root.querySelector(`script.${name}`);
  let value;
  return () => (value ??= JSON.parse(unpacked.get(script) ?? script.textContent));
}
