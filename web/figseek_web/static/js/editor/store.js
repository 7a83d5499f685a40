// Sends corrections in order, each against the revision that the page shows, then shows the result.
import { call } from "../api.js";
import { on, one, toast } from "../dom.js";
import { refresh } from "../morph.js";

let queue = Promise.resolve();
let pending = 0;
let failures = 0;

/** The figure, revision, chart, series and tab on show. */
export const view = () => one("#editor").dataset;
export const chartIndex = () => Number(view().chart);
export const seriesIndex = () => Number(view().series);

function enqueue(step, changes) {
  pending++;
  document.body.setAttribute("aria-busy", "true");
  queue = queue
    .then(step)
    .then(() => changes && history.replaceState(null, "", addressWith(changes)))
    .catch((error) => {
      failures++;
      toast(error.message);
    })
    .then(() => refresh("editor"))
    .catch((error) => toast(error.message))
    .then(() => {
      if (!--pending) document.body.removeAttribute("aria-busy");
      document.dispatchEvent(new Event("figseek:shown"));
    });
  return queue;
}

function addressWith(changes) {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) address.searchParams.set(name, value);
  return address;
}

const write = (path, body) => call("POST", `/figures/${view().figure}/${path}`, { revision: Number(view().revision), ...body });

/** `changes` are those of the view after the edit, such as the new series. */
export const save = (edit, changes) => enqueue(() => write("corrections", { edits: [edit] }), changes);
export const undo = () => enqueue(() => write("undo"));
export const show = (changes) => enqueue(() => {}, changes);

// A click on the link also ends the typing in a field, whose correction must be saved first.
on("click", "a[data-leave]", (link, event) => {
  event.preventDefault();
  const before = failures;
  queue.then(() => failures === before && location.assign(link.href));
});

addEventListener("beforeunload", (event) => pending && event.preventDefault());
