"""Writes tables with indices of many kinds and histories into a folder."""
import sys

import lance
import numpy as np
import pyarrow as pa

FOLDER = sys.argv[1]
DIMENSION = 16
random = np.random.default_rng(1)


def vectors(count):
    return pa.FixedSizeListArray.from_arrays(random.random(count * DIMENSION, dtype=np.float32), DIMENSION)


def rows(start, count):
    ids = range(start, start + count)
    return pa.table({"id": ids, "text": [f"word{i % 7} common" for i in ids], "v": vectors(count)})


def write(name, data, **options):
    return lance.write_dataset(data, f"{FOLDER}/{name}", max_rows_per_file=100, **options)


def history(name, stable, **compaction):
    table = write(name, rows(0, 300), enable_stable_row_ids=stable)
    table.create_index("v", "IVF_SQ", metric="cosine", num_partitions=2)
    table.create_scalar_index("id", "BTREE")
    table.create_scalar_index("text", "INVERTED")
    table.insert(rows(300, 100))
    table.optimize.optimize_indices(num_indices_to_merge=0)
    table.tags.create("segments", table.version)
    table.delete("id % 9 = 0")
    table.merge_insert("id").when_matched_update_all().execute(rows(10, 20))
    table.update({"text": "'other'"}, "id % 11 = 1")
    table.optimize.optimize_indices(num_indices_to_merge=0)
    table.optimize.compact_files(target_rows_per_fragment=1000, **compaction)
    table.delete("id % 13 = 0")
    table.insert(rows(400, 50))
    table.optimize.optimize_indices(num_indices_to_merge=10)
    table.create_branch("side").insert(rows(450, 5))


history("addresses", False)
history("stable", True)
history("deferred", False, defer_index_remap=True)

kinds = write("kinds", rows(0, 300))
for kind in ["FLAT", "SQ", "PQ", "RQ", "HNSW_FLAT", "HNSW_SQ", "HNSW_PQ", "HNSW_RQ"]:
    options = {"num_sub_vectors": 2, "num_bits": 4} if kind.endswith("PQ") else {}
    kinds.create_index("v", f"IVF_{kind}", name=kind, metric="dot" if "SQ" in kind else "l2", num_partitions=2, **options)
kinds.create_index("v", "IVF_PQ", name="early", num_partitions=1, num_sub_vectors=2, index_file_version="Legacy")

write("untrained", rows(0, 5)).create_index("v", "IVF_PQ", num_partitions=2, num_sub_vectors=2, train=False)

several = pa.ListArray.from_arrays(range(0, 301, 3), vectors(300))
write("multivector", pa.table({"v": several})).create_index("v", "IVF_FLAT", metric="cosine", num_partitions=2)
