// Peak memory on large data. Usage: node bench/memory.mjs [folder with 6 GiB of room]
import { execFileSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { openDataset, writeDataset } from "lance-ts";
import { peakMB } from "./data.mjs";

const [MiB, GiB] = [2 ** 20, 2 ** 30];
const TARGET_MB = 400;
const noise = randomBytes(16 * MiB);

/** Each gives a digest of the bytes that it wrote or read. */
const steps = {
  async "write 3 GiB of strings"(uri, hash) {
    const text = noise.toString("base64");
    function* rows() {
      for (let i = 0; i < (3 * GiB) / (64 * 1024); i++) {
        const s = text.slice(i * 101, i * 101 + 64 * 1024);
        hash.update(s, "latin1");
        yield { s };
      }
    }
    await writeDataset(uri, rows(), { mode: "overwrite", durable: false });
  },
  async "scan them"(uri, hash) {
    for await (const batch of (await openDataset(uri)).scan()) hash.update(batch.data.children[0].values);
  },
  async "write 5 GiB of blobs, one a stream of 1 GiB"(uri, hash) {
    const piece = (i, size) => {
      hash.update(noise.subarray(i, i + size));
      return noise.subarray(i, i + size);
    };
    async function* stream() {
      for (let i = 0; i < 1024; i++) yield piece(i, MiB);
    }
    function* rows() {
      yield { b: stream() };
      // Inline, packed and dedicated, 8 MiB in all.
      for (let i = 0; i < 512; i++)
        for (const size of [32 * 1024, MiB, 7 * MiB - 32 * 1024]) yield { b: piece(i, size) };
    }
    await writeDataset(uri, rows(), { mode: "overwrite", durable: false });
  },
  async "stream them"(uri, hash) {
    const dataset = await openDataset(uri);
    const blobs = await dataset.takeBlobs("b", Array(await dataset.countRows()).keys());
    for (const blob of blobs) for await (const chunk of blob.stream()) hash.update(chunk);
  },
};

if (process.argv[2] === "--step") {
  const [hash, start] = [createHash("sha1"), performance.now()];
  await steps[process.argv[3]](process.argv[4], hash);
  console.log(
    JSON.stringify({
      seconds: Math.round((performance.now() - start) / 100) / 10,
      peakMB: Math.round(peakMB()),
      digest: hash.digest("hex"),
    }),
  );
} else {
  const names = Object.keys(steps);
  const results = {};
  for (const pair of [names.slice(0, 2), names.slice(2)]) {
    const folder = mkdtempSync(join(process.argv[2] ?? tmpdir(), "lance-ts-bench-"));
    try {
      const digests = pair.map((name) => {
        const output = execFileSync(process.execPath, [
          fileURLToPath(import.meta.url),
          "--step",
          name,
          join(folder, "t.lance"),
        ]);
        const { digest, ...figures } = JSON.parse(output);
        results[name] = { ...figures, [`under ${TARGET_MB} MB`]: figures.peakMB < TARGET_MB };
        return digest;
      });
      if (digests[0] !== digests[1]) throw new Error(`"${pair[1]}" read other bytes than were written`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  console.table(results);
}
