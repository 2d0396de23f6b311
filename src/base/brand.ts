// A process may load this library twice, by `import` and by `require`.

/** Makes `instanceof Class` true of the instances from every copy of the library. */
export function brand(Class: { readonly prototype: object }, name: string): void {
  const key = Symbol.for(`lance-ts.${name}`);
  Object.defineProperty(Class.prototype, key, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this method, and must not claim every instance of its parent.
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && key in value;
    },
  });
}
