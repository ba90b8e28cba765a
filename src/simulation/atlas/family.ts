import type { Random } from "../../numerics/random.js";

/** What a test compares. Each test is given data in which its own estimand is the same in both groups. */
export type Estimand = "mean" | "Mann-Whitney effect" | "median" | "mean vector" | "covariance" | "distribution";

/** Two samples: of values if there is one variable, and of rows if there are several. */
export type Pair = [x: number[], y: number[]] | [x: number[][], y: number[][]];

export interface AtlasTest {
  /** The procedure, and the options that it is called with. */
  name: string;
  options?: Record<string, unknown>;
  estimand: Estimand;
}

export interface Scenario {
  description: string;
  /** With the effect "none", the groups agree in `estimand`. */
  draw(random: Random, effect: string, estimand: Estimand): Pair;
}

/** Tests that can be compared, and the scenarios that all of them are run on. Keys are the labels of the maps. */
export interface Family {
  /** What each difference between the groups is. The size of a test is found under one more, "none". */
  effects: Record<string, string>;
  scenarios: Record<string, Scenario>;
  tests: Record<string, AtlasTest>;
}

export type Sizes = readonly [m: number, n: number];

/** The standard error of a difference between two means, if x has standard deviation `spread` and y has 1. */
export function standardError([m, n]: Sizes, spread: number = 1): number {
  return Math.sqrt(spread ** 2 / m + 1 / n);
}
