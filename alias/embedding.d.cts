export * from "lance-ts/lancedb/embedding";
