// Stands in for @tensorflow/tfjs-node: the part of TensorFlow.js that danfo calls, on the plain JavaScript backend.
import "@tensorflow/tfjs-backend-cpu";
import "@tensorflow/tfjs-core/dist/public/chained_ops/register_all_chained_ops";
import { env } from "@tensorflow/tfjs-core";
import { Random } from "../../../src/numerics/random.js";

export { Tensor, moments, scalar, tensor1d, tensor2d } from "@tensorflow/tfjs-core";

/** The chain behind danfo's `sample`. TensorFlow's own shuffles only a window, so it never draws the later rows. */
export const data = {
  array: (items) => ({
    shuffle: (_window, seed) => ({
      take: (count) => ({ toArray: async () => new Random(Number(seed)).shuffle([...items]).slice(0, count) }),
    }),
  }),
};

// TensorFlow.js sees no `process` in this bundle, so in Node it finds no platform by itself.
if (!env().platform) {
  env().setPlatform("standard", {
    now: () => performance.now(),
    encode: (text) => new TextEncoder().encode(text),
    decode: (bytes, encoding) => new TextDecoder(encoding).decode(bytes),
  });
}
