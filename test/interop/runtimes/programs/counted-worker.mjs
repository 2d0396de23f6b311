// The example Worker, with its requests to R2 counted, and with a way to run its schedule.
import example from "./worker.mjs";

let requests = 0;
let counted;

function counting(bucket) {
  const counter = (name) => [
    name,
    (...args) => {
      requests++;
      return bucket[name](...args);
    },
  ];
  return Object.fromEntries(["head", "get", "put", "delete", "list", "createMultipartUpload"].map(counter));
}

export default {
  async fetch(request, env) {
    // To the cache, another binding is another bucket.
    if (!counted || request.url.endsWith("?cold")) counted = { BUCKET: counting(env.BUCKET) };
    const before = requests;
    const response = request.url.endsWith("/scheduled")
      ? Response.json((await example.scheduled({}, counted)) ?? null)
      : await example.fetch(request, counted);
    response.headers.set("requests", String(requests - before));
    return response;
  },
};
