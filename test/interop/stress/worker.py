"""Appends with pylance as worker.mjs does. Arguments: the table, the file that stops it, and the first id."""
import itertools
import os
import sys

import lance
import pyarrow as pa

uri, stop_file, first = sys.argv[1:]
for row_id in itertools.count(int(first)):
    if os.path.exists(stop_file):
        break
    try:
        rows = pa.table({"id": pa.array([row_id], pa.int32())})
        lance.write_dataset(rows, lance.dataset(uri), mode="append")
        outcome = "ok"
    except (OSError, ValueError, RuntimeError) as error:
        outcome = type(error).__name__
    print(row_id, outcome, flush=True)
