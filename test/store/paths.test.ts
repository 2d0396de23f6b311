import { expect, test } from "vitest";
import { isInsidePath } from "../../src/store/paths.js";

test("a path stays inside unless it has a NUL or a name that is empty, one dot or two", () => {
  let paths = [""];
  for (let length = 0; length <= 5; length++) {
    const inside = (path) =>
      !path.includes("\0") && path.split(/[/\\]/).every((name) => !["", ".", ".."].includes(name));
    expect(paths.filter(isInsidePath)).toEqual(paths.filter(inside));
    paths = paths.flatMap((path) => [..."a./\\\0\n"].map((character) => path + character));
  }
});
