// Light or dark. Runs before the page is painted, so that the other theme never flashes.
{
  const root = document.documentElement;
  const saved = localStorage.getItem("figseek-theme");
  if (saved) root.dataset.theme = saved;

  document.addEventListener("click", (event) => {
    if (!event.target.closest("#theme")) return;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
    if (root.dataset.theme === system) localStorage.removeItem("figseek-theme");
    else localStorage.setItem("figseek-theme", root.dataset.theme);
  });
}
