"""pylance's side of sharded tables. Takes a JSON list of [command, ...arguments], and prints their results."""
import json
import sys

import lance
import pyarrow as pa
from lance.mem_wal import evaluate_sharding_spec


def sharding(column, buckets):
    return dict(bucket_column=column, num_buckets=buckets) if buckets else dict(identity_column=column)


def shards(uri):
    """The spec, and the shards that each fragment holds."""
    table = lance.dataset(uri)
    table.validate()
    details = table.mem_wal_index_details()
    del details["dir_id"]  # Random for each table, and optional.
    spec = details["sharding_specs"][0]
    column = table.schema.names[spec["fields"][0]["source_ids"][0]]

    def shards_in(fragment):
        found = (evaluate_sharding_spec(batch, spec, table.lance_schema) for batch in fragment.to_batches(columns=[column]))
        return sorted({str(shard) for batch in found for shard in batch[0].to_pylist()})

    return {"details": details, "fragments": [shards_in(fragment) for fragment in table.get_fragments()]}


def twin(uri, copy, column, buckets):
    """Makes an empty table with the columns of another, and shards it."""
    table = lance.write_dataset(lance.dataset(uri).schema.empty_table(), copy)
    table.initialize_mem_wal(**sharding(column, buckets))


def append(uri, source):
    lance.write_dataset(lance.dataset(source).to_table(), uri, mode="append")


def typed_rows(uri):
    """Of a table that has the columns of the Spark job `typed`."""
    table = lance.dataset(uri)
    rows = table.to_table(columns=["id", "Vec", "text", "tags"]).to_pylist()
    for offset, row in enumerate(rows):
        blobs = table.take_blobs("content", indices=[offset])
        row["size"] = len(blobs[0].read()) if blobs and blobs[0] else 0
    return {"types": {field.name: str(field.type) for field in table.schema}, "rows": sorted(rows, key=lambda row: row["id"])}


def typed_table(uri):
    """Makes a sharded table with such columns, and one row."""
    columns = {
        "id": pa.array([100], pa.int32()),
        "Vec": pa.array([[100, 0.5]], pa.list_(pa.float32(), 2)),
        "content": lance.blob_array([b"b" * 300_000]),
        "text": pa.array(["text 100"], pa.large_string()),
        "tags": pa.array([[("k", 100)]], pa.map_(pa.string(), pa.int64())),
        "at": pa.array([100_000_000], pa.timestamp("us", "UTC")),
    }
    lance.write_dataset(pa.table(columns), uri, data_storage_version="2.2").initialize_mem_wal(**sharding("id", 4))


print(json.dumps([globals()[name](*arguments) for name, *arguments in json.loads(sys.argv[1])]))
