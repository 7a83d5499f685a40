// The corner panel that shows files on their way into the library.
import { call } from "./api.js";
import { on, one } from "./dom.js";
import { refresh } from "./morph.js";

const POLL_MS = 700;
const RETRY_MS = 5000;
const REFRESH_MS = 4000;
const WATCHED = "figseek-jobs";

const panel = one("#activity");
const rows = new Map();
// Kept for the tab, so that a result still shows after the visitor has moved to another page.
const watched = new Set(JSON.parse(sessionStorage.getItem(WATCHED) ?? "[]"));
const remember = () => sessionStorage.setItem(WATCHED, JSON.stringify([...watched]));
let timer;
let shown = { done: null, at: 0 };

/** A line of the panel. `show` takes its words, and a share from 0 to 1 or "busy" for the bar. */
export function addRow(name) {
  const element = one("template", panel).content.firstElementChild.cloneNode(true);
  one(".name", element).textContent = name;
  one("ul", panel).prepend(element);
  panel.hidden = false;
  return {
    element,
    show(words, { share, failed = false } = {}) {
      const bar = one("progress", element);
      one(".state", element).textContent = words;
      element.classList.toggle("failed", failed);
      bar.hidden = share === undefined;
      if (typeof share === "number") bar.value = share;
      else bar.removeAttribute("value");
    },
  };
}

export function watch(job, row) {
  rows.set(job.id, row);
  watched.add(job.id);
  remember();
  showJob(job);
  pollSoon();
}

function pollSoon(delay = POLL_MS) {
  timer ??= setTimeout(() => poll().catch(() => pollSoon(RETRY_MS)), delay);
}

async function poll() {
  const { jobs } = await call("GET", "/jobs").finally(() => (timer = undefined));
  const busy = jobs.filter((job) => job.state === "waiting" || job.state === "reading");
  for (const job of busy) watched.add(job.id);
  remember();
  jobs.filter((job) => watched.has(job.id)).forEach(showJob);
  if (busy.length) pollSoon();

  const done = jobs.reduce((sum, job) => sum + job.done, 0);
  const due = !busy.length || Date.now() - shown.at > REFRESH_MS;
  if (done !== shown.done && due && one("#live")) {
    shown = { done, at: Date.now() };
    await refresh("live");
  }
}

function showJob(job) {
  if (!rows.has(job.id)) rows.set(job.id, addRow(job.name));
  const row = rows.get(job.id);
  const failures = job.failures.join("\n");
  if (job.state === "failed") row.show(failures, { failed: true });
  else if (job.state === "waiting") row.show("Waiting", { share: 0 });
  else if (job.state === "reading" && job.total <= 1) row.show("Reading", { share: "busy" });
  else if (job.state === "reading") row.show(`${job.done} of ${job.total} files`, { share: job.done / job.total });
  else if (job.document_id) {
    row.show("Added");
    one(".name", row.element).href = `${panel.dataset.papers}/${job.document_id}`;
  } else row.show(`${job.done - job.failed} of ${job.total} files are in the library\n${failures}`.trim());
}

on("click", "#activity [data-close]", () => {
  panel.hidden = true;
  watched.clear();
  remember();
});

if (panel && (watched.size || "busy" in panel.dataset)) pollSoon(0);
