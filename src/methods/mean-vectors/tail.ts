import { choice } from "../../inference/options.js";

/** For a standardised squared distance, which a real effect can only make larger. */
export const tailOption = choice(
  ["greater", "two-sided"],
  'Which values of z count against the null hypothesis. Only large ones can show an effect, so "two-sided" costs power.',
);
