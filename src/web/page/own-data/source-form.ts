import type { ReadTableOptions } from "../../../tables/read/options.js";
import type { Input } from "../../own-data/protocol.js";
import { button } from "../chrome.js";
import { h, messageOf } from "../dom.js";
import { fetchFile } from "../fetch-file.js";
import { field, isTicked, listIn, menu, tickBox } from "./fields.js";

/** Where data come in: dropped, picked or pasted, with the reader's options for reading them. */
export function sourceForm(changed: (input: Input) => void, failed: (message: string) => void): HTMLElement {
  let [id, files]: [number, Input["files"]] = [0, []];
  const options = optionsForm();
  const announce = (given: Input["files"] = files): void => {
    files = given;
    if (files.length > 0) changed({ id: ++id, files, options: options.read() });
  };
  const takeFiles = (list: FileList | null | undefined): void => {
    const all = [...(list ?? [])];
    const isShared = (name: string): boolean => all.filter((file) => file.name === name).length > 1;
    if (all.length > 0)
      announce(
        all.map((file, k) => ({ name: isShared(file.name) ? `${file.name} (${k + 1})` : file.name, content: file })),
      );
  };

  const picker = h("input", { type: "file", multiple: true, hidden: true, "aria-label": "Data files" });
  picker.addEventListener("change", () => {
    takeFiles(picker.files);
    picker.value = "";
  });
  const cells = h("textarea", { rows: 4, spellcheck: "false", wrap: "off" });
  cells.addEventListener("input", () => announce([{ name: "Pasted cells", content: cells.value }]));
  const example = (): Promise<void> =>
    fetchFile("data/malaria-vaccine.csv")
      .then(async (response) => announce([{ name: "malaria-vaccine.csv", content: await response.text() }]))
      .catch((error) => failed(messageOf(error)));

  // A file dropped anywhere is taken, since the browser would otherwise leave the page to show it.
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    takeFiles(event.dataTransfer.files);
  });
  options.element.addEventListener("change", () => announce());

  const actions = h(
    "div",
    { class: "actions" },
    button("Choose files", () => picker.click(), "primary"),
    button("Try an example", example),
    picker,
  );
  return h(
    "div",
    {},
    h(
      "div",
      { class: "drop" },
      h("p", {}, "Drop a CSV, TSV, xlsx or JSON file here, or one file for each group."),
      actions,
    ),
    field("Or paste cells from a spreadsheet", cells),
    options.element,
  );
}

function optionsForm(): { element: HTMLElement; read(): ReadTableOptions } {
  const automatic = ["", "Find it"] as const;
  const delimiter = menu([automatic, [",", "Comma"], [";", "Semicolon"], ["\t", "Tab"], [" ", "Space"]], "");
  const decimal = menu([automatic, [".", "Point: 1,234.5"], [",", "Comma: 1.234,5"]], "");
  const [header, sheet, encoding, missing, skip] = Array.from({ length: 5 }, () => h("input", { type: "text" }));
  const transpose = tickBox("Transpose: the variables, such as genes, are in rows", false);
  const fields = [
    field("Delimiter", delimiter),
    field("Decimal", decimal),
    field("Header", header, "A row's number, or none"),
    field("Sheet", sheet),
    field("Encoding", encoding, "Such as windows-1251"),
    field("Missing", missing, "Further codes, such as -999"),
    field("Skip", skip, "Rows to leave out, such as 2, 40"),
  ];
  return {
    element: h(
      "details",
      {},
      h("summary", {}, "Options for reading"),
      h("div", { class: "fields" }, ...fields),
      transpose,
    ),
    read: () =>
      ({
        delimiter: delimiter.value || undefined,
        decimal: decimal.value || undefined,
        header: Number(header.value) || header.value.trim() || undefined,
        sheet: sheet.value.trim() || undefined,
        encoding: encoding.value.trim() || undefined,
        missing: listIn(missing),
        skip: listIn(skip)?.map(Number),
        transpose: isTicked(transpose),
      }) as ReadTableOptions,
  };
}
