import * as all from "lance-ts/lancedb";

export * from "lance-ts/lancedb";
// The native package is CommonJS, so it can be imported as a default too.
export default all;
