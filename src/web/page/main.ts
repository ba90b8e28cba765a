// The page's entry point. The query chooses the view, so the site needs no routes and works under any path.
import type { Site } from "../site.js";
import { applyTheme, showView } from "./chrome.js";
import { h, messageOf } from "./dom.js";
import { fetchFile } from "./fetch-file.js";
import { loadUsualFonts } from "./fonts.js";
import { showHome } from "./home.js";
import { siteOrigin, storedOrigin } from "./notebook/origin.js";
import { showNotebook } from "./notebook/page.js";
import { showReference } from "./reference-page.js";
import { openSearch } from "./search.js";
import { takeToken } from "./store/token.js";

async function show(query: URLSearchParams): Promise<void> {
  const site: Promise<Site> = fetchFile("site.json").then((response) => response.json());
  const [file, id, name] = ["notebook", "local", "reference"].map((key) => query.get(key));
  const origin = file !== null ? siteOrigin(file, site) : id !== null ? storedOrigin(id) : undefined;
  if (origin) {
    const [loaded, listing] = await Promise.all([origin, site, loadUsualFonts()]);
    return showNotebook(loaded, listing);
  }
  if (name !== null) return showReference(name, await site);
  if (query.has("ledger")) return (await import("./ledger-page.js")).showLedger(await site);
  if (query.has("data")) return (await import("./own-data/page.js")).showOwnData(await site);
  return showHome(await site);
}

function showProblem(error: unknown): void {
  const title = "This cannot be opened";
  const problem = h("p", { class: "lead fatal", role: "alert" }, messageOf(error));
  showView(title, h("main", { class: "home" }, h("h1", {}, title), problem, h("a", { href: "./" }, "All notebooks")));
}

takeToken();
applyTheme();
addEventListener("hashchange", takeToken);
addEventListener("keydown", (event) => {
  if (event.key !== "k" || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
  event.preventDefault();
  void openSearch();
});
show(new URLSearchParams(location.search)).catch(showProblem);
