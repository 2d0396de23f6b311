// Paths of columns, in which LanceDB puts backticks around the names that need them.

/** As the core takes it. */
export function plainPath(path: string): string {
  return path.replace(/`((?:[^`]|``)*)`/g, (_, name: string) => name.replaceAll("``", "`"));
}

export function quotedPath(names: readonly string[]): string {
  return names.map((name) => (/^[\p{L}\p{N}_]+$/u.test(name) ? name : `\`${name.replaceAll("`", "``")}\``)).join(".");
}
