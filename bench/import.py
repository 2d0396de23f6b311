"""The other side of import.mjs. Usage: import.py FILE TABLE, or import.py --to-parquet CSV PARQUET"""
import importlib
import sys


def read(path):
    if path.endswith(".parquet"):
        return importlib.import_module("pyarrow.parquet").read_table(path)
    if path.endswith(".csv"):
        return importlib.import_module("pyarrow.csv").read_csv(path)
    return importlib.import_module("pyarrow.json").read_json(path)


if sys.argv[1] == "--to-parquet":
    importlib.import_module("pyarrow.parquet").write_table(read(sys.argv[2]), sys.argv[3])
else:
    import lance

    lance.write_dataset(read(sys.argv[1]), sys.argv[2])
