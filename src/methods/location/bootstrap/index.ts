export * from "../classical/index.js";
