// From storage options to a client of Azure Blob Storage.
import { invalidInput } from "../../base/errors.js";
import type { StorageOptions } from "../locate.js";
import type { AzureClientLike } from "./azure-sdk.js";
import { ACCOUNT_HOST, AZURE_OPTIONS, plainName } from "./option-names.js";
import { loadAzure, loadAzureIdentity } from "./sdk.js";
import { Settings } from "./settings.js";

export type AzureSettings = Settings<keyof typeof AZURE_OPTIONS.rules>;

/** Azurite's account, whose key is public. */
const EMULATOR = {
  account: "devstoreaccount1",
  key: "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==",
  origin: "http://127.0.0.1:10000",
};

const CLIENT_OPTIONS = { retryOptions: { maxTries: 1 } };

/** Hadoop's keys may end in the host of an account. Those of other accounts are dropped. */
export function azureSettings(options: StorageOptions = {}, hasOwnClient = false): AzureSettings {
  const general: Record<string, string> = {};
  const byAccount = new Map<string, Record<string, string>>();
  for (const [name, value] of Object.entries(options)) {
    const plain = plainName(name);
    const host = plain.startsWith(AZURE_OPTIONS.hadoopPrefix) ? ACCOUNT_HOST.exec(plain) : null;
    if (host) byAccount.set(host[1], { ...byAccount.get(host[1]), [plain.slice(0, host.index - 1)]: value });
    else general[name] = value;
  }
  const named = new Settings(AZURE_OPTIONS, general, hasOwnClient).text("account");
  const account = named ?? (byAccount.size === 1 ? [...byAccount.keys()][0] : "");
  return new Settings(AZURE_OPTIONS, { ...general, ...byAccount.get(account), account_name: account }, hasOwnClient);
}

/** Checks the settings at once, and gives the function that makes the client. */
export function clientFactory(settings: AzureSettings): () => Promise<AzureClientLike> {
  const connectionString = settings.text("connectionString");
  if (connectionString) {
    if (settings.text("endpoint")) throw settings.invalid("endpoint", "left out when there is a connection string");
    return async () => {
      const client = (await loadAzure()).BlobServiceClient.fromConnectionString(connectionString, CLIENT_OPTIONS);
      return forAccount(client, settings.text("account"));
    };
  }
  settings.requires("clientSecret", "clientId", "tenantId");
  if (!/^(SharedKey|SAS)$/i.test(settings.text("authType") ?? "SAS")) {
    throw settings.invalid("authType", "SharedKey or SAS. For OAuth, give azure_client_id and its companions");
  }
  const isEmulator = settings.flag("emulator");
  const account = settings.text("account") ?? (isEmulator ? EMULATOR.account : undefined);
  if (account === undefined || !/^[a-z\d-]+$/i.test(account)) {
    throw invalidInput("Azure needs the name of the account: set azure_storage_account_name, or use an abfss URI");
  }
  const domain = settings.flag("fabric") ? "fabric.microsoft.com" : "core.windows.net";
  const usualUrl = isEmulator ? `${EMULATOR.origin}/${account}` : `https://${account}.blob.${domain}`;
  const url = settings.url("endpoint") ?? usualUrl;
  const [isAnonymous, sas] = [settings.flag("anonymous"), settings.text("sas")];
  const key = settings.text("key") ?? (isEmulator && !sas ? EMULATOR.key : undefined);

  return async () => {
    const { BlobServiceClient, StorageSharedKeyCredential } = await loadAzure();
    if (isAnonymous) return new BlobServiceClient(url, undefined, CLIENT_OPTIONS);
    if (key) return new BlobServiceClient(url, new StorageSharedKeyCredential(account, key), CLIENT_OPTIONS);
    if (sas) return new BlobServiceClient(`${url}?${sas.replace(/^\?/, "")}`, undefined, CLIENT_OPTIONS);
    return new BlobServiceClient(url, await tokenCredential(settings), CLIENT_OPTIONS);
  };
}

/** A connection string from the environment must not lead a URI to a container of the same name in another account. */
function forAccount(client: AzureClientLike, account: string | undefined): AzureClientLike {
  if (!account || Reflect.get(client, "accountName") === account) return client;
  throw invalidInput(`The Azure connection string is not for the account ${account}`);
}

async function tokenCredential(settings: AzureSettings): Promise<object> {
  const token = settings.text("token");
  if (token) return { getToken: async (): Promise<object> => ({ token, expiresOnTimestamp: Date.now() + 3_600_000 }) };
  const identity = await loadAzureIdentity();
  const [tenantId, clientId] = [settings.text("tenantId"), settings.text("clientId")];
  const [secret, tokenFilePath] = [settings.text("clientSecret"), settings.text("tokenFile")];
  const [objectId, resourceId] = [settings.text("objectId"), settings.text("resourceId")];
  if (tenantId && clientId && secret) return new identity.ClientSecretCredential(tenantId, clientId, secret);
  if (tokenFilePath) return new identity.WorkloadIdentityCredential({ tenantId, clientId, tokenFilePath });
  if (settings.flag("useCli")) return new identity.AzureCliCredential({ tenantId });
  if (objectId || resourceId) return new identity.ManagedIdentityCredential({ objectId, resourceId });
  return new identity.DefaultAzureCredential({ tenantId, managedIdentityClientId: clientId });
}
