// What pbjs writes out for every message or field, stated once. `compact.mjs` turns each repetition into a call.
import $protobuf from "./runtime.js";

const [Reader, Writer, util] = [$protobuf.Reader, $protobuf.Writer, $protobuf.util];

export const [$LIST, $MAP] = [util.emptyArray, util.emptyObject];
export const $ZERO = util.Long.fromBits(0, 0, true);

export const $isZero = (value) => (typeof value === "object" ? !(value.low || value.high) : value === 0);

/** The value of a field that is set; otherwise null or undefined. */
export const $own = (message, name) => (Object.hasOwn(message, name) ? message[name] : undefined);

/** Gives numbers by name and, without listing them among its keys, names by number. */
export function $enum(numbers) {
  const names = Object.create(null);
  for (const [name, number] of Object.entries(numbers)) names[number] = name;
  return Object.assign(Object.create(names), numbers);
}

export function $message(defaults, writeFields, readField) {
  const containers = Object.keys(defaults).filter((name) => defaults[name] === $LIST || defaults[name] === $MAP);
  function Message(properties) {
    for (const name of containers) this[name] = defaults[name] === $LIST ? [] : {};
    if (!properties) return;
    for (const key of Object.keys(properties)) {
      if (properties[key] !== null && properties[key] !== undefined && key !== "__proto__") this[key] = properties[key];
    }
  }
  Object.assign(Message.prototype, defaults);
  addEncoder(Message, writeFields);
  addDecoder(Message, readField);
  return Message;
}

export function $oneOf(Message, name, fields) {
  Object.defineProperty(Message.prototype, name, { get: util.oneOfGetter(fields), set: util.oneOfSetter(fields) });
}

function addEncoder(Message, writeFields) {
  Message.encode = (message, writer = Writer.create(), depth = 0) => {
    if (depth > util.recursionLimit) throw Error("max depth exceeded");
    writeFields(message, writer, depth + 1);
    for (const unknown of $own(message, "$unknowns") ?? []) writer.raw(unknown);
    return writer;
  };
}

/** Reads the fields in the next `length` bytes. `readField` takes a tag, and returns true for one that it knows. */
function readFields(reader, length, depth, message, readField, keepUnknown) {
  const outerEnd = reader.len;
  const end = reader.pos + length;
  if (end > outerEnd) throw RangeError("index out of range");
  reader.len = end;
  while (reader.pos < end) {
    const start = reader.pos;
    const tag = reader.tag();
    if (readField(reader, message, tag, depth + 1)) continue;
    reader.skipType(tag & 7, depth, tag >>> 3);
    if (keepUnknown) {
      util.makeProp(message, "$unknowns", false);
      message.$unknowns ??= [];
      message.$unknowns.push(reader.raw(start, reader.pos));
    }
  }
  if (reader.pos !== end) throw RangeError("index out of range");
  reader.len = outerEnd;
  return message;
}

function addDecoder(Message, readField) {
  Message.decode = (source, length, depth = 0, target = undefined) => {
    const reader = source instanceof Reader ? source : Reader.create(source);
    if (depth > Reader.recursionLimit) throw Error("max depth exceeded");
    const size = length ?? reader.len - reader.pos;
    return readFields(reader, size, depth, target ?? new Message(), readField, !reader.discardUnknown);
  };
}

/** `entry` holds the default key and value. */
export function $readEntry(reader, map, depth, entry, readField) {
  const { key, value } = readFields(reader, reader.size(), depth - 1, entry, readField, false);
  if (key === "__proto__") util.makeProp(map, key);
  map[key] = value;
}
