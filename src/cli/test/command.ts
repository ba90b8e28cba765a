import { Command, Option as Flag } from "commander";
import { dataArguments, settingArguments } from "../../analysis/call.js";
import { numeric, required, structure, type OptionSet } from "../../inference/options.js";
import type { Procedure } from "../../methods/procedure.js";
import { tableOptions } from "../../tables/read/options.js";
import { addFlags, flagName } from "./flags.js";

const DATA = "Choosing the data:";

/** The command of one procedure, with the flags that apply to it. */
export function commandFor(procedure: Procedure): Command {
  const command = new Command(`twosample test ${procedure.name}`)
    .description(`${procedure.summary}\nThe lesson: twosample open ${procedure.paper}`)
    .option("--json", "Print the result as JSON. How the data were read goes to the standard error.")
    .addHelpText("after", "\nA list is written as 1,2,3, as JSON such as '[[1, 0], [0, 1]]', or as @FILE.");
  if (procedure.layout !== "none") {
    command.argument(
      "<file...>",
      "CSV, TSV, xlsx or JSON, gzipped or not; one in all, or one a group; - for standard input",
    );
    for (const flag of dataFlags(procedure)) command.addOption(flag.helpGroup(DATA));
    addFlags(command, "Reading the files:", tableOptions);
  }
  addFlags(command, "The method:", settingsOf(procedure));
  return command;
}

/** The procedure's options, and those of its positional arguments that are not data. */
export function settingsOf(procedure: Procedure): OptionSet {
  const positional = settingArguments(procedure).map(([name, kind]) => {
    const about = `The argument ${name}.`;
    return [name, kind === "number" ? required(numeric(undefined, {}, about)) : required(structure("a list", about))];
  });
  return { ...Object.fromEntries(positional), ...procedure.options };
}

function dataFlags(procedure: Procedure): Flag[] {
  const data = dataArguments(procedure);
  const order = new Flag("--order <category...>", "Ordered categories, lowest first; they are scored 1, 2, and so on.");
  if (procedure.layout === "same-rows") {
    const columnFlags = data.map(([name, kind]) => {
      const [placeholder, noun] = kind === "matrix" ? ["<column...>", "columns"] : ["<column>", "column"];
      return new Flag(`${flagName(name)} ${placeholder}`, `The ${noun} of ${name}.`).makeOptionMandatory();
    });
    return [...columnFlags, order];
  }
  const kind = data[0][1];
  const flags = [
    new Flag("--group <column...>", "The column that names the groups. The first group to appear comes first, as x."),
    new Flag("--only <group...>", "The groups to use, in this order."),
    new Flag("--value <column...>", "The columns of values; a..z is a run. Default: the numeric ones."),
    order,
  ];
  if (kind === "vector" || kind === "vectors") flags.push(new Flag("--wide", "Each column is a group."));
  if (kind === "clusters")
    flags.push(new Flag("--cluster <column>", "The column that names the clusters. Without it, each row is one."));
  if (kind === "regression")
    flags.push(new Flag("--response <column>", "The column to predict.").makeOptionMandatory());
  if (procedure.takesOneSample) flags.push(new Flag("--one-sample", "Test one sample against the null value."));
  return flags;
}
