"""Runs commands with pylance. Each line of input is [command, ...arguments], and each line of output its answer."""
import hashlib
import json
import sys
from datetime import timedelta

import lance
import pyarrow as pa
from lance import query as text

COMMANDS = {}
HELD = {}


def command(run):
    COMMANDS[run.__name__] = run
    return run


def dataset(uri):
    """The handle that `hold` has kept, once, and otherwise the newest version."""
    return HELD.pop(uri) if uri in HELD else lance.dataset(uri)


@command
def hold(uri):
    HELD[uri] = lance.dataset(uri)


def is_blob(field):
    return isinstance(field.type, pa.BaseExtensionType) or b"lance-encoding:blob" in (field.metadata or {})


def table_of(rows, schema):
    """A blob is given as its size and seed."""

    def column(field):
        values = [row.get(field.name) for row in rows]
        if not is_blob(field):
            return pa.array(values, field.type)
        values = [value and hashlib.shake_128(f"{value[0]}/{value[1]}".encode()).digest(value[0]) for value in values]
        return lance.blob_array(values) if isinstance(field.type, pa.BaseExtensionType) else pa.array(values, field.type)

    return pa.table([column(field) for field in schema], schema=schema)


@command
def create(uri, rows, version, stable, blobs, metadata=None):
    fields = [pa.field("id", pa.int64()), pa.field("n", pa.int64()), pa.field("s", pa.string())]
    if blobs:
        marked = pa.field("b", pa.large_binary(), metadata={"lance-encoding:blob": "true"})
        fields.append(lance.blob_field("b") if version == "2.2" else marked)
    table = table_of(rows, pa.schema(fields, metadata))
    lance.write_dataset(table, uri, data_storage_version=version, enable_stable_row_ids=stable)


@command
def configure(uri, config):
    dataset(uri).update_config(config)


@command
def append(uri, rows):
    table = dataset(uri)
    table.insert(table_of(rows, table.schema))


@command
def delete(uri, where):
    dataset(uri).delete(where)


@command
def update(uri, values, where):
    dataset(uri).update(values, where)


@command
def upsert(uri, rows):
    table = dataset(uri)
    table.merge_insert("id").when_matched_update_all().when_not_matched_insert_all().execute(table_of(rows, table.schema))


@command
def patch(uri, rows):
    """Rewrites only the columns that the rows have, in the fragments where they are."""
    table = dataset(uri)
    schema = pa.schema([table.schema.field(name) for name in rows[0]])
    table.merge_insert("id").when_matched_update_all().execute(table_of(rows, schema))


@command
def merge(uri, rows, options):
    """Takes the options of `Dataset.merge`. All rows have the same columns."""
    table = dataset(uri)
    builder = table.merge_insert(options["on"])
    if options.get("whenMatched", "update") == "update":
        builder = builder.when_matched_update_all(options.get("matchedWhere"))
    if options.get("whenMatched") == "delete":
        builder = builder.when_matched_delete()
    if options.get("whenNotMatched") != "skip":
        builder = builder.when_not_matched_insert_all()
    if options.get("whenNotMatchedBySource") == "delete":
        builder = builder.when_not_matched_by_source_delete(options.get("bySourceWhere"))
    counts = builder.execute(table_of(rows, pa.schema([field for field in table.schema if field.name in rows[0]])))
    return {name: counts[f"num_{name}_rows"] for name in ["inserted", "updated", "deleted"]}


@command
def add(uri, name, expression):
    dataset(uri).add_columns({name: expression} if expression else pa.field(name, pa.int64()))


@command
def drop(uri, name):
    dataset(uri).drop_columns([name])


@command
def rename(uri, name, new_name):
    dataset(uri).alter_columns({"path": name, "name": new_name})


@command
def tag(uri, name, version):
    dataset(uri).tags.create(name, version)


@command
def branch(uri, name, version):
    dataset(uri).create_branch(name, version)


@command
def restore(uri, version):
    lance.dataset(uri, version=version).restore()


@command
def compact(uri, rows_per_file, options=None):
    dataset(uri).optimize.compact_files(target_rows_per_fragment=rows_per_file, **(options or {}))


@command
def cleanup(uri):
    dataset(uri).cleanup_old_versions(timedelta(0), error_if_tagged_old_versions=False)


@command
def read(uri, version=None, system_columns=()):
    """Validates the table, and gives its column names and rows, with the digests of blobs."""
    table = lance.dataset(uri, version=version)
    table.validate()
    blobs = [field.name for field in table.schema if is_blob(field)]
    rows = table.to_table(columns=[name for name in table.schema.names if name not in blobs] + list(system_columns)).to_pylist()
    for name in blobs if rows else []:
        for row, file in zip(rows, table.take_blobs(name, indices=list(range(len(rows)))), strict=True):
            value = None if file is None else file.readall()
            row[name] = None if value is None else f"{len(value)}:{hashlib.sha256(value).hexdigest()}"
    return {"names": table.schema.names, "rows": rows}


@command
def column(uri, name):
    """The values of a column, from a scan of all columns."""
    return lance.dataset(uri).to_table().to_pydict()[name]


@command
def count_scanned(uri):
    return sum(batch.num_rows for batch in lance.dataset(uri).to_batches(batch_readahead=1, fragment_readahead=1))


@command
def create_packed(uri, spelling):
    field = pa.field("c", pa.struct([("a", pa.int32())]), metadata={"packed": spelling})
    lance.write_dataset(pa.table([[{"a": 1}]], schema=pa.schema([field])), uri, data_storage_version="2.0")


@command
def index(uri, column, kind):
    if kind.startswith("IVF"):
        dataset(uri).create_index(column, kind, num_partitions=2)
    else:
        dataset(uri).create_scalar_index(column, kind, **({"rows_per_zone": 16} if kind == "ZONEMAP" else {}))


@command
def index_vectors(uri, column, kind, options):
    dataset(uri).create_index(column, kind, **{"replace": True, "max_iters": 4, **options})


@command
def nearest(uri, vectors, options, where=None):
    """For each vector, the ids and distances that a search finds. Also the plan of the last."""
    table, hits = dataset(uri), []
    for vector in vectors:
        q = pa.array(vector, pa.uint8() if options.get("metric") == "hamming" else pa.float32())
        search = {"column": "vector", "q": q, "k": 10, **options}
        scanner = table.scanner(columns=["id", "_distance"], nearest=search, filter=where, prefilter=True)
        found = scanner.to_table().to_pydict()
        hits.append({"ids": found["id"], "distances": found["_distance"]})
    return {"hits": hits, "plan": scanner.explain_plan()}


@command
def index_text(uri, column, options):
    if "document_granularity" in options:
        options["document_granularity"] = text.DocumentGranularity(options["document_granularity"])
    dataset(uri).create_scalar_index(column, "INVERTED", **options)


@command
def rewrite_in_place(uri, rows):
    """Gives the first fragment a new file for the columns that the rows have."""
    table = dataset(uri)
    schema = pa.schema([table.schema.field(name) for name in rows[0]])
    fragment, fields = table.get_fragments()[0].update_columns(table_of(rows, schema), "id")
    operation = lance.LanceOperation.Update(updated_fragments=[fragment], fields_modified=fields)
    lance.LanceDataset.commit(uri, operation, read_version=table.version)


def text_query(query):
    """From a query of lance-ts. Its column is `s` unless it names one."""
    if isinstance(query, str):
        query = {"match": query}
    column = query.get("column", "s")
    if "match" in query:
        return text.MatchQuery(
            query["match"],
            column,
            boost=query.get("boost", 1),
            fuzziness=query.get("fuzziness", 0),
            max_expansions=query.get("maxExpansions", 50),
            operator=text.FullTextOperator(query.get("operator", "or").upper()),
            prefix_length=query.get("prefixLength", 0),
        )
    if "phrase" in query:
        return text.PhraseQuery(query["phrase"], column, slop=query.get("slop", 0))
    if "positive" in query:
        return text.BoostQuery(text_query(query["positive"]), text_query(query["negative"]), negative_boost=query.get("negativeBoost", 0.5))
    if "best" in query:
        parts = query["best"]
        return text.MultiMatchQuery(parts[0]["match"], [part["column"] for part in parts], boosts=[part.get("boost", 1) for part in parts])
    occurs = {"must": text.Occur.MUST, "should": text.Occur.SHOULD, "mustNot": text.Occur.MUST_NOT}
    return text.BooleanQuery([(occurs[key], text_query(part)) for key, parts in query.items() for part in parts])


@command
def search_text(uri, queries, k, where=None):
    """For each query, the ids and scores that it finds, and its plan."""
    table, hits = dataset(uri), []
    for query in queries:
        scanner = table.scanner(columns=["id", "_score"], full_text_query=text_query(query), limit=k, filter=where, prefilter=True)
        found = scanner.to_table().to_pydict()
        hits.append({"ids": found["id"], "scores": found["_score"], "plan": scanner.explain_plan()})
    return hits


@command
def index_statistics(uri, name):
    """Validates the table first."""
    table = dataset(uri)
    table.validate()
    found = table.stats.index_stats(name)
    return {"segments": found["num_indices"], "indexedRows": found["num_indexed_rows"], "unindexedRows": found["num_unindexed_rows"]}


@command
def drop_index(uri, name):
    dataset(uri).drop_index(name)


@command
def optimize_indices(uri, options=None):
    dataset(uri).optimize.optimize_indices(**(options or {}))


@command
def query(uri, options):
    """The ids that a scan finds, their distances if it has any, and its plan."""
    scanner = dataset(uri).scanner(columns=["id"], **options)
    found = scanner.to_table().to_pydict()
    return {"ids": found["id"], "distances": found.get("_distance"), "plan": scanner.explain_plan()}


@command
def index_scalars(uri, columns, kind):
    for name in columns:
        lance.dataset(uri).create_scalar_index(name, kind, name=f"{name}_idx", replace=True)


@command
def take_in(uri, source, how, columns=None):
    """Appends, upserts or patches the rows of another table, which may have values that JSON cannot carry."""
    table, rows = dataset(uri), lance.dataset(source).to_table(columns=columns)
    if how == "append":
        return table.insert(rows)
    merge = table.merge_insert("id").when_matched_update_all()
    (merge.when_not_matched_insert_all() if how == "upsert" else merge).execute(rows)


@command
def look_up(uri, filters):
    """For each filter, the ids of its rows and whether the plan has an index. Null if it is refused."""
    table = dataset(uri)

    def answer(where):
        try:
            scanner = table.scanner(columns=["id"], filter=where)
            return {"ids": sorted(scanner.to_table()["id"].to_pylist()), "isServed": "ScalarIndexQuery" in scanner.explain_plan()}
        except (ValueError, OSError):
            return None

    return [answer(where) for where in filters]


@command
def count(uri, where):
    return dataset(uri).count_rows(where)


@command
def select(uri, filters):
    """For each filter, the ids of its rows, or why it was refused."""
    table = dataset(uri)

    def ids(where):
        try:
            return table.to_table(columns=["id"], filter=where)["id"].to_pylist()
        except (ValueError, OSError) as error:
            return str(error)

    return [ids(where) for where in filters]


for line in sys.stdin:
    name, *arguments = json.loads(line)
    try:
        answer = {"result": COMMANDS[name](*arguments)}
    except BaseException as error:  # A panic in Rust is no Exception.
        answer = {"error": f"{type(error).__name__}: {error}"}
    print(json.dumps(answer), flush=True)
