import { TwosampleError } from "../numerics/error.js";
import { describeValue } from "./format.js";

/**
 * One option of a procedure. The same description checks the caller's value, gives the option its TypeScript type,
 * and tells the reference and the command line about it. `Given` is undefined too unless the option is required.
 */
export interface Option<Value = unknown, Given = Value | undefined> {
  /** A sentence for the reference. */
  about: string;
  /** What kind of value it takes; `structure` is anything written as an array, an object or a function. */
  kinds: ("choice" | "flag" | "number" | "structure")[];
  choices?: readonly string[];
  default?: Value;
  required?: boolean;
  /** Completes "must be …". */
  wanted: string;
  accepts(value: unknown): boolean;
  /** Never set: it only carries the type. */
  given?: [Given];
}

export type OptionSet = Record<string, Option<unknown, unknown>>;

type GivenOf<O> = O extends { given?: [infer Given] } ? Given : never;

/** The options object that a caller passes. */
export type OptionsOf<Set extends OptionSet> = {
  [Name in keyof Set as undefined extends GivenOf<Set[Name]> ? Name : never]?: GivenOf<Set[Name]>;
} & { [Name in keyof Set as undefined extends GivenOf<Set[Name]> ? never : Name]: GivenOf<Set[Name]> };

/** The options after checking, with their defaults filled in. */
export type SettingsOf<Set extends OptionSet> = {
  [Name in keyof Set]: Set[Name] extends Option<infer Value, unknown> ? Value : never;
};

export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  integer?: boolean;
}

/** Checks a caller's options against their descriptions and fills in the defaults. */
export function readOptions<Set extends OptionSet>(given: unknown, set: Set): SettingsOf<Set> {
  given ??= {};
  if (typeof given !== "object" || Array.isArray(given) || ArrayBuffer.isView(given)) {
    throw new TwosampleError(`The last argument must be an object of options, but is ${describeValue(given)}.`);
  }
  const values = given as Record<string, unknown>;
  for (const name in values) {
    if (Object.hasOwn(set, name)) continue;
    const known = Object.keys(set).join(", ");
    throw new TwosampleError(`Unknown option "${name}". ${known ? `The options are ${known}.` : "There are none."}`);
  }
  const settings: Record<string, unknown> = {};
  for (const name in set) {
    const [option, value] = [set[name], values[name]];
    if (value === undefined && option.required) {
      throw new TwosampleError(`The option ${name} is required: give ${option.wanted}. ${option.about}`);
    }
    if (value !== undefined && !option.accepts(value)) {
      throw new TwosampleError(`${name} must be ${option.wanted}, but is ${describeValue(value)}.`);
    }
    settings[name] = value ?? option.default;
  }
  return settings as SettingsOf<Set>;
}

/** One of some strings; the first is the default. */
export function choice<const Choice extends string>(choices: readonly Choice[], about: string): Option<Choice> {
  const wanted = choices.map((name) => `"${name}"`).join(" or ");
  const accepts = (value: unknown): boolean => choices.includes(value as Choice);
  return { about, kinds: ["choice"], choices, default: choices[0], wanted, accepts };
}

export function flag(fallback: boolean, about: string): Option<boolean> {
  return { about, kinds: ["flag"], default: fallback, wanted: "true or false", accepts: (v) => typeof v === "boolean" };
}

/** A finite number within a range. With `undefined` for a default, the method works one out. */
export function numeric(fallback: number, range: Range, about: string): Option<number>;
export function numeric(fallback: undefined, range: Range, about: string): Option<number | undefined>;
export function numeric(fallback: number | undefined, range: Range, about: string): Option<number | undefined> {
  const accepts = (value: unknown): boolean => isInRange(value, range);
  return { about, kinds: ["number"], default: fallback, wanted: describeRange(range), accepts };
}

/** An array, matrix, object or function. The method checks what is inside, usually with `asVector` or `asMatrix`. */
export function structure<Value>(wanted: string, about: string): Option<Value | undefined> {
  const accepts = (value: unknown): boolean => typeof value === "function" || (typeof value === "object" && !!value);
  return { about, kinds: ["structure"], wanted, accepts };
}

/** A value of either kind, such as a rule's name or a number. The sentence and the default are the first's. */
export function either<A, B>(first: Option<A>, second: Option<B>): Option<A | NonNullable<B>> {
  return {
    about: `${first.about} ${second.about}`.trim(),
    kinds: [...first.kinds, ...second.kinds],
    choices: first.choices ?? second.choices,
    default: first.default,
    wanted: `${first.wanted} or ${second.wanted}`,
    accepts: (value) => first.accepts(value) || second.accepts(value),
  };
}

/** The same option with no default, for when the method needs to know that it was left out. */
export function optional<Value>(option: Option<Value>): Option<Value | undefined> {
  return { ...option, default: undefined };
}

export function required<Value>(option: Option<Value>): Option<NonNullable<Value>, NonNullable<Value>> {
  return { ...option, default: undefined, given: undefined, required: true };
}

/** Checks a positional argument that is a number. */
export function requireNumber(value: number, name: string, range: Range = {}): number {
  if (isInRange(value, range)) return value;
  throw new TwosampleError(`${name} must be ${describeRange(range)}, but is ${describeValue(value)}.`);
}

function isInRange(value: unknown, { min, max, above, below, integer }: Range): boolean {
  return (
    typeof value === "number" &&
    (integer ? Number.isSafeInteger(value) : Number.isFinite(value)) &&
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity)
  );
}

function describeRange({ min, max, above, below, integer }: Range): string {
  const bounds = Object.entries({ "at least": min, above, "at most": max, below })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${bound}`);
  const noun = integer ? "a whole number" : "a finite number";
  return bounds.length === 0 ? noun : `${noun}, ${bounds.join(" and ")}`;
}
