// MiniSearch with its defaults, on the same texts. It has no stop words of its own, so it is given the commonest.
import MiniSearch from "minisearch";

const STOP_WORDS = new Set("a an and are as at be by for from in is it of on or that the to was with".split(" "));
const options = {
  fields: ["text"],
  storeFields: ["text"],
  processTerm: (term) => (STOP_WORDS.has(term.toLowerCase()) ? null : term.toLowerCase()),
};

function timed(work) {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

export function measure(rows, queries) {
  const index = new MiniSearch(options);
  const [build] = timed(() => index.addAll(rows));
  const saved = JSON.stringify(index);
  const [load, loaded] = timed(() => MiniSearch.loadJSON(saved, options));
  const ask = () => queries.map((query) => loaded.search(query).slice(0, 10));
  ask();
  return { build, load, query: timed(ask)[0] / queries.length, bytes: Buffer.byteLength(saved) };
}
