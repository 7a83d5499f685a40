// Sends dropped or chosen files, one after another.
import { addRow, watch } from "./activity.js";
import { call } from "./api.js";
import { on, one } from "./dom.js";

const { uploadLimit, uploadEndings } = document.body.dataset;
let queue = Promise.resolve();
let unsent = 0;

function add(file) {
  const row = addRow(file.name);
  row.show("Waiting", { share: 0 });
  unsent++;
  queue = queue.then(() => send(file, row)).finally(() => unsent--);
}

async function send(file, row) {
  const form = new FormData();
  form.append("file", file);
  try {
    if (file.size > uploadLimit * 1e6) throw new Error(`The file is larger than the limit of ${uploadLimit} MB.`);
    watch(await call("POST", "/documents", form, (share) => row.show("Uploading", { share })), row);
  } catch (error) {
    row.show(error.message, { failed: true });
  }
}

async function addFolder(folder) {
  const reader = folder.createReader();
  for (let batch; (batch = await new Promise((resolve) => reader.readEntries(resolve))).length; ) {
    for (const entry of batch.filter(({ name }) => !name.startsWith("."))) {
      const readable = uploadEndings.split(",").some((ending) => entry.name.toLowerCase().endsWith(ending));
      if (entry.isDirectory) await addFolder(entry);
      else if (readable) entry.file(add);
    }
  }
}

function acceptDrops() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files") && !draggedFromPage;
  let draggedFromPage = false; // a dragged figure counts as a file too
  addEventListener("dragstart", () => (draggedFromPage = true));
  addEventListener("dragend", () => (draggedFromPage = false));
  addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    for (const item of [...event.dataTransfer.items].filter(({ kind }) => kind === "file")) {
      const entry = item.webkitGetAsEntry();
      if (entry?.isDirectory) addFolder(entry);
      else add(item.getAsFile());
    }
  });
}

if (uploadLimit) {
  acceptDrops();
  on("click", "[data-choose-files]", () => one("#files").click());
  on("change", "#files", (input) => {
    [...input.files].forEach(add);
    input.value = "";
  });
  addEventListener("beforeunload", (event) => unsent && event.preventDefault());
}
