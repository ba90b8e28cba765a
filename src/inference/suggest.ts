import { distance } from "fastest-levenshtein";

/** Text as people compare it: whatever its case, accents' encoding, spacing and punctuation. */
export function folded(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+|\.$/g, "");
}

/** " Did you mean …?" for the known name nearest a mistyped one, or nothing if none is near. */
export function suggestion(given: string, known: readonly string[]): string {
  const wanted = folded(given);
  let [best, least] = ["", Math.max(2, wanted.length / 3) + 1];
  for (const name of known) {
    const other = folded(name);
    const cost = wanted.length > 2 && other.startsWith(wanted) ? 1 : distance(wanted, other);
    if (cost < least) [best, least] = [name, cost];
  }
  return best === "" ? "" : ` Did you mean ${JSON.stringify(best)}?`;
}
