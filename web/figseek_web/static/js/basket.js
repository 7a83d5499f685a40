// The series that are ticked for comparing. They are kept in this browser.
import { all, on, one, toast } from "./dom.js";

const KEY = "figseek-compare";
const link = one("#compare-link");
const ticked = () => JSON.parse(localStorage.getItem(KEY) ?? "[]");

function keep(series) {
  localStorage.setItem(KEY, JSON.stringify(series));
  show();
}

function show() {
  const series = ticked();
  for (const anchor of all("[data-compare-link]")) {
    anchor.search = new URLSearchParams(series.map((key) => ["series", key]));
  }
  one(".badge", link).textContent = series.length;
  one(".badge", link).hidden = !series.length;
  for (const box of all("[data-compare]")) box.checked = series.includes(box.dataset.compare);
}

on("change", "[data-compare]", (box) => {
  const others = ticked().filter((key) => key !== box.dataset.compare);
  const full = box.checked && others.length >= Number(link.dataset.most);
  if (full) toast(`At most ${link.dataset.most} series can be compared.`);
  keep(box.checked && !full ? [...others, box.dataset.compare] : others);
});

on("click", "[data-untick]", (anchor) => {
  const leaving = anchor.dataset.untick.split(" ");
  keep(ticked().filter((key) => !leaving.includes(key)));
});

addEventListener("storage", show);
document.addEventListener("figseek:refreshed", show);
addEventListener("pageshow", show);
show();
