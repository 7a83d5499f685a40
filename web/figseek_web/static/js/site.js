// What every page does.
import { call } from "./api.js";
import "./basket.js";
import { isTyping, on, one, prompted, toast } from "./dom.js";
import "./uploads.js";

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || isTyping(event) || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  one("#q").focus();
  one("#q").select();
});

const phone = matchMedia("(max-width: 860px)");
const foldFilters = () => one(".filters")?.toggleAttribute("open", !phone.matches);
phone.addEventListener("change", foldFilters);
foldFilters();

on("change", "form[data-submit-on-change]", (form) => form.requestSubmit());
on("click", "dialog [data-cancel]", (button) => button.closest("dialog").close());

on("click", "[data-remove-document]", async (button) => {
  if (!(await prompted(one("#remove-dialog")))) return;
  try {
    await call("DELETE", `/documents/${button.dataset.removeDocument}`);
    location.assign(button.dataset.then);
  } catch (error) {
    toast(error.message);
  }
});
