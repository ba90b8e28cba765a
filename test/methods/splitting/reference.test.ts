import * as library from "../../../src/index.js";
import { testCases } from "../../support/cases.js";

testCases(new URL("reference.cases.json", import.meta.url), library);
