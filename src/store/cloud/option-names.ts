// The storage options of each service. The first spelling of each is the one that messages use.

export interface OptionRule {
  /** In lower case. Those with the service's prefix are also read from the environment, in upper case. */
  readonly names: readonly string[];
  /** "request" applies to the user's own client too. The others shape a client, and a "secret" is never printed. */
  readonly kind: "request" | "client" | "credential" | "secret";
}

export interface Vocabulary<Key extends string> {
  readonly service: string;
  readonly prefix: string;
  readonly hadoopPrefix: string;
  readonly rules: Readonly<Record<Key, OptionRule>>;
  /** Credentials that the SDK finds in the environment by itself, in its own order of precedence. */
  readonly leftToSdk: RegExp;
}

function rule(kind: OptionRule["kind"], names: string): OptionRule {
  return { kind, names: names.split(" ") };
}

export function plainName(name: string): string {
  return name.toLowerCase().replace(/^spark\.hadoop\./, "");
}

export function isCredential({ kind }: OptionRule): boolean {
  return kind === "credential" || kind === "secret";
}

/** The host of an account, in the public cloud, the national ones or Fabric. It captures the account and the domain. */
export const ACCOUNT_HOST =
  /([a-z\d-]+)\.(?:blob|dfs)\.(core\.windows\.net|core\.chinacloudapi\.cn|core\.usgovcloudapi\.net|fabric\.microsoft\.com)$/;

export const COMMON_RULES = {
  allowHttp: rule("request", "allow_http aws_allow_http azure_allow_http google_allow_http"),
  timeout: rule("request", "request_timeout timeout"),
  maxRetries: rule("request", "client_max_retries"),
};

/** These tune another implementation. They change neither what is stored, nor where, nor who may read it. */
export const TUNING =
  /^(download_retry_count|client_retry_timeout|connect_timeout|user_agent|pool_\w+|http[12]_\w+|(azure_|aws_)?disable_tagging|fs\.\w+\.(impl|impl\.disable\.cache|connection\.(maximum|timeout|establish\.timeout)|threads\.\w+|fast\.upload[\w.]*|multipart\.(size|threshold)|block\.size|buffer\.dir|attempts\.maximum|retry\.[\w.]+|committer\.[\w.]+|project\.id))$/;

export const S3_OPTIONS = {
  service: "S3",
  prefix: "aws_",
  hadoopPrefix: "fs.s3a.",
  leftToSdk: /^aws_(access_key_id|secret_access_key|session_token|profile)$/,
  rules: {
    accessKeyId: rule("secret", "aws_access_key_id access_key_id fs.s3a.access.key"),
    secretAccessKey: rule("secret", "aws_secret_access_key secret_access_key fs.s3a.secret.key"),
    sessionToken: rule("secret", "aws_session_token session_token aws_token token fs.s3a.session.token"),
    profile: rule("credential", "aws_profile profile"),
    anonymous: rule("credential", "aws_skip_signature skip_signature"),
    region: rule("client", "aws_region region fs.s3a.endpoint.region"),
    defaultRegion: rule("client", "aws_default_region default_region"),
    endpoint: rule("client", "aws_endpoint_url_s3 aws_endpoint_url aws_endpoint endpoint_url endpoint fs.s3a.endpoint"),
    virtualHosted: rule("client", "aws_virtual_hosted_style_request virtual_hosted_style_request"),
    pathStyle: rule("client", "fs.s3a.path.style.access"),
    tls: rule("client", "fs.s3a.connection.ssl.enabled"),
    express: rule("request", "aws_s3_express s3_express"),
    requesterPays: rule("request", "aws_request_payer request_payer fs.s3a.requester.pays.enabled"),
    encryption: rule(
      "request",
      "aws_server_side_encryption server_side_encryption fs.s3a.encryption.algorithm fs.s3a.server-side-encryption-algorithm",
    ),
    kmsKeyId: rule(
      "request",
      "aws_sse_kms_key_id sse_kms_key_id fs.s3a.encryption.key fs.s3a.server-side-encryption.key",
    ),
    bucketKey: rule("request", "aws_sse_bucket_key_enabled sse_bucket_key_enabled"),
    checksum: rule("request", "aws_checksum_algorithm checksum_algorithm"),
    checksumCalculation: rule("client", "aws_request_checksum_calculation"),
  },
} satisfies Vocabulary<string>;

export const GCS_OPTIONS = {
  service: "Google Cloud Storage",
  prefix: "google_",
  hadoopPrefix: "fs.gs.",
  leftToSdk: /^google_application_credentials$/,
  rules: {
    keyFile: rule(
      "secret",
      "google_service_account service_account google_service_account_path service_account_path fs.gs.auth.service.account.json.keyfile",
    ),
    key: rule("secret", "google_service_account_key service_account_key"),
    credentialsFile: rule("secret", "google_application_credentials application_credentials"),
    token: rule("secret", "google_storage_token google_bearer_token"),
    anonymous: rule("credential", "google_skip_signature skip_signature"),
    serviceAccounts: rule("client", "fs.gs.auth.service.account.enable"),
    endpoint: rule("client", "google_base_url base_url endpoint fs.gs.storage.root.url"),
  },
} satisfies Vocabulary<string>;

export const AZURE_OPTIONS = {
  service: "Azure",
  prefix: "azure_",
  hadoopPrefix: "fs.azure.",
  leftToSdk: /^azure_(client_id|client_secret|tenant_id|federated_token_file)$/,
  rules: {
    account: rule("client", "azure_storage_account_name account_name"),
    key: rule(
      "secret",
      "azure_storage_account_key azure_storage_access_key azure_storage_master_key account_key access_key master_key fs.azure.account.key",
    ),
    sas: rule("secret", "azure_storage_sas_token azure_storage_sas_key sas_token sas_key fs.azure.sas.fixed.token"),
    token: rule("secret", "azure_storage_token bearer_token token"),
    connectionString: rule("secret", "azure_storage_connection_string connection_string"),
    clientId: rule("credential", "azure_client_id azure_storage_client_id client_id"),
    clientSecret: rule("secret", "azure_client_secret azure_storage_client_secret client_secret"),
    tenantId: rule("credential", "azure_tenant_id azure_storage_tenant_id tenant_id"),
    tokenFile: rule("credential", "azure_federated_token_file federated_token_file"),
    objectId: rule("credential", "azure_object_id object_id"),
    resourceId: rule("credential", "azure_msi_resource_id msi_resource_id"),
    useCli: rule("credential", "azure_use_azure_cli use_azure_cli"),
    anonymous: rule("credential", "azure_skip_signature skip_signature"),
    authType: rule("client", "fs.azure.account.auth.type"),
    endpoint: rule("client", "azure_storage_endpoint azure_endpoint endpoint"),
    emulator: rule("client", "azure_storage_use_emulator object_store_use_emulator use_emulator"),
    fabric: rule("client", "azure_use_fabric_endpoint use_fabric_endpoint"),
  },
} satisfies Vocabulary<string>;
