// The exports of `@lancedb/lancedb` that lance-ts lacks. They exist so that a module which imports one still loads.
import { lacking, notSupported } from "./errors.js";

/** Throws when it is called, with `new` or without. */
function refusing(name: string): (...args: unknown[]) => never {
  return function refuse() {
    throw notSupported(name);
  };
}

export const connectCatalog = lacking("connectCatalog");
export const blob = refusing("blob");
export const BlobFile = refusing("BlobFile");
export const Catalog = refusing("Catalog");
export const HeaderProvider = refusing("HeaderProvider");
export const instrumentLanceDbMetrics = refusing("instrumentLanceDbMetrics");
export const MaterializedView = refusing("MaterializedView");
export const NativeJsHeaderProvider = refusing("NativeJsHeaderProvider");
export const OAuthHeaderProvider = refusing("OAuthHeaderProvider");
export const OAuthSession = refusing("OAuthSession");
export const permutationBuilder = refusing("permutationBuilder");
export const PermutationBuilder = refusing("PermutationBuilder");
export const RecordBatchIterator = refusing("RecordBatchIterator");
export const Scannable = refusing("Scannable");
export const StaticHeaderProvider = refusing("StaticHeaderProvider");

// These name settings of LanceDB Cloud, whose connections are refused.
export const ClientAuthMethod = {
  None: "none",
  ClientSecretBasic: "client_secret_basic",
  ClientSecretPost: "client_secret_post",
} as const;
export const OAuthFlowType = {
  ClientCredentials: "client_credentials",
  AuthorizationCode: "authorization_code",
  DeviceCode: "device_code",
  AzureManagedIdentity: "azure_managed_identity",
} as const;
