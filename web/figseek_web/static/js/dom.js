// Small conveniences for the page.

export const one = (selector, root = document) => root.querySelector(selector);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

/** Listens for an event on elements that match, also on those that are added later. */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

export const isTyping = (event) => event.target.matches("input, textarea, select");

let fading;
export function toast(message) {
  one("#toast").textContent = message;
  clearTimeout(fading);
  fading = setTimeout(() => (one("#toast").textContent = ""), 6000);
}

/** Shows a dialog's form, and gives its fields, or null if it is cancelled. */
export function prompted(dialog) {
  one("form", dialog).reset();
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    const fields = () => Object.fromEntries(new FormData(one("form", dialog)));
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "ok" ? fields() : null), { once: true });
  });
}
