// Brings a part of the page up to date in place, so that focus, scrolling and typing are not disturbed.

let latest = 0;

/** Fetches the page at `url` and updates the element with this id. A newer call outdates an older one. */
export async function refresh(id, url = location.href) {
  const turn = ++latest;
  const response = await fetch(url);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById(id);
  if (!response.ok || !fresh) throw new Error("The page could not be brought up to date. Reload it.");
  if (turn !== latest) return;
  morph(document.getElementById(id), fresh);
  document.dispatchEvent(new Event("figseek:refreshed"));
}

function morph(old, fresh) {
  if (old.nodeName !== fresh.nodeName || old.id !== fresh.id) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);
  if (old.hasAttribute("data-keep") && fresh.hasAttribute("data-keep")) return;
  // A field of a new row is unsaved until its form is sent, wherever the focus has gone.
  const unsaved = old === document.activeElement || old.matches("input[form]");
  const typing = unsaved && old.matches("input, textarea") && old.value !== old.defaultValue;
  const { value, checked } = fresh;

  if (old.matches("details")) fresh.open = old.open;
  for (const { name } of [...old.attributes]) {
    // The server writes no styles; those here were set by scripts.
    if (name !== "style" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const [olds, freshes] = [[...old.childNodes], [...fresh.childNodes]];
  freshes.forEach((child, index) => (olds[index] ? morph(olds[index], child) : old.append(child)));
  olds.slice(freshes.length).forEach((child) => child.remove());

  if (old.matches("input, select, textarea") && !typing) Object.assign(old, { value, checked });
}
