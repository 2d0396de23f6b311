// The version that manifests and `--version` give.

/** Of this package. A test holds it equal to the one in package.json. */
export const VERSION = "0.1.0";
