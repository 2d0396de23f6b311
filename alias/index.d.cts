export * from "lance-ts/lancedb";
