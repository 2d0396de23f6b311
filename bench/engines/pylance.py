"""worker.mjs for pylance. Usage: pylance.py TASK."""
import hashlib
import json
import resource
import subprocess
import sys
import time

import lance
import numpy
import pyarrow as pa
import pyarrow.compute as pc

task = json.loads(sys.argv[1])
options = task.get("storageOptions")
data = pa.ipc.open_file(pa.OSFile(task["input"])).read_all() if task["kind"] in ("write", "appends") else None


def digest(tables):
    parts = []
    for column in pa.concat_tables(tables).columns:
        array, lengths = column.combine_chunks(), b""
        if pa.types.is_string(array.type) or pa.types.is_large_string(array.type):
            lengths = pc.binary_length(array).to_numpy().astype(numpy.int32).tobytes()
            values = "".join(array.to_pylist()).encode()
        else:
            values = (array.flatten() if pa.types.is_fixed_size_list(array.type) else array).to_numpy(zero_copy_only=False).tobytes()
        parts += [hashlib.sha1(values).hexdigest(), hashlib.sha1(lengths).hexdigest()]
    return hashlib.sha1("".join(parts).encode()).hexdigest()


def step(uri):
    kind = task["kind"]
    if kind == "cold":
        subprocess.run([sys.executable, "-c", "import lance, sys; lance.dataset(sys.argv[1]).to_table(limit=10)", uri], check=True)
    elif data is not None:
        dataset = lance.write_dataset(data, uri, storage_options=options)
        for _ in range(task.get("count", 0)):
            dataset.insert(data)
    else:
        dataset = lance.dataset(uri, storage_options=options)
        if kind == "merge":
            rows = task["rows"]
            schema = pa.schema([field for field in dataset.schema if field.name in rows[0]])
            builder = dataset.merge_insert(task["on"]).when_matched_update_all().when_not_matched_insert_all()
            builder.execute(pa.Table.from_pylist(rows, schema))
            return None
        if kind == "takes":
            return [dataset.take([offset]) for offset in task["offsets"]]
        if kind == "nearest":
            return [dataset.to_table(nearest={"column": "vector", "q": task["vector"], "k": 10}).select(["id", "vector"])]
        return [dataset.to_table(filter=task.get("filter"))]


for line in sys.stdin:
    start, cpu_at_start = time.perf_counter(), time.process_time()
    tables = step(line.strip())
    ms = 1000 * (time.perf_counter() - start)
    cpu_ms = 1000 * (time.process_time() - cpu_at_start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(json.dumps({"ms": ms, "cpuMs": cpu_ms, "peakMB": peak, **({"digest": digest(tables)} if tables else {})}), flush=True)
    del tables
