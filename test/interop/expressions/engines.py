"""Evaluates expressions with Spark or with pylance. Each line of input is [command, ...arguments], as for peer.py."""
import base64
import functools
import json
import logging
import os
import sys
import tempfile

import pyarrow as pa

ROWS = []
FOLDER = tempfile.TemporaryDirectory()


def load(path):
    table = pa.ipc.open_stream(open(path, "rb").read()).read_all()
    ROWS[:] = [table.take([row]) for row in range(len(table))]
    ROWS.append(table)
    view.cache_clear()
    dataset.cache_clear()


def stream_of(column):
    """One column as Arrow IPC, without the view types that Arrow JS lacks."""
    plain = {pa.string_view(): pa.string(), pa.binary_view(): pa.binary(), pa.list_(pa.string_view()): pa.list_(pa.string())}
    table, sink = pa.table({"v": column.cast(plain[column.type]) if column.type in plain else column}), pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema) as writer:
        writer.write_table(table)
    return {"arrow": base64.b64encode(sink.getvalue()).decode()}


@functools.cache
def spark():
    from pyspark.sql import SparkSession

    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="localhost")
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.warehouse.dir": FOLDER.name,
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    }
    session = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    # PySpark logs each error that it raises.
    logging.disable()
    return session


@functools.cache
def view(row):
    """Row -1 is all rows."""
    from pyspark.sql.pandas.types import from_arrow_schema

    name = f"rows_{row + 1}"
    spark().createDataFrame(ROWS[row], from_arrow_schema(ROWS[row].schema, True)).createOrReplaceTempView(name)
    return name


def with_spark(row, texts):
    """All in one query. If that fails, each half on its own."""
    from pyspark.errors import AnalysisException

    try:
        items = ", ".join(f"{text} AS v{i}" for i, text in enumerate(texts))
        query = spark().sql(f"SELECT {items} FROM {view(row)}")
        # A job costs far more than a plan, and the plan already evaluates a local table.
        query._jdf.queryExecution().optimizedPlan()
        return [stream_of(column) for column in query.toArrow().columns]
    except Exception as error:
        if len(texts) == 1:
            return [{"refused" if isinstance(error, AnalysisException) else "failed": str(error)[:200]}]
        half = len(texts) // 2
        return with_spark(row, texts[:half]) + with_spark(row, texts[half:])


def spark_parses(statements):
    def parses(statement):
        try:
            return bool(spark()._jsparkSession.sessionState().sqlParser().parsePlan(statement))
        except Exception:
            return False

    return [parses(statement) for statement in statements]


@functools.cache
def dataset(row):
    import lance

    return lance.write_dataset(ROWS[row], tempfile.mkdtemp(dir=FOLDER.name))


def with_pylance(row, texts, as_filter=False):
    def evaluate(text):
        try:
            if as_filter:
                return stream_of(pa.array([dataset(row).count_rows(text) == 1]))
            return stream_of(dataset(row).to_table(columns={"flag": "flag", "v": text})["v"])
        except BaseException as error:  # A panic in Rust is no Exception.
            is_planning = any(words in str(error) for words in ["Invalid user input", "upport", "not implemented", "coercion failed"])
            return {"refused" if is_planning else "failed": str(error)[:200]}

    return [evaluate(text) for text in texts]


for line in sys.stdin:
    name, *arguments = json.loads(line)
    print(json.dumps({"result": globals()[name](*arguments)}), flush=True)
