import * as all from "lance-ts/lancedb/embedding";

export * from "lance-ts/lancedb/embedding";
// The native package is CommonJS, so it can be imported as a default too.
export default all;
