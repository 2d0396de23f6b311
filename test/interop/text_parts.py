"""The native side of text-parts.test.ts. Takes a job's name and a JSON file with its arguments, and prints JSON."""

import json
import sys
import unicodedata
from pathlib import Path

import lance
import pyarrow as pa
from lance.file import LanceFileReader, LanceFileWriter
from lance.query import MatchQuery


def tokenize(texts, settings):
    return [
        [" ".join(f"{token.position}:{token.text}" for token in lance.tokenize(text, **options)) for text in texts]
        for options in settings
    ]


def characters():
    return [chr(code) for code in range(0x110000) if unicodedata.category(chr(code)) not in ("Cn", "Co", "Cs")]


def build(uri, texts, options):
    """Builds an index, and gives the metadata and the columns of each of its files."""
    dataset = lance.write_dataset(pa.table({"text": texts}), uri)
    dataset.create_scalar_index("text", "INVERTED", num_workers=1, **options)
    files = {}
    for path in Path(uri).glob("_indices/*/*.lance"):
        reader = LanceFileReader(str(path))
        metadata = {key.decode(): value.decode() for key, value in (reader.metadata().schema.metadata or {}).items()}
        files[path.stem.split("_")[-1]] = {**metadata, **reader.read_all().to_table().to_pydict()}
    return files


def search_with_dictionary(uri, fst, queries):
    """Puts another dictionary into an index, and gives the rows that each query then finds."""
    (path,) = Path(uri).glob("_indices/*/*_tokens.lance")
    table = LanceFileReader(str(path)).read_all().to_table()
    path.unlink()
    with LanceFileWriter(str(path)) as writer:
        writer.write_batch(table.set_column(0, table.field(0), pa.array([bytes.fromhex(fst)], pa.large_binary())))
    # The manifest has the old size of the file, so commit an entry without sizes.
    dataset = lance.dataset(uri)
    (old,) = dataset.read_transaction(dataset.version).operation.new_indices
    new = lance.Index(old.uuid, old.name, old.fields, old.dataset_version, old.fragment_ids, old.index_version)
    new.index_details = old.index_details
    lance.LanceDataset.commit(uri, lance.LanceOperation.CreateIndex([new], [old]), read_version=dataset.version)
    dataset = lance.dataset(uri)
    found = [
        dataset.to_table(["text", "_score"], full_text_query=MatchQuery(text, "text", fuzziness=distance))
        for text, distance in queries
    ]
    return [sorted(rows["text"].to_pylist()) for rows in found]


if __name__ == "__main__":
    job = {"tokenize": tokenize, "characters": characters, "build": build, "search": search_with_dictionary}[sys.argv[1]]
    print(json.dumps(job(*json.loads(Path(sys.argv[2]).read_text("utf-8"))), default=bytes.hex))
