// Mastra's vector store and its storage of threads, loaded as CommonJS.
const { LanceStorage, LanceVectorStore } = require("@mastra/lance");

const [uri] = process.argv.slice(2);
// Mastra prints the schema with each insert.
console.info = () => {};
const vectorOf = (i) => Array.from({ length: 16 }, (_, j) => Math.sin((i + 1) * (j + 1)));

async function vectors() {
  const store = await LanceVectorStore.create(uri);
  const tableName = "chunks";
  const numbers = Array.from({ length: 300 }, (_, i) => i);
  await store.createTable(tableName, [{ id: "first", vector: vectorOf(0), metadata_kind: "", metadata_n: 0 }]);
  await store.upsert({
    tableName,
    ids: numbers.map((i) => `v${i}`),
    vectors: numbers.map(vectorOf),
    metadata: numbers.map((n) => ({ kind: n % 2 ? "odd" : "even", n })),
  });
  await store.createIndex({ tableName, indexName: "vector", dimension: 16 });
  const query = async (i, filter) =>
    (await store.query({ tableName, queryVector: vectorOf(i), topK: 1, filter, includeAllColumns: true })).map(
      ({ id, metadata }) => ({ id, ...metadata }),
    );
  const result = {
    index: await store.describeIndex({ indexName: (await store.listIndexes())[0] }),
    nearest: await query(7),
    filtered: await query(7, { kind: { $regex: "^ev" }, n: { $in: [7, 8] } }),
  };
  await store.deleteVector({ indexName: "vector", id: "v7" });
  result.deleted = await query(7, { n: 7 });
  await store.createTable("single", [{ id: "a", vector: vectorOf(1), embedding: vectorOf(1), metadata_n: 1 }]);
  await store.updateVector({ indexName: "embedding", id: "a", update: { metadata: { n: 2 } } });
  return result;
}

async function threads() {
  const storage = await LanceStorage.create("test", uri);
  await storage.init();
  // Finds the tables there, and tells that by the words of the error.
  await (await LanceStorage.create("again", uri)).init();
  const createdAt = new Date("2024-05-06T07:08:09Z");
  for (const id of ["t1", "t2"])
    await storage.saveThread({
      thread: { id, resourceId: "r", title: id, createdAt, updatedAt: createdAt, metadata: { a: 1 } },
    });
  const content = { format: 2, parts: [{ type: "text", text: "it's here" }] };
  await storage.saveMessages({
    format: "v2",
    messages: [{ id: "m", threadId: "t1", resourceId: "r", role: "user", createdAt, content }],
  });
  await storage.updateThread({ id: "t1", title: "renamed", metadata: { b: 2 } });
  await storage.deleteThread({ threadId: "t2" });
  const left = await storage.getThreadsByResourceId({ resourceId: "r" });
  const messages = await storage.getMessages({ threadId: "t1", format: "v2" });
  return {
    threads: left.map(({ id, title, metadata, createdAt }) => ({ id, title, metadata, createdAt })),
    messages: messages.map((message) => message.content.parts[0].text),
  };
}

(async () => console.log(JSON.stringify({ ...(await vectors()), ...(await threads()) })))();
