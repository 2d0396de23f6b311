// All of the main entry point, for the size of its bundle.
export * from "lance-ts";
