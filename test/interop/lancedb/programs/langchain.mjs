// LangChain's vector store, as its users write it. It cannot update or delete, so they do that through its table.
import { connect } from "@lancedb/lancedb";
import { LanceDB } from "@langchain/community/vectorstores/lancedb";

const [uri] = process.argv.slice(2);
const embed = (text) => [..."aeiou"].map((vowel) => text.split(vowel).length - 1);
const embeddings = { embedQuery: async (text) => embed(text), embedDocuments: async (texts) => texts.map(embed) };
const found = async (store, text, k) =>
  (await store.similaritySearch(text, k)).map(({ pageContent, metadata }) => [
    pageContent,
    metadata.n,
    metadata._distance,
  ]);

const texts = ["banana", "cheese", "kiwi"];
const first = await LanceDB.fromTexts(
  texts,
  texts.map((_, n) => ({ n })),
  embeddings,
  { uri, tableName: "fruit" },
);
await first.addDocuments([{ pageContent: "papaya salad", metadata: { n: 3 } }]);
const stored = await found(first, "alabama", 2);

const table = await (await connect(uri)).openTable("fruit");
await table.update({ values: { n: 9 }, where: "text = 'papaya salad'" });
await table.delete("text = 'banana'");
const changed = await found(new LanceDB(embeddings, { table }), "alabama", 1);

await LanceDB.fromTexts(["home"], { n: 0 }, embeddings);
console.log(JSON.stringify({ stored, changed }));
