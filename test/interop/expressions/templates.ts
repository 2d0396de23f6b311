// Every function, operator and cast that we offer, as templates such as int`abs(${int})`.
//
// The tag is the kind of the result. A slot is a kind, a list of kinds, or a list of texts to pick from.
import { type Engine, KINDS, quoted } from "./values.js";

export type KindName = keyof typeof KINDS | "other";
export type Slot = Tag | readonly Tag[] | readonly string[];

export interface Template {
  readonly kind: KindName;
  readonly parts: readonly string[];
  readonly slots: readonly Slot[];
}

export interface Tag {
  (parts: TemplateStringsArray, ...slots: Slot[]): Template;
  readonly kind: KindName;
}

const tagOf = (kind: KindName): Tag =>
  Object.assign((parts: TemplateStringsArray, ...slots: Slot[]) => ({ kind, parts, slots }), { kind });
const tags = Object.fromEntries([...Object.keys(KINDS), "other"].map((name) => [name, tagOf(name as KindName)]));
const { bool, int, count, epoch, float, decimal, text, bytes, date, timestamp, span, months } = tags;
const { dateText, numberText, ints, texts, struct, map, json, other } = tags;

const words = (list: string) => list.split(" ");
const quotedWords = (list: string) => words(list).map(quoted);
const number = [int, float, decimal];
const moment = [date, timestamp];
const scalar = [bool, ...number, text, ...moment];

const COMPARE = words("= <> < <= > >= <=>");
const INT_TYPES = words("TINYINT SMALLINT INT BIGINT");
const DECIMAL_TYPES = ["DECIMAL(5, 1)", "DECIMAL(20, 0)", "DECIMAL(38, 10)"];
const NUMBER_TYPES = [...INT_TYPES, "FLOAT", "DOUBLE", ...DECIMAL_TYPES];
const CAST = words("CAST TRY_CAST");
const NOT = ["", "NOT "];
const LIKE_PATTERNS = quotedWords("% a% %b _ _b% %a%b% É_ a!_b 50!% 🙂_ A%");
const ZONES = quotedWords("UTC America/New_York Asia/Kolkata Australia/Lord_Howe +05:30 GMT-3");

/** As the engine's own syntax has them. They are given with one backslash. */
const REGEXES =
  String.raw`a ^a b$ ^$ a*  (a)(x)?(b) [a-c]+ [^a-z] \d+ \w+ \W \s . .$ \d$ (?i)ab (?i)é (?i)[a-b]+ (?m)^y (?m)\d$ (?s)1.y a|b \bb , \p{L} \p{Lu} [\w,-]{2} \. a+? \x61 (?<n>a)b`.split(
    " ",
  );
const RUST_REGEXES = [...REGEXES, "[[:upper:]]", String.raw`\p{Han}`, "(?P<n>b)"].map(quoted);
const JAVA_REGEXES = [
  ...REGEXES,
  ...String.raw`\p{Alpha}+ \p{Punct} \Q%\E (a)b\1 a(?=b) (?iu)é \p{IsHan}`.split(" "),
].map((pattern) => quoted(pattern.replaceAll("\\", "\\\\")));

const PRINTED = [
  ...quotedWords("yyyy-MM-dd y/M/d yy MMM MMMM E EEEE D DDD HH:mm:ss h:mma kk KK S SSS SSSSSS Q QQ QQQ X xxx Z VV z"),
  "\"yyyy-MM-dd'T'HH\"".replaceAll("'", "\\'").replaceAll('"', "'"),
];
const READ = [
  ["15/01/2024", "dd/MM/yyyy"],
  ["5/1/2024", "d/M/y"],
  ["5/1/2024", "dd/MM/yyyy"],
  ["31/02/2024", "dd/MM/yyyy"],
  ["20240115", "yyyyMMdd"],
  ["240115", "yyMMdd"],
  ["2024-366", "yyyy-DDD"],
  ["2023-366", "yyyy-DDD"],
  ["jan 5, 2024", "MMM d, yyyy"],
  ["March 2024", "MMMM yyyy"],
  ["2024-01-15 12:05 AM", "yyyy-MM-dd hh:mm a"],
  ["2024-01-15 12:05 pm", "yyyy-MM-dd hh:mm a"],
  ["2024-01-15 12:05", "yyyy-MM-dd hh:mm"],
  ["2024-01-15 24:00", "yyyy-MM-dd HH:mm"],
  ["2024-01-15 23:30:00.12", "yyyy-MM-dd HH:mm:ss.SSS"],
  ["2024-01-15 23:30-05:00", "yyyy-MM-dd HH:mmXXX"],
  ["2024-01-15 23:30 +0100", "yyyy-MM-dd HH:mm Z"],
  ["2024-07-15 23:30 Europe/Berlin", "yyyy-MM-dd HH:mm VV"],
  ["10:20", "HH:mm"],
  ["2024-01-15 extra", "yyyy-MM-dd"],
].map((pair) => pair.map(quoted).join(", "));

/** The same test or choice for each kind that can be compared with itself. */
const forEach = (kinds: readonly (Tag | readonly Tag[])[], make: (kind: Tag | readonly Tag[]) => Template[]) =>
  kinds.flatMap(make);

const COMMON = [
  bool`${bool} ${["AND", "OR"]} ${bool}`,
  bool`NOT ${bool}`,
  bool`${[...scalar, ints, struct]} IS ${NOT}NULL`,
  bool`${words("isnull isnotnull")}(${scalar})`,
  bool`${bool} IS ${NOT}${words("TRUE FALSE")}`,
  ...forEach([bool, int, number, text, bytes, moment], (kind) => [
    bool`${kind} ${COMPARE} ${kind}`,
    bool`${kind} IS ${NOT}DISTINCT FROM ${kind}`,
    bool`${kind} ${NOT}BETWEEN ${kind} AND ${kind}`,
    bool`${kind} ${NOT}IN (${kind}, ${kind}${["", ", NULL"]})`,
    other`${words("coalesce nvl ifnull greatest least nullif")}(${kind}, ${kind})`,
    other`if(${bool}, ${kind}, ${kind})`,
    other`CASE WHEN ${bool} THEN ${kind} ELSE ${kind} END`,
    other`CASE ${kind} WHEN ${kind} THEN 1 END`,
  ]),

  int`${int} ${words("+ - * % DIV")} ${int}`,
  other`${int} / ${int}`,
  float`${float} ${words("+ - * / %")} ${number}`,
  float`${number} ${words("+ - * / %")} ${float}`,
  decimal`${decimal} ${words("+ - * / %")} ${[int, decimal]}`,
  decimal`${[int, decimal]} ${words("+ - * / %")} ${decimal}`,
  other`${decimal} DIV ${[int, decimal]}`,
  other`${number} ${words("+ * /")} NULL`,
  other`mod(${number}, ${number})`,
  other`${words("- abs negative round floor ceil ceiling")}(${number})`,
  other`${words("round floor ceil")}(${number}, ${words("-2 -1 0 1 2 20")})`,
  float`${words("sqrt exp ln log2 log10 signum")}(${number})`,
  other`${words("power pow")}(${number}, ${[count, float]})`,
  bool`isnan(${[float]})`,

  other`${CAST}(${[bool, ...number, numberText]} AS ${NUMBER_TYPES})`,
  other`${CAST}(${[...number, numberText]} AS BOOLEAN)`,
  bool`${CAST}(${quotedWords("true T yes n 0 maybe")} AS BOOLEAN)`,
  text`${CAST}(${[...scalar, bytes]} AS STRING)`,
  other`${CAST}(${text} AS ${["BINARY", "BYTEA"]})`,
  date`${CAST}(${[...moment, dateText]} AS DATE)`,
  timestamp`${CAST}(${[...moment, dateText]} AS TIMESTAMP)`,
  other`${CAST}(${timestamp} AS ${["INT", "BIGINT", "DOUBLE"]})`,
  other`${CAST}(${[epoch, float]} AS TIMESTAMP)`,
  other`${number}::${INT_TYPES}`,

  bool`${text} ${NOT}${words("LIKE ILIKE")} ${LIKE_PATTERNS}${["", " ESCAPE '!'"]}`,
  text`${text} || ${scalar}`,
  bytes`${bytes} || ${bytes}`,
  text`concat(${text}, ${scalar}, ${text})`,
  text`concat_ws(${text}, ${text}, ${text})`,
  text`${words("upper lower trim btrim ltrim rtrim reverse")}(${text})`,
  text`${words("btrim ltrim rtrim")}(${text}, ${text})`,
  int`${words("length char_length octet_length")}(${text})`,
  text`${words("lpad rpad")}(${text}, ${words("0 1 3 7")}${["", ", 'xy'", ", ''", ", '🙂'"]})`,
  text`${words("substring substr left right repeat")}(${text}, ${count})`,
  text`substr(${text}, ${count}, ${count})`,
  text`replace(${text}, ${text}, ${text})`,
  text`split_part(${text}, ${["','", "'b'", "''"]}, ${count})`,
  bool`${words("starts_with startswith ends_with endswith contains")}(${text}, ${text})`,
  int`${words("instr strpos")}(${text}, ${text})`,
  text`hex(${[text, bytes]})`,
  bytes`unhex(${quotedWords("61 abc 00FF zz")})`,

  other`EXTRACT(${words("YEAR QUARTER MONTH WEEK DAY DOW DOY HOUR MINUTE SECOND")} FROM ${moment})`,
  timestamp`date_trunc(${quotedWords("year quarter month week day hour minute second millisecond")}, ${moment})`,
  date`to_date(${[...moment, dateText]})`,
  timestamp`to_timestamp(${[timestamp, dateText, epoch]})`,
  other`${moment} - ${moment}`,
  bool`${["current_date()", "current_timestamp()", "now()"]} > DATE '2024-01-01'`,

  other`${[ints, texts]}[${count}]`,
  other`${struct}.${["x", "name"]}`,
  other`${words("size cardinality array_length")}(${[ints, texts]})`,
  bool`${words("array_contains array_has list_has")}(${ints}, ${count})`,
  bool`array_contains(${texts}, ${text})`,
  other`array_position(${ints}, ${count})`,
  other`${words("element_at array_element")}(${[ints, texts]}, ${count})`,
  text`${words("array_to_string array_join")}(${texts}, ${text}${["", ", '?'"]})`,
  other`named_struct('a', ${scalar}, 'b', ${scalar})`,
];

const SPARK = [
  bool`${number} ${COMPARE} ${KINDS.numberText.literals}`,
  bool`${int} IN (${KINDS.numberText.literals}, 1)`,
  bool`${moment} ${COMPARE} ${dateText}`,
  other`${words("1Y 2S 3L 1.5F 1.005D 1.50BD")} ${words("+ * /")} ${number}`,
  other`coalesce(${moment}, ${quotedWords("2024-1-5 2024-01-15")})`,
  other`CAST(${[...moment, dateText]} AS TIMESTAMP_NTZ)`,
  other`CAST(${timestamp} AS DECIMAL(20, 3))`,
  other`CAST(${decimal} AS TIMESTAMP)`,
  other`CAST(${ints} AS ARRAY<${["STRING", "DOUBLE"]}>)`,
  other`CAST(${struct} AS STRUCT<${["a: BIGINT, b: STRING", "name: STRING, x: STRING"]}>)`,
  other`CAST(${timestamp} - ${timestamp} AS STRING)`,
  text`trim(${text}, ${text})`,
  text`lpad(${text}, ${count})`,
  text`replace(${text}, ${text})`,
  text`concat_ws('-', ${[texts, ...moment]}, ${text})`,
  int`length(${bytes})`,

  bool`${text} ${NOT}${words("RLIKE REGEXP")} ${JAVA_REGEXES}`,
  bool`regexp_like(${text}, ${JAVA_REGEXES})`,
  text`regexp_replace(${text}, ${JAVA_REGEXES}, ${["''", "'-'", "'<$0>'", "'$1'", "'$10'", "'\\\\$'"]})`,
  text`regexp_extract(${text}, ${JAVA_REGEXES}${["", ", 0", ", 0", ", 2"]})`,
  texts`split(${text}, ${JAVA_REGEXES}${["", "", ", 0", ", 2"]})`,
  text`get_json_object(${[json, json, text]}, ${[...quotedWords("$ $.a $.n $.b $.b.c $.b.c[1] $.b.c[3] $.b.c[*] $.a[*].a $[1] $[*] $.0 $.z"), "'$.b[\\'d e\\']'"]})`,
  text`to_json(${[struct, map, ints, texts]})`,
  text`to_json(named_struct('v', ${[...scalar, bytes]}))`,

  int`${words("year quarter month weekofyear day dayofmonth dayofweek dayofyear hour minute second")}(${[...moment, dateText]})`,
  other`date_part(${quotedWords("y years mon d dayofweek_iso hrs m sec")}, ${moment})`,
  date`${words("date_add date_sub add_months")}(${[...moment, dateText]}, ${count})`,
  int`datediff(${[...moment, dateText]}, ${moment})`,
  date`last_day(${[...moment, dateText]})`,
  date`trunc(${[...moment, dateText]}, ${quotedWords("year YYYY quarter MM month week")})`,
  date`${date} ${["+", "-"]} ${count}`,
  other`${moment} ${["+", "-"]} ${[span, months]}`,
  other`${[span, months]} + ${moment}`,
  other`${moment} + ${[span, months]} * ${count}`,
  other`${moment} + -${[span, months]}`,
  other`${span} ${["+", "-"]} ${span}`,
  other`${span} / ${["7", "-3"]}`,
  text`date_format(${[...moment, dateText]}, ${PRINTED})`,
  other`${words("to_date to_timestamp unix_timestamp")}(${READ})`,
  other`${words("unix_timestamp unix_seconds unix_millis unix_micros")}(${timestamp})`,
  other`unix_timestamp(${date})`,
  timestamp`${words("timestamp_seconds timestamp_millis timestamp_micros")}(${epoch})`,
  other`timestamp_seconds(${[decimal, float]})`,
  text`from_unixtime(${epoch}${["", ", 'dd.MM.yy HH'"]})`,
  timestamp`${words("from_utc_timestamp to_utc_timestamp")}(${[timestamp, dateText]}, ${ZONES})`,
  other`convert_timezone(${ZONES}, ${ZONES}, ${timestamp})`,

  other`array(${number}, ${number})`,
  other`concat(${ints}, array(${int}))`,
  bool`arrays_overlap(${ints}, array(${count}, ${count}))`,
  other`struct(${scalar} AS a, ${text})`,
  other`map(${text}, ${int}, 'a', 1)`,
  other`${map}[${text}]`,
  other`element_at(${map}, ${text})`,
  other`${words("map_keys map_values size")}(${map})`,
];

const JSON_KEYS = quotedWords("a b n t 0 1 z");
const JSON_PATHS = quotedWords('$ $.a a $.n $.b.c $.b.c[1] $.b.c[last] $.b.c[*] $.a[*].a $.b.* $[2] $.z $.b["c"]');

const PYLANCE = [
  bool`${text} ${words("~ ~* !~ !~*")} ${RUST_REGEXES}`,
  bool`regexp_like(${text}, ${RUST_REGEXES}${["", ", 'i'", ", 'ms'"]})`,
  texts`regexp_match(${text}, ${RUST_REGEXES}${["", ", 'i'"]})`,
  text`regexp_replace(${text}, ${RUST_REGEXES}, ${["''", "'-'", "'<$0>'", "'\\1'", "'$1x'", "'$n'", "'$$'"]}${["", ", 'g'", ", 'gi'"]})`,
  other`${words("json_get_string json_get_int json_get_float json_get_bool")}(${json}, ${JSON_KEYS})`,
  other`json_get_string(json_get(json_get(${json}, 'b'), 'c'), ${words("0 1 '2' 3")})`,
  other`${words("json_extract json_exists json_array_length")}(${json}, ${JSON_PATHS})`,
  bool`json_array_contains(${json}, ${quotedWords("$ $.b.c $.a")}, ${["'x'", "'\"x\"'", "'b'", "'2.5'", "1", "10"]})`,
  other`${words("to_timestamp_seconds to_timestamp_millis to_timestamp_micros to_timestamp_nanos")}(${[epoch, timestamp]})`,
  other`from_unixtime(${epoch})`,
  other`to_unixtime(${moment})`,
  other`date_part(${quotedWords("epoch millisecond microsecond isodow years")}, ${moment})`,
  other`CAST(${date} AS ${["INT", "BIGINT"]})`,
  other`CAST(${count} AS DATE)`,
  other`CAST(${int} AS ${INT_TYPES} UNSIGNED)`,
  bool`${words("empty array_empty")}(${[ints, texts]})`,
  text`array_to_string(${ints}, ',')`,
  bool`${words("array_has_any array_has_all")}(${ints}, [${words("1 2 3")}, ${words("1 2 9")}])`,
  other`make_array(${count}, ${int})`,
  other`array_concat(${ints}, ${ints})`,
];

/** Conditions that pylance takes only as a whole filter. */
export const FILTERS = [
  bool`${NOT}regexp_match(${text}, ${RUST_REGEXES})`,
  bool`regexp_match(${text}, ${RUST_REGEXES}) ${["AND", "OR"]} ${bool}`,
];

export const AGGREGATES = [
  other`${words("sum avg")}(${["", "DISTINCT "]}${words("n i8 i32 price fine")})`,
  other`${words("min max count")}(${["", "DISTINCT "]}${words("flag i64 f64 price s d ts ntz bytes")})`,
  // Spark promises no order.
  other`size(collect_list(${["", "DISTINCT "]}${words("n s")}))`,
  other`sum(price) / ${["count(*)", "sum(i16)"]} / 1000`,
];

export const TEMPLATES: Record<Engine, readonly Template[]> = {
  spark: [...COMMON, ...SPARK],
  pylance: [...COMMON.filter(({ slots }) => !slots.includes(map)), ...PYLANCE],
};
