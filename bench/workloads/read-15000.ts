import { readingWorkload } from "../read-table.js";

export default readingWorkload(15000);
