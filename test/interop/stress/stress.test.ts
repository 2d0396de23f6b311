import { expect, it } from "vitest";
import { stress } from "./stress.mjs";

it("loses and doubles no row while processes, ours and pylance's, append beside a cleanup", async () => {
  const { ours } = await stress({ appends: 500 });
  expect(ours.acknowledged).toBeGreaterThanOrEqual(500);
  expect(ours).toMatchObject({ lost: 0, doubled: 0, failedYetThere: 0 });
});
