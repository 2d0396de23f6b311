// The form and the results of the search page. Text enters the page only through `textContent`.
import { openRemoteTable, traffic } from "./remote-table.mjs";

const element = (id) => document.getElementById(id);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const shortened = (text, length) => (text.length > length ? `${text.slice(0, length).trimEnd()}…` : text);

/** The table last opened, which keeps the parts of its indices that it has fetched. */
let opened;
let running;

async function tableAt(address, signal) {
  const url = URL.parse(address, location.href)?.href ?? "";
  if (!/^https?:/.test(url)) throw new Error(`“${address}” is not an http or https URL`);
  if (opened?.url !== url) opened = { url, table: await openRemoteTable(url, signal) };
  return opened.table;
}

function itemFor(table, result, place) {
  const item = element("result").content.cloneNode(true);
  const [text, note, more] = [".text", ".note", "button"].map((selector) => item.querySelector(selector));
  text.id = `result-${place}`;
  text.textContent = shortened(result.text, 500);
  note.textContent =
    result.score === undefined ? `Distance ${result.distance.toFixed(3)}` : `Score ${result.score.toFixed(2)}`;
  more.setAttribute("aria-describedby", text.id);
  more.addEventListener("click", () => {
    // The button is about to go, and would take the keyboard's place in the page with it.
    element("heading").focus();
    show(`More like “${shortened(result.text, 60)}”`, async (signal) => [table, await table.similarTo(result, signal)]);
  });
  if (!result.vector) more.remove();
  return item;
}

/** Runs a search in place of any that is still running, and shows its results and cost, or its error. */
async function show(title, search) {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const [start, before] = [performance.now(), { ...traffic }];
  element("status").textContent = "Searching…";
  element("error").textContent = "";
  try {
    const [table, results] = await search(signal);
    if (signal.aborted) return;
    const time = `${Math.round(performance.now() - start)} ms`;
    const bytes = `${(traffic.bytes - before.bytes).toLocaleString("en")} bytes`;
    const requests = counted(traffic.requests - before.requests, "request");
    element("status").textContent = `${counted(results.length, "result")} in ${time}. Fetched ${bytes} in ${requests}.`;
    element("heading").textContent = results.length > 0 ? title : "Nothing matches. Try other words";
    element("heading").hidden = false;
    element("results").replaceChildren(...results.map((result, place) => itemFor(table, result, place)));
  } catch (error) {
    if (signal.aborted) return;
    // The table may have been replaced or cleaned up, so the next search opens it anew.
    opened = undefined;
    element("status").textContent = "";
    element("error").textContent = `The search failed. ${error.message}`;
    element("heading").hidden = true;
    element("results").replaceChildren();
    element("table").focus();
  }
}

element("form").addEventListener("submit", (event) => {
  event.preventDefault();
  const [address, words] = [element("table").value.trim(), element("words").value];
  show(`Results for “${shortened(words, 60)}”`, async (signal) => {
    const table = await tableAt(address, signal);
    return [table, await table.matching(words, signal)];
  });
});
element("words").focus();
