// Makes the output of pbjs and its runtime smaller without changing what they read or write.

/** Each pattern must match, so that a release of pbjs that writes other code is noticed. */
function rewrite(code, rules) {
  return rules.reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) throw new Error(`The code of protobufjs no longer matches ${pattern}`);
    return text.replace(pattern, replacement);
  }, code);
}

const tag = (field, wireType) => field * 8 + Number(wireType);

const CONSTRUCTORS = [
  [
    /const (\w+) = function \(properties\) \{\n[^}]*?(?:\{\};\n[^}]*?)*\n\};\n((?:\1\.prototype\.\w+ = .*;\n)*)/g,
    (_, name, defaults) => `const ${name} = $message({\n${defaults.replace(/^.*?\.(\w+) = (.*);$/gm, "$1: $2,")}});\n`,
  ],
  [/\$util\.Long \? \$util\.Long\.fromBits\(0,0,\w+\) : 0/g, "$$ZERO"],
  [/: \$util\.emptyArray/g, ": $$LIST"],
  [/: \$util\.emptyObject/g, ": $$MAP"],
  [/let \$oneOfFields;\n/g, ""],
  [/\$Object\.defineProperty\((\w+)\.prototype, ("\w+"), \{\n.*= (\[.*\])\),\n.*\n\}\);/g, "$$oneOf($1, $2, $3);"],
];

const ENCODERS = [
  [
    /(\w+)\.encode = function .*\n[\s\S]*?exceeded"\);\n([\s\S]*?)if \(message\.\$unknowns[\s\S]*?return writer;\n\};/g,
    "$$encoder($1, (message, writer, _depth) => {\nlet value;\n$2});",
  ],
  [
    /if \(message\.(\w+) != null && \$Object\.hasOwnProperty\.call\(message, "\1"\)( && .*)?\)\n(?!for )(.*)\n/g,
    (_, name, test = "", write) =>
      `if ((value = $own(message, "${name}")) != null${test})\n${write}\n`.replaceAll(`message.${name}`, "value"),
  ],
  [
    /if \(message\.(\w+) != null && message\.\1\.length\)\nfor .*\n(.*)message\.\1\[i\]/g,
    "for (value of message.$1 ?? [])\n$2value",
  ],
  [
    /if \(message\.(\w+) != null && message\.\1\.length\)\n(.*)message\.\1/g,
    "if ((value = message.$1)?.length)\n$2value",
  ],
  [
    /if \(message\.(\w+) != null && \$Object\.has.*\nfor .*?( \{)?\n((?:.*keys\[i\].*\n)+)/g,
    (_, name, brace = "", write) =>
      `for (const [key, item] of Object.entries($own(message, "${name}") ?? {}))${brace}\n` +
      write.replaceAll(`message.${name}[keys[i]]`, "item").replaceAll("keys[i]", "key"),
  ],
];

const DECODERS = [
  [
    /(\w+)\.decode = function .*\n[\s\S]*?_end = \$undefined;\nbreak;\n\}\n(?:let wireType.*\n)?([\s\S]*?)reader\.skipType\([^,]*, _depth, tag\);[\s\S]*?return message;\n\};/g,
    "$$decoder($1, (reader, message, tag, _depth) => {\nlet value;\n$2});",
  ],
  // The constructor has made every list and map.
  [/if \(!\(message\.(\w+) && message\.\1\.length\)\)\nmessage\.\1 = \[\];\n/g, ""],
  [
    /if \((message\.\w+) === \$util\.emptyObject\)\n[\s\S]*?key = (.*);\nvalue = (.*);\n[\s\S]*?switch .*\n([\s\S]*?)reader\.skipType[\s\S]*?\1\[key\] = value(?: \|\| (.*))?;/g,
    (_, map, key, value, cases, emptyMessage) =>
      `$readEntry(reader, ${map}, _depth, { key: ${key}, value: ${emptyMessage ?? value} }, (reader, entry, tag, _depth) => {\n` +
      `switch (tag) {\n${cases.replace(/\b(key|value)\b/g, "entry.$1")}});`,
  ],
  // A case is chosen by the whole tag, so that it need not check the wire type.
  [/switch \(tag >>>= 3\)/g, "switch (tag)"],
  [
    /case (\d+): \{\nif \(wireType === 2\) \{\n([^}]*)\}\n/g,
    (_, field, packed) => `case ${tag(field, 2)}: {\n${packed}}\ncase ${field}: {\n`,
  ],
  [
    /case (\d+):( \{)?\nif \(wireType !== (\d)\)\nbreak;/g,
    (_, field, brace = "", wireType) => `case ${tag(field, wireType)}:${brace}`,
  ],
  [/^continue;$/gm, "return true;"],
  [/reader\.size\(\), \$undefined,/g, "reader.size(),"],
  // A default value that was stored need not be deleted, since the encoder leaves it out.
  [/if \(.*?value = (reader\.\w+\(\)).*\)\nmessage\.(\w+) = value;\nelse\ndelete message\.\2;/g, "message.$2 = $1;"],
];

const THROUGHOUT = [
  [
    /\(function\(\) \{\nconst valuesById = .*\n([^}]*)return values;\n\}\)\(\)/g,
    (_, values) => `$enum({\n${values.replace(/^.*"(\w+)"\] = (\d+);$/gm, "$1: $2,")}})`,
  ],
  [/\(typeof value === "object" \? value\.low \|\| value\.high : value !== 0\)/g, "!$$isZero(value)"],
  [/\((value = \$own\(message, "\w+"\))\) != null && value !== (0|""|false)/g, "$1"],
  // An optional field is a choice of one, whose name the message need not remember.
  [/^(\$oneOf\(\w+, "_\w+", .*|message\._\w+ = "\w+";)\n/gm, ""],
  [/_depth \+ 1/g, "_depth"],
  [/\$root\.lance\./g, "lance."],
  [/^const \$(Reader|Object|root) = .*\n/gm, ""],
  [/\$root\.lance = /, ""],
  [/export \{\n\$root as default\n\};/, ""],
  [/\$util\./g, "$$protobuf.util."],
];

/** pbjs wraps each namespace and message in a function. This makes each one statement, under its full name. */
function flatten(code) {
  const names = [];
  const unwrap = (line) => {
    const path = ["lance", ...names].join(".");
    const opened = /^\w+\.(\w+) = \(function\(\) \{$/.exec(line);
    if (opened) names.push(opened[1]);
    if (opened || line === `return ${names.at(-1)};`) return [];
    if (line === "})();" && names.pop()) return [];
    if (names.length === 0) return [line];
    return [
      line.replace(`const ${names.at(-1)} =`, `${path} =`).replace(new RegExp(`^${names.at(-1)}\\.`), `${path}.`),
    ];
  };
  return rewrite(code.split("\n").flatMap(unwrap).join("\n"), [[/\);\n\$(en|de)coder\(\w+,/g, ","]]);
}

/** Returns code that calls the functions of the module `shared`. The caller formats it. */
export function compactMessages(code, shared) {
  const lines = code.replace(/^\s*(\/\/.*\n\s*)?/gm, "");
  const compact = flatten(rewrite(lines, [...CONSTRUCTORS, ...ENCODERS, ...DECODERS, ...THROUGHOUT]));
  const left = /.*(wireType|\$(Object|Reader|Writer|undefined|Error|RangeError|root)\b).*/.exec(compact);
  if (left) throw new Error(`The output of pbjs has code of an unknown form: ${left[0]}`);
  const names = "$enum, $isZero, $LIST, $MAP, $message, $oneOf, $own, $readEntry, $ZERO";
  return `import { ${names} } from ${JSON.stringify(shared)};\n${compact}`;
}

/** A statement, of one line or up to its closing brace, that defines a member of one of the runtime's modules. */
const MEMBER =
  /^\t(?:util|exports|base64|utf8|zero|(?:LongBits|(?:Buffer)?(?:Reader|Writer))(?:\.prototype)?)\.(?!prototype\b)(\w+) = (?:.*;$|[\s\S]*?^\t\}.*;$)\n/gm;

const RUNTIME = [
  // Strings are always read with the check for UTF-8, and no field is a fixed or a zigzag integer.
  [/^\tReader\.prototype\.string = [\s\S]*?^\t\};\n/m, ""],
  [/^\t\t\t(sint64|s?fixed64): [\s\S]*?^\t\t\t\},?\n/gm, ""],
  [/^\tutil\.merge = .*\n/m, ""],
  [/util\.merge\(/, "Object.assign("],
  // Without this, a global `Long` of the program's would take the place of ours.
  [/^\tutil\.Long = [\s\S]*?^\t\}\)\(\);/m, "\tutil.Long = require_long();"],
];

/** Drops what the members of the bundled runtime do only for other users than us. */
export const simplifyRuntime = (code) => rewrite(code, RUNTIME);

/** Drops the members of the bundled runtime that neither `users` nor any member that stays mentions. */
export function pruneRuntime(code, users) {
  const members = [...code.matchAll(MEMBER)];
  const kept = new Set();
  let reached = users + code.replace(MEMBER, "");
  for (let before = -1; before < kept.size; ) {
    before = kept.size;
    for (const [statement, name] of members) {
      if (kept.has(statement) || !new RegExp(`[."]${name}\\b`).test(reached)) continue;
      kept.add(statement);
      reached += statement;
    }
  }
  return code.replace(MEMBER, (statement) => (kept.has(statement) ? statement : ""));
}
