// The page's entry point. The query chooses the view, so the site needs no routes and works under any path.
import { parseNotebook } from "../parse-notebook.js";
import { topBar } from "./chrome.js";
import { h, messageOf } from "./dom.js";
import { fetchFile } from "./fetch-file.js";
import { showHome } from "./home.js";
import { showNotebook } from "./notebook-page.js";

async function show(query: URLSearchParams): Promise<void> {
  const file = query.get("notebook");
  if (file === null) return showHome(await (await fetchFile("site.json")).json());
  return showNotebook(parseNotebook(file, await (await fetchFile(`notebooks/${encodeURIComponent(file)}`)).text()));
}

show(new URLSearchParams(location.search)).catch((error) => {
  const problem = h("p", { class: "fatal", role: "alert" }, messageOf(error));
  document.body.replaceChildren(topBar(), h("main", { class: "home" }, h("h1", {}, "This cannot be opened"), problem));
});
