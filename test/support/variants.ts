/** Each way to move one choice or flag of a procedure off its default. */
export function variantsOf({ options }) {
  return Object.entries(options).flatMap(([name, option]) =>
    [...(option.choices ?? []), ...(option.kinds.includes("flag") ? [true, false] : [])]
      .filter((value) => value !== option.default)
      .map((value) => ({ [name]: value })),
  );
}

/** The arguments of a call, with more options. */
export function withOptions(procedure, args, options = {}) {
  if (Object.keys(options).length === 0) return args;
  const place = Object.keys(procedure.arguments).length;
  return Array.from({ length: place + 1 }, (_, i) => (i < place ? args[i] : { ...args[i], ...options }));
}
