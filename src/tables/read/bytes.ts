import { TwosampleError } from "../../numerics/error.js";
import { requireFewBytes } from "./limits.js";

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** The bytes, unpacked if they are gzip. Judged by content, since some web servers unpack a .gz file on the way. */
export async function gunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  if (!startsWith(bytes, 0x1f, 0x8b)) return bytes;
  // Reading a Blob detaches buffers, after which V8 checks for that at every access to any typed array.
  const source = new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
  const damaged = (): never => {
    throw new TwosampleError("The gzip file is damaged or cut short. Copy or download it again.");
  };
  const parts: Uint8Array[] = [];
  for (let size = 0; ;) {
    const { value } = await reader.read().catch(damaged);
    if (value === undefined) return joined(parts, size);
    requireFewBytes((size += value.length));
    parts.push(value);
  }
}

function joined(parts: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** Text from bytes: as marked or as told, else UTF-8 if it is valid, else Windows-1252 if that reads as Western text. */
export function decode(bytes: Uint8Array, told: string | undefined): { text: string; encoding: string } {
  const marked = told ?? markedEncoding(bytes);
  const text = tryDecode(bytes, marked ?? "utf-8");
  if (text !== undefined) return { text, encoding: marked ?? "utf-8" };

  const western = tryDecode(bytes, "windows-1252") ?? "";
  // Other scripts come out as runs of accented letters, and UTF-8 as a letter followed by a symbol.
  const oddity = marked ? /[^\0-\x7f]/ : /[^\0-\x7f]{3}|[ÂÃ][^\0-\x7f]/;
  const at = western.search(oddity);
  if (at < 0 && !marked) return { text: western, encoding: "windows-1252" };
  const line = western.slice(0, Math.max(0, at)).split("\n").length;
  throw new TwosampleError(
    `${marked ? `The text is not valid ${marked}` : `Line ${line} is neither UTF-8 nor Windows-1252 text`}. ` +
      'Save the file as UTF-8, or set the option encoding, as in "windows-1251" or "shift_jis".',
  );
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  // Unmarked UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, 400);
  const zeros = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(...zeros) <= head.length / 4 || Math.min(...zeros) > head.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new TwosampleError(`The encoding "${encoding}" is not known. Try "utf-8", "utf-16le" or "windows-1252".`);
  }
  try {
    // Unless streaming, some versions of Node read Windows-1252 as Latin-1 and lose € and the dashes.
    return decoder.encoding === "utf-8"
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
