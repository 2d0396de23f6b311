"""Embeds definitions from Princeton's WordNet with all-MiniLM-L6-v2. Usage: embed.py FOLDER

Writes rows.arrow and queries.arrow, each with id, text and vector. No query is among the rows.
"""
import os
import random
import sys
from pathlib import Path

import numpy as np
import onnxruntime
import pyarrow as pa
from huggingface_hub import hf_hub_download
from tokenizers import Tokenizer

MODEL = "Xenova/all-MiniLM-L6-v2"
ROWS, QUERIES, BATCH = 100_000, 500, 128


def definitions():
    folder = Path(os.environ.get("WORDNET", "/usr/share/wordnet"))
    found = set()
    for part in ("noun", "verb", "adj", "adv"):
        for line in (folder / f"data.{part}").read_text().splitlines():
            if " | " in line:
                found.add(line.split(" | ", 1)[1].strip())
    return random.Random(1).sample(sorted(found), ROWS + QUERIES)


def embed(texts):
    tokenizer = Tokenizer.from_file(hf_hub_download(MODEL, "tokenizer.json"))
    tokenizer.enable_padding()
    tokenizer.enable_truncation(128)
    session = onnxruntime.InferenceSession(hf_hub_download(MODEL, "onnx/model.onnx"))
    vectors = np.empty((len(texts), 384), np.float32)
    # Texts of a like length need little padding.
    order = sorted(range(len(texts)), key=lambda i: len(texts[i]))
    for start in range(0, len(order), BATCH):
        rows = order[start : start + BATCH]
        encoded = tokenizer.encode_batch([texts[i] for i in rows])
        ids = np.array([one.ids for one in encoded])
        mask = np.array([one.attention_mask for one in encoded])
        states = session.run(None, {"input_ids": ids, "attention_mask": mask, "token_type_ids": np.zeros_like(ids)})[0]
        sums = (states * mask[:, :, None]).sum(axis=1)
        vectors[rows] = sums / np.linalg.norm(sums, axis=1, keepdims=True)
    return vectors


def main():
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
    onnxruntime.disable_telemetry_events()
    folder, texts = Path(sys.argv[1]), definitions()
    vectors = pa.FixedSizeListArray.from_arrays(embed(texts).ravel(), 384)
    table = pa.table({"id": pa.array(range(len(texts)), pa.int32()), "text": texts, "vector": vectors})
    folder.mkdir(parents=True, exist_ok=True)
    for name, part in (("queries", table.slice(ROWS)), ("rows", table.slice(0, ROWS))):
        with pa.ipc.new_file(folder / f"{name}.arrow", table.schema) as writer:
            writer.write_table(part, 10_000)


main()
