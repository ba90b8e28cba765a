/** Accessors onto the local variables of the cell that declared them. */
export type Bindings = Record<string, { get(): unknown; set: ((value: unknown) => void) | undefined }>;

/** The variables that a session's cells share. */
export class Variables {
  private readonly bindings = new Map<string, PropertyDescriptor>();
  private readonly holders = new Map<string, object[]>();

  has(name: string): boolean {
    return this.bindings.has(name);
  }

  /** Adds a cell's variables. Earlier cells' functions see a redeclared name's new value, as they would in Python. */
  define(bindings: Bindings): void {
    for (const [name, binding] of Object.entries(bindings)) {
      const descriptor = { ...binding, configurable: true };
      this.bindings.set(name, descriptor);
      for (const holder of this.holders.get(name) ?? []) Object.defineProperty(holder, name, descriptor);
    }
  }

  /**
   * An object with these variables as its properties. Each cell has its own, whose shape later cells do not change,
   * and the accessors sit on its prototype, which V8 keeps in fast mode: so optimised code inlines them.
   */
  view(names: string[]): object {
    const holder = {};
    for (const name of names) {
      Object.defineProperty(holder, name, this.bindings.get(name) ?? {});
      this.holders.set(name, [...(this.holders.get(name) ?? []), holder]);
    }
    return Object.create(holder) as object;
  }
}
