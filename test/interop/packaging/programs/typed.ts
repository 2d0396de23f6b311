// Compiles only if every entry point has its types, and rows have theirs.
import { type Table, tableToIPC } from "apache-arrow";
import { type Dataset, LocalStore, openDataset, type Row, type ToArrayOptions, writeDataset } from "lance-ts";
import { AzureStore } from "lance-ts/azure";
import { connect } from "lance-ts/catalog";
import { verify } from "lance-ts/conformance";
import { GcsStore } from "lance-ts/gcs";
import { OpfsStore } from "lance-ts/opfs";
import { S3Store } from "lance-ts/s3";
import { readCsv } from "lance-ts/sources";

interface Doc {
  id: bigint;
  text: string;
}

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
const typeOf = <A>(_: A) => ({ is: <B>(..._proof: Same<A, B> extends true ? [] : [never]) => {} });

export async function main(options: ToArrayOptions) {
  const docs = await openDataset<Doc>("t", { store: new LocalStore("data") });
  typeOf(await docs.toArray()).is<Doc[]>();
  typeOf(await (await docs.delete("id = 1")).toArray({ vectors: "array" })).is<Doc[]>();
  typeOf(await docs.toArray({ columns: ["id", "_rowid"] })).is<{ id: bigint; _rowid: unknown }[]>();
  typeOf(await docs.toArray(options)).is<Partial<Doc>[]>();
  typeOf(await (await docs.dropColumns<Pick<Doc, "id">>("text")).toArray()).is<{ id: bigint }[]>();
  typeOf(await (await (await connect("db")).openTable<Doc>("t")).toArray()).is<Doc[]>();
  // @ts-expect-error The type of a row is not any.
  typeOf(await docs.toArray()).is<{ other: number }[]>();

  const plain: Dataset = await writeDataset("t", readCsv("a.csv"));
  typeOf(await plain.toArray({ columns: ["id"] })).is<Row[]>();
  await openDataset("t", { store: new OpfsStore("tables") });
  const table: Table = await plain.toArrow();
  return [tableToIPC(table), await plain.append(table), verify, S3Store, GcsStore, AzureStore];
}
