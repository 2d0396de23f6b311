// An Azure connection string as separate storage options, so that some of them can be replaced.
import type { StorageOptions } from "../locate.js";

/** Options that the string does not set are absent. */
export function splitConnectionString(text: string): StorageOptions {
  const parts = new Map(
    [...text.matchAll(/([a-z]+)=([^;]*)/gi)].map(([, name, value]) => [name.toLowerCase(), value.trim()]),
  );
  if (parts.get("usedevelopmentstorage") === "true") return { use_emulator: "true" };
  const named = parts.get("blobendpoint");
  // A string with a SAS has its account only in the endpoint: first in the host, or else in the path of an emulator.
  const inEndpoint = /\/\/([a-z\d]+)\.blob\.|\/\/[^/]+\/([a-z\d]+)/i.exec(named ?? "");
  const account = parts.get("accountname") ?? inEndpoint?.[1] ?? inEndpoint?.[2];
  const [protocol = "https", suffix] = [parts.get("defaultendpointsprotocol"), parts.get("endpointsuffix")];
  const options = Object.entries({
    azure_storage_account_name: account,
    azure_storage_endpoint: named ?? (suffix && `${protocol}://${account}.blob.${suffix}`),
    azure_storage_account_key: parts.get("accountkey"),
    azure_storage_sas_token: parts.get("sharedaccesssignature"),
  });
  return Object.fromEntries(options.flatMap(([name, value]) => (value ? [[name, value]] : [])));
}
