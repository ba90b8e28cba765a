// From the reader's own file to a result, in four steps. Each step redoes those below it.
import { QUESTIONS, type QuestionName } from "../../../analysis/advice.js";
import type { Suggestion } from "../../../analysis/choose.js";
import type { MimeBundle } from "../../../notebook/host.js";
import type { Analysis, Input } from "../../own-data/protocol.js";
import { checkNotebookSize } from "../../parse-notebook.js";
import { notebookHref, type Site } from "../../site.js";
import { button, showView } from "../chrome.js";
import { ask, toast } from "../dialog.js";
import { h, messageOf } from "../dom.js";
import { OutputsView } from "../notebook/outputs-view.js";
import { openLocal } from "../open-local.js";
import { Analyst, STOPPED } from "./analyst.js";
import { columnsForm, type ColumnsForm } from "./columns-form.js";
import { isTicked, tickBox } from "./fields.js";
import { sourceForm } from "./source-form.js";

const LEAD =
  "Bring a table, say what you want to know, and get a test that fits it. Nothing is uploaded: your data stay in this browser.";
const CAUTION =
  "These take the groups to be independent, not paired. Choose by the reasons: trying several and keeping the smallest p-value breaks the promise of each.";

export function showOwnData(site: Site): void {
  new OwnDataPage(site);
}

class OwnDataPage {
  private readonly analyst = new Analyst();
  private readonly main = h("main", { class: "prose own-data", "data-analysis": "idle" });
  private readonly reading = h("div");
  private readonly columns = h("div");
  private readonly picture = h("div");
  private readonly offers = h("div");
  private readonly finding = h("div");
  private readonly questions = Object.values(QUESTIONS).map((text, k) => tickBox(text, k === 0, "radio", "question"));
  private readonly steps = [
    step("2. The groups and the values", this.columns, this.picture),
    step(
      "3. The question",
      h(
        "fieldset",
        { class: "questions", onchange: () => this.inspect() },
        h("legend", {}, "What do you want to know?"),
        ...this.questions,
      ),
      this.offers,
    ),
    step("4. The result", this.finding),
  ];
  private input: Input | undefined;
  private form: ColumnsForm | undefined;
  private working = 0;

  constructor(private readonly site: Site) {
    const source = sourceForm(
      (input) => this.read(input),
      (message) => this.reading.replaceChildren(problem(message)),
    );
    this.main.append(
      h("h1", {}, "Your own data"),
      h("p", { class: "lead" }, LEAD),
      step("1. The data", source, this.reading),
      ...this.steps,
    );
    this.showSteps(0);
    showView("Your own data", h("div", { class: "layout" }, this.main));
  }

  private read(input: Input): Promise<void> {
    this.input = input;
    this.showSteps(0);
    return this.work(this.reading, async () => {
      const { notes, preview, columns } = await this.analyst.ask("read", input);
      this.reading.replaceChildren(...notes.map(note), outputs(preview));
      this.form = columnsForm(columns, input.files.length > 1, () => this.inspect());
      this.columns.replaceChildren(this.form.element);
      await this.inspect();
    });
  }

  private inspect(): Promise<void> {
    const question = Object.keys(QUESTIONS)[this.questions.findIndex(isTicked)] as QuestionName;
    const analysis: Analysis = { input: this.input!, selection: this.form!.read(), question };
    this.showSteps(2);
    this.offers.replaceChildren();
    return this.work(this.picture, async () => {
      const { names, facts, figure, suggestions, obstacle } = await this.analyst.ask("inspect", analysis);
      this.form!.showGroups(names);
      this.picture.replaceChildren(...facts.map(note), figure ? outputs(figure) : "");
      const list = h(
        "ol",
        { class: "suggestions" },
        ...suggestions.map((suggestion) => this.offer(analysis, suggestion)),
      );
      this.offers.replaceChildren(
        ...(obstacle ? [h("p", { class: "obstacle", role: "status" }, obstacle)] : [list, note(CAUTION)]),
      );
    });
  }

  private offer(analysis: Analysis, suggestion: Suggestion): HTMLElement {
    const { name, options, reason } = suggestion;
    const settings = Object.entries(options).map(([key, value]) => `${key}: ${value}`);
    const run = button("Run", () => this.run(analysis, suggestion), "primary");
    run.ariaLabel = `Run ${[name, ...settings].join(", ")}`;
    return h(
      "li",
      {},
      h("h3", {}, name, h("small", {}, settings.join(", "))),
      h("p", {}, reason),
      h("div", { class: "actions" }, run, this.lessonLink(suggestion)),
    );
  }

  private run(analysis: Analysis, suggestion: Suggestion): Promise<void> {
    this.showSteps(3);
    return this.work(this.finding, async () => {
      this.finding.replaceChildren(
        h(
          "p",
          { role: "status" },
          `Running ${suggestion.name}… `,
          button("Stop", () => this.stop()),
        ),
      );
      this.steps[2].scrollIntoView({ block: "nearest" });
      const { bundles, sentence } = await this.analyst.ask("run", analysis, suggestion);
      const copy = (): Promise<void> =>
        navigator.clipboard.writeText(`${sentence}\n${suggestion.citation}`).then(
          () => toast("Copied."),
          () => toast("The browser did not allow copying."),
        );
      this.finding.replaceChildren(
        outputs(...bundles),
        h("blockquote", { class: "sentence" }, h("p", {}, sentence)),
        note(`Cite: ${suggestion.citation}`),
        h(
          "div",
          { class: "actions" },
          button("Open as notebook", () => this.openNotebook(analysis, suggestion), "primary"),
          button("Copy the sentence", copy),
          this.lessonLink(suggestion),
        ),
      );
      this.steps[2].scrollIntoView({ block: "start" });
    });
  }

  private stop(): void {
    this.analyst.stop();
    this.showSteps(2);
  }

  private async openNotebook(analysis: Analysis, suggestion: Suggestion): Promise<void> {
    try {
      const text = await this.analyst.ask("notebook", analysis, suggestion);
      checkNotebookSize("A notebook with these data", text.length);
      await openLocal("my-analysis.ipynb", text, true);
    } catch (error) {
      if (error !== STOPPED)
        await ask(
          "The notebook cannot be made",
          `${messageOf(error).split(". Clear")[0]}. Use twosample test on the file instead.`,
          ["Close"],
        );
    }
  }

  /** In a new tab, since leaving this page would lose the data. A folder of the reader's may not hold the lesson. */
  private lessonLink({ notebook, name }: Suggestion): HTMLElement {
    const file = `${notebook}.ipynb`;
    const isHere = this.site.notebooks.some((entry) => entry.file === file);
    const [href, text] = isHere
      ? [notebookHref(file), `Lesson ${notebook.slice(0, 2)}`]
      : [`?reference=${name}`, "Reference"];
    return h("a", { class: "button", href, target: "_blank" }, text);
  }

  /** Does a step's work, and shows its failure in place of its output. */
  private async work(output: HTMLElement, act: () => Promise<void>): Promise<void> {
    this.working++;
    this.main.dataset.analysis = "busy";
    try {
      await act();
    } catch (error) {
      if (error !== STOPPED) output.replaceChildren(problem(messageOf(error)));
    }
    if (--this.working === 0) this.main.dataset.analysis = "idle";
  }

  private showSteps(count: number): void {
    this.steps.forEach((section, k) => (section.hidden = k >= count));
  }
}

function step(title: string, ...content: HTMLElement[]): HTMLElement {
  return h("section", {}, h("h2", {}, title), ...content);
}

function note(text: string): HTMLElement {
  return h("p", { class: "note" }, text);
}

function problem(message: string): HTMLElement {
  return h("p", { class: "problem", role: "alert" }, message);
}

function outputs(...bundles: MimeBundle[]): HTMLElement {
  const view = new OutputsView({ get: () => undefined, set: () => {} });
  view.show(bundles.map((data) => ({ output_type: "display_data", data, metadata: {} })));
  return view.element;
}
