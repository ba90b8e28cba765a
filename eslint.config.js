import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of src/ that each folder may import from. */
const layers = {
  numerics: [],
  inference: ["numerics"],
  tables: ["numerics", "inference"],
  methods: ["numerics", "inference"],
  analysis: ["numerics", "inference", "tables", "methods"],
  simulation: ["numerics", "inference", "methods"],
  notebook: ["numerics", "inference", "tables", "methods", "analysis", "simulation"],
  kernel: ["numerics", "inference", "tables", "methods", "analysis", "simulation", "notebook"],
  web: ["numerics", "inference", "tables", "methods", "analysis", "simulation", "notebook"],
  cli: ["numerics", "inference", "tables", "methods", "analysis", "simulation", "notebook", "kernel", "web"],
};

const nodeModules = { regex: "^node:", message: "Only kernel, cli and *.node.ts files may use Node's modules." };
const nodeFiles = { regex: "\\.node\\.js$", message: "Only kernel, cli and *.node.ts files may import *.node.ts." };

function layerRules([layer, allowed]) {
  const barred = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const upward = barred.map((other) => ({
    regex: `^(\\.\\./)+${other}/`,
    message: `${layer} must not import from ${other}: see docs/architecture.md.`,
  }));
  const restrict = (patterns) => ({ "no-restricted-imports": ["error", { patterns }] });
  const inNode = layer === "kernel" || layer === "cli";
  return [
    { files: [`src/${layer}/**/*.ts`], rules: restrict(inNode ? upward : [...upward, nodeModules, nodeFiles]) },
    { files: [`src/${layer}/**/*.node.ts`], rules: restrict(upward) },
  ];
}

export default tseslint.config(
  { ignores: ["bench/harness/.run-*", "dist"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: "error", "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(layers).flatMap(layerRules),
);
