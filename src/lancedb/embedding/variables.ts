// The values of `$var:name` in the options of embedding functions.

export const variables = new Map<string, string>();
