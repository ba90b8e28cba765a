// A notebook that repeats an analysis of the reader's data. Their text enters it only inside string literals.
import { QUESTIONS, type QuestionName } from "../analysis/advice.js";
import { dataArguments } from "../analysis/call.js";
import type { Suggestion } from "../analysis/choose.js";
import type { Procedure } from "../methods/procedure.js";
import type { Groups } from "../tables/groups.js";
import type { Notebook } from "./ipynb.js";
import { fromMarkdown } from "./markdown-format.js";

/** Past this many values the data are written as one string, which the type checker and the editor pass over quickly. */
const MOST_LITERAL_VALUES = 2000;

export function viewFor(question: QuestionName): "profile" | "sequence" | undefined {
  return question === "profile" ? "profile" : question === "change" ? "sequence" : undefined;
}

export function analysisNotebook(
  found: Groups,
  question: QuestionName,
  suggestion: Suggestion,
  procedure: Procedure,
): Notebook {
  const { name, reason, citation, notebook } = suggestion;
  const view = viewFor(question);
  const code = (...lines: string[]): string => ["```ts", ...lines, "```"].join("\n");
  return fromMarkdown(
    [
      `# ${QUESTIONS[question]}`,
      "This notebook holds its own copy of the data, so it runs wherever you take it. Share it only as you would share them.",
      code(
        `import { ${name}, reportSentence } from "twosample";`,
        'import { plotEffect, plotGroups } from "twosample/notebook";',
      ),
      "## The data",
      code(...dataLines(found)),
      code(`plotGroups(groups, { variables${view ? `, view: "${view}"` : ""} })`),
      "## The test",
      `${reason} The method is derived in [lesson ${procedure.paper}](${notebook}.ipynb).`,
      code(...callLines(procedure, found, suggestion.options), "result"),
      code("plotEffect(result)"),
      "## For a report",
      code("reportSentence(result, groups.map((group) => group.name))"),
      `> ${citation}`,
    ].join("\n\n"),
  );
}

function dataLines({ groups, variables, warnings }: Groups): string[] {
  const plain = groups.map(({ name, rows, clusters, response }) => ({ name, rows, clusters, response }));
  const fields = [
    "name: string",
    "rows: number[][]",
    groups[0].clusters && "clusters: string[]",
    groups[0].response && "response: number[]",
  ];
  const head = `const groups: { ${fields.filter(Boolean).join("; ")} }[] =`;
  const notes = [...warnings.map((warning) => `// ${warning}`), `const variables = ${JSON.stringify(variables)};`];
  const count = groups.reduce((total, { rows }) => total + rows.length * variables.length, 0);
  if (count > MOST_LITERAL_VALUES) {
    return [...notes, `${head} JSON.parse(${JSON.stringify(JSON.stringify(plain))}, (_, value) => value ?? NaN);`];
  }
  const entries = plain.map((group) => {
    const given = Object.entries(group).filter(([, value]) => value !== undefined);
    return `  { ${given.map(([key, value]) => `${key}: ${literal(value)}`).join(", ")} },`;
  });
  return [...notes, `${head} [`, ...entries, "];"];
}

function callLines(procedure: Procedure, { groups }: Groups, options: Record<string, unknown>): string[] {
  const data = dataArguments(procedure);
  const [[, kind]] = data;
  const settings = Object.entries(options).map(([key, value]) => `${key}: ${literal(value)}`);
  const shapes: Record<string, string> = {
    vector: "({ rows }) => rows.flat()",
    vectors: "({ rows }) => rows.flat()",
    regression: "({ rows, response }) => ({ x: rows, y: response })",
    clusters:
      "({ rows, clusters }) =>\n  [...new Set(clusters)].map((cluster) => rows.filter((_, i) => clusters[i] === cluster).flat()),\n",
  };
  const samples = `groups.map(${shapes[kind] ?? "({ rows }) => rows"})`;
  const names = data.map(([name]) => name).join(", ");
  let setup = `const [${names}] = ${samples};`;
  if (kind === "vectors" || kind === "matrices") setup = `const samples = ${samples};`;
  else if (data.length === 1 && groups.length > 1) {
    setup = `const ${names} = groups.flatMap(({ rows }) => rows);`;
    settings.push("groups: groups.flatMap(({ name, rows }) => rows.map(() => name))");
  }
  const args = [
    setup.startsWith("const samples") ? "samples" : names,
    ...(settings.length > 0 ? [`{ ${settings.join(", ")} }`] : []),
  ];
  return [setup, `const result = ${procedure.name}(${args.join(", ")});`];
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return typeof value === "number" ? String(value) : JSON.stringify(value);
}
