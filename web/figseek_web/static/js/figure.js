// Questions are answered in place, and each gets its address.
import { on, one, toast } from "./dom.js";
import "./linking.js";
import { refresh } from "./morph.js";

async function showAnswer() {
  document.body.setAttribute("aria-busy", "true");
  await refresh("figure").catch((error) => toast(error.message));
  document.body.removeAttribute("aria-busy");
  one(".answer")?.scrollIntoView({ block: "nearest" });
}

function ask(address, event) {
  event.preventDefault();
  history.pushState(null, "", address);
  showAnswer();
}

on("submit", "form[data-ask]", (form, event) => ask(`?${new URLSearchParams(new FormData(form))}`, event));
on("click", "a[data-ask]", (link, event) => event.ctrlKey || event.metaKey || ask(link.href, event));
addEventListener("popstate", showAnswer);
one(".answer")?.scrollIntoView({ block: "nearest" });
