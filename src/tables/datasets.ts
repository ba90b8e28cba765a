import { readData } from "#read-data";
import { describeValue } from "../inference/format.js";
import { TwosampleError } from "../numerics/error.js";
import { gunzipped } from "./read/bytes.js";
import { Table, type Value } from "./table.js";

/** A data set's entry in the catalogue: data/NAME.json. */
export interface DatasetEntry {
  name: string;
  /** The CSV file in data/, which may be gzipped. */
  file: string;
  /** What was measured, and on whom. */
  description: string;
  /** Where these values were taken from. */
  origin: string;
  citation: string;
  licence: string;
  /** The version of the columns' format, in a set that this project computes. */
  version?: number;
  /** What each column holds. In a wide set, a key such as "gene1 … gene2000" stands for a run of columns. */
  columns: Record<string, string>;
}

export class Dataset extends Table {
  readonly about: DatasetEntry;

  constructor(about: DatasetEntry, columns: string[], values: Value[][]) {
    super(columns, values);
    this.about = about;
  }
}

/**
 * Loads one of the bundled data sets.
 *
 * @example (await loadDataset("tonsils")).numbers("score", { group: "carrier" })
 */
export async function loadDataset(name: string): Promise<Dataset> {
  const names = await datasetNames();
  if (!names.includes(name)) {
    throw new TwosampleError(`There is no data set ${describeValue(name)}. The data sets are ${names.join(", ")}.`);
  }
  const about = await readEntry(name);
  const [{ default: Papa }, text] = await Promise.all([import("papaparse"), readText(about.file)]);
  const [columns, ...rows] = Papa.parse<string[]>(text.replace(/\r?\n$/, ""), { delimiter: "," }).data;
  const isNumeric = columns.map((_, j) => rows.every((row) => isMissing(row[j]) || !Number.isNaN(Number(row[j]))));
  const values = rows.map((row) => row.map((cell, j) => (isMissing(cell) ? null : isNumeric[j] ? Number(cell) : cell)));
  return new Dataset(about, columns, values);
}

/** The catalogue: each bundled data set with its origin, licence, citation and columns. */
export async function listDatasets(): Promise<DatasetEntry[]> {
  return Promise.all((await datasetNames()).map(readEntry));
}

function isMissing(cell: string): boolean {
  return cell === "" || cell === "NA";
}

async function datasetNames(): Promise<string[]> {
  return JSON.parse(await readText("index.json"));
}

async function readEntry(name: string): Promise<DatasetEntry> {
  return { name, ...JSON.parse(await readText(`${name}.json`)) };
}

async function readText(file: string): Promise<string> {
  return new TextDecoder().decode(await gunzipped(await readData(file)));
}
