/*eslint-disable block-scoped-var, id-length, no-control-regex, no-magic-numbers, no-mixed-operators, no-prototype-builtins, no-redeclare, no-shadow, no-var, sort-vars, default-case, jsdoc/require-param*/
import $protobuf from "protobufjs/minimal.js";

const $Reader = $protobuf.Reader, $Writer = $protobuf.Writer, $util = $protobuf.util;
const $Object = $util.global.Object, $undefined = $util.global.undefined, $Error = $util.global.Error, $RangeError = $util.global.RangeError;

const $root = $protobuf.roots["default"] || ($protobuf.roots["default"] = {});

export const lance = $root.lance = (() => {

    const lance = {};

    lance.v2_0 = (function() {

        const v2_0 = {};

        v2_0.ArrayEncoding = (function() {

            const ArrayEncoding = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ArrayEncoding.prototype.flat = null;
            ArrayEncoding.prototype.nullable = null;
            ArrayEncoding.prototype.fixedSizeList = null;
            ArrayEncoding.prototype.list = null;
            ArrayEncoding.prototype.struct = null;
            ArrayEncoding.prototype.binary = null;
            ArrayEncoding.prototype.dictionary = null;
            ArrayEncoding.prototype.fsst = null;
            ArrayEncoding.prototype.packedStruct = null;
            ArrayEncoding.prototype.bitpacked = null;
            ArrayEncoding.prototype.fixedSizeBinary = null;
            ArrayEncoding.prototype.fastLanes = null;

            ArrayEncoding.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.flat != null && $Object.hasOwnProperty.call(message, "flat"))
                    $root.lance.v2_0.Flat.encode(message.flat, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.nullable != null && $Object.hasOwnProperty.call(message, "nullable"))
                    $root.lance.v2_0.Nullable.encode(message.nullable, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.fixedSizeList != null && $Object.hasOwnProperty.call(message, "fixedSizeList"))
                    $root.lance.v2_0.FixedSizeList.encode(message.fixedSizeList, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.list != null && $Object.hasOwnProperty.call(message, "list"))
                    $root.lance.v2_0.List.encode(message.list, writer.uint32(34).fork(), _depth + 1).ldelim();
                if (message.struct != null && $Object.hasOwnProperty.call(message, "struct"))
                    $root.lance.Empty.encode(message.struct, writer.uint32(42).fork(), _depth + 1).ldelim();
                if (message.binary != null && $Object.hasOwnProperty.call(message, "binary"))
                    $root.lance.v2_0.Binary.encode(message.binary, writer.uint32(50).fork(), _depth + 1).ldelim();
                if (message.dictionary != null && $Object.hasOwnProperty.call(message, "dictionary"))
                    $root.lance.v2_0.Dictionary.encode(message.dictionary, writer.uint32(58).fork(), _depth + 1).ldelim();
                if (message.fsst != null && $Object.hasOwnProperty.call(message, "fsst"))
                    $root.lance.v2_0.Fsst.encode(message.fsst, writer.uint32(66).fork(), _depth + 1).ldelim();
                if (message.packedStruct != null && $Object.hasOwnProperty.call(message, "packedStruct"))
                    $root.lance.v2_0.PackedStruct.encode(message.packedStruct, writer.uint32(74).fork(), _depth + 1).ldelim();
                if (message.bitpacked != null && $Object.hasOwnProperty.call(message, "bitpacked"))
                    $root.lance.v2_0.Bitpacked.encode(message.bitpacked, writer.uint32(82).fork(), _depth + 1).ldelim();
                if (message.fixedSizeBinary != null && $Object.hasOwnProperty.call(message, "fixedSizeBinary"))
                    $root.lance.v2_0.FixedSizeBinary.encode(message.fixedSizeBinary, writer.uint32(90).fork(), _depth + 1).ldelim();
                if (message.fastLanes != null && $Object.hasOwnProperty.call(message, "fastLanes"))
                    $root.lance.v2_0.FastLanes.encode(message.fastLanes, writer.uint32(98).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ArrayEncoding.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.ArrayEncoding();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.flat = $root.lance.v2_0.Flat.decode(reader, reader.size(), $undefined, _depth + 1, message.flat);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.nullable = $root.lance.v2_0.Nullable.decode(reader, reader.size(), $undefined, _depth + 1, message.nullable);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.fixedSizeList = $root.lance.v2_0.FixedSizeList.decode(reader, reader.size(), $undefined, _depth + 1, message.fixedSizeList);
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            message.list = $root.lance.v2_0.List.decode(reader, reader.size(), $undefined, _depth + 1, message.list);
                            continue;
                        }
                    case 5: {
                            if (wireType !== 2)
                                break;
                            message.struct = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.struct);
                            continue;
                        }
                    case 6: {
                            if (wireType !== 2)
                                break;
                            message.binary = $root.lance.v2_0.Binary.decode(reader, reader.size(), $undefined, _depth + 1, message.binary);
                            continue;
                        }
                    case 7: {
                            if (wireType !== 2)
                                break;
                            message.dictionary = $root.lance.v2_0.Dictionary.decode(reader, reader.size(), $undefined, _depth + 1, message.dictionary);
                            continue;
                        }
                    case 8: {
                            if (wireType !== 2)
                                break;
                            message.fsst = $root.lance.v2_0.Fsst.decode(reader, reader.size(), $undefined, _depth + 1, message.fsst);
                            continue;
                        }
                    case 9: {
                            if (wireType !== 2)
                                break;
                            message.packedStruct = $root.lance.v2_0.PackedStruct.decode(reader, reader.size(), $undefined, _depth + 1, message.packedStruct);
                            continue;
                        }
                    case 10: {
                            if (wireType !== 2)
                                break;
                            message.bitpacked = $root.lance.v2_0.Bitpacked.decode(reader, reader.size(), $undefined, _depth + 1, message.bitpacked);
                            continue;
                        }
                    case 11: {
                            if (wireType !== 2)
                                break;
                            message.fixedSizeBinary = $root.lance.v2_0.FixedSizeBinary.decode(reader, reader.size(), $undefined, _depth + 1, message.fixedSizeBinary);
                            continue;
                        }
                    case 12: {
                            if (wireType !== 2)
                                break;
                            message.fastLanes = $root.lance.v2_0.FastLanes.decode(reader, reader.size(), $undefined, _depth + 1, message.fastLanes);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return ArrayEncoding;
        })();

        v2_0.ColumnEncoding = (function() {

            const ColumnEncoding = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ColumnEncoding.prototype.values = null;
            ColumnEncoding.prototype.blob = null;

            ColumnEncoding.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.Empty.encode(message.values, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.blob != null && $Object.hasOwnProperty.call(message, "blob"))
                    $root.lance.v2_0.ColumnEncoding.Wrapper.encode(message.blob, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ColumnEncoding.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.ColumnEncoding();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.blob = $root.lance.v2_0.ColumnEncoding.Wrapper.decode(reader, reader.size(), $undefined, _depth + 1, message.blob);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            ColumnEncoding.Wrapper = (function() {

                const Wrapper = function (properties) {
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Wrapper.prototype.inner = null;

                Wrapper.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.inner != null && $Object.hasOwnProperty.call(message, "inner"))
                        $root.lance.v2_0.ColumnEncoding.encode(message.inner, writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Wrapper.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.v2_0.ColumnEncoding.Wrapper();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                message.inner = $root.lance.v2_0.ColumnEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.inner);
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Wrapper;
            })();

            return ColumnEncoding;
        })();

        v2_0.BufferRef = (function() {

            const BufferRef = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            BufferRef.prototype.index = 0;
            BufferRef.prototype.owner = 0;

            BufferRef.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.index != null && $Object.hasOwnProperty.call(message, "index") && message.index !== 0)
                    writer.uint32(8).uint32(message.index);
                if (message.owner != null && $Object.hasOwnProperty.call(message, "owner") && message.owner !== 0)
                    writer.uint32(16).int32(message.owner);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            BufferRef.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.BufferRef();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.index = value;
                            else
                                delete message.index;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.int32())
                                message.owner = value;
                            else
                                delete message.owner;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            BufferRef.Owner = (function() {
                const valuesById = $Object.create(null), values = $Object.create(valuesById);
                values[valuesById[0] = "PAGE"] = 0;
                values[valuesById[1] = "COLUMN"] = 1;
                values[valuesById[2] = "FILE"] = 2;
                return values;
            })();

            return BufferRef;
        })();

        v2_0.Compression = (function() {

            const Compression = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Compression.prototype.scheme = "";

            Compression.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.scheme != null && $Object.hasOwnProperty.call(message, "scheme") && message.scheme !== "")
                    writer.uint32(10).string(message.scheme);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Compression.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Compression();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.scheme = value;
                            else
                                delete message.scheme;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Compression;
        })();

        v2_0.Flat = (function() {

            const Flat = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Flat.prototype.bitsPerValue = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Flat.prototype.buffer = null;
            Flat.prototype.compression = null;

            Flat.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.bitsPerValue != null && $Object.hasOwnProperty.call(message, "bitsPerValue") && (typeof message.bitsPerValue === "object" ? message.bitsPerValue.low || message.bitsPerValue.high : message.bitsPerValue !== 0))
                    writer.uint32(8).uint64(message.bitsPerValue);
                if (message.buffer != null && $Object.hasOwnProperty.call(message, "buffer"))
                    $root.lance.v2_0.BufferRef.encode(message.buffer, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.compression != null && $Object.hasOwnProperty.call(message, "compression"))
                    $root.lance.v2_0.Compression.encode(message.compression, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Flat.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Flat();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.bitsPerValue = value;
                            else
                                delete message.bitsPerValue;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.buffer = $root.lance.v2_0.BufferRef.decode(reader, reader.size(), $undefined, _depth + 1, message.buffer);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.compression = $root.lance.v2_0.Compression.decode(reader, reader.size(), $undefined, _depth + 1, message.compression);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Flat;
        })();

        v2_0.Nullable = (function() {

            const Nullable = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Nullable.prototype.noNulls = null;
            Nullable.prototype.someNulls = null;
            Nullable.prototype.allNulls = null;

            Nullable.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.noNulls != null && $Object.hasOwnProperty.call(message, "noNulls"))
                    $root.lance.v2_0.Nullable.NoNulls.encode(message.noNulls, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.someNulls != null && $Object.hasOwnProperty.call(message, "someNulls"))
                    $root.lance.v2_0.Nullable.SomeNulls.encode(message.someNulls, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.allNulls != null && $Object.hasOwnProperty.call(message, "allNulls"))
                    $root.lance.Empty.encode(message.allNulls, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Nullable.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Nullable();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.noNulls = $root.lance.v2_0.Nullable.NoNulls.decode(reader, reader.size(), $undefined, _depth + 1, message.noNulls);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.someNulls = $root.lance.v2_0.Nullable.SomeNulls.decode(reader, reader.size(), $undefined, _depth + 1, message.someNulls);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.allNulls = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.allNulls);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            Nullable.NoNulls = (function() {

                const NoNulls = function (properties) {
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                NoNulls.prototype.values = null;

                NoNulls.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                        $root.lance.v2_0.ArrayEncoding.encode(message.values, writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                NoNulls.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.v2_0.Nullable.NoNulls();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                message.values = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return NoNulls;
            })();

            Nullable.SomeNulls = (function() {

                const SomeNulls = function (properties) {
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                SomeNulls.prototype.validity = null;
                SomeNulls.prototype.values = null;

                SomeNulls.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.validity != null && $Object.hasOwnProperty.call(message, "validity"))
                        $root.lance.v2_0.ArrayEncoding.encode(message.validity, writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                        $root.lance.v2_0.ArrayEncoding.encode(message.values, writer.uint32(18).fork(), _depth + 1).ldelim();
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                SomeNulls.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.v2_0.Nullable.SomeNulls();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                message.validity = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.validity);
                                continue;
                            }
                        case 2: {
                                if (wireType !== 2)
                                    break;
                                message.values = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return SomeNulls;
            })();

            return Nullable;
        })();

        v2_0.FixedSizeList = (function() {

            const FixedSizeList = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            FixedSizeList.prototype.dimension = 0;
            FixedSizeList.prototype.items = null;

            FixedSizeList.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.dimension != null && $Object.hasOwnProperty.call(message, "dimension") && message.dimension !== 0)
                    writer.uint32(8).uint32(message.dimension);
                if (message.items != null && $Object.hasOwnProperty.call(message, "items"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.items, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            FixedSizeList.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.FixedSizeList();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.dimension = value;
                            else
                                delete message.dimension;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.items = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.items);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return FixedSizeList;
        })();

        v2_0.List = (function() {

            const List = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            List.prototype.offsets = null;
            List.prototype.nullAdjustment = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            List.prototype.itemCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            List.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.offsets != null && $Object.hasOwnProperty.call(message, "offsets"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.offsets, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.nullAdjustment != null && $Object.hasOwnProperty.call(message, "nullAdjustment") && (typeof message.nullAdjustment === "object" ? message.nullAdjustment.low || message.nullAdjustment.high : message.nullAdjustment !== 0))
                    writer.uint32(16).uint64(message.nullAdjustment);
                if (message.itemCount != null && $Object.hasOwnProperty.call(message, "itemCount") && (typeof message.itemCount === "object" ? message.itemCount.low || message.itemCount.high : message.itemCount !== 0))
                    writer.uint32(24).uint64(message.itemCount);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            List.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.List();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.offsets = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.offsets);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.nullAdjustment = value;
                            else
                                delete message.nullAdjustment;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.itemCount = value;
                            else
                                delete message.itemCount;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return List;
        })();

        v2_0.Binary = (function() {

            const Binary = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Binary.prototype.offsets = null;
            Binary.prototype.bytes = null;
            Binary.prototype.nullAdjustment = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            Binary.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.offsets != null && $Object.hasOwnProperty.call(message, "offsets"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.offsets, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.bytes != null && $Object.hasOwnProperty.call(message, "bytes"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.bytes, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.nullAdjustment != null && $Object.hasOwnProperty.call(message, "nullAdjustment") && (typeof message.nullAdjustment === "object" ? message.nullAdjustment.low || message.nullAdjustment.high : message.nullAdjustment !== 0))
                    writer.uint32(24).uint64(message.nullAdjustment);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Binary.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Binary();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.offsets = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.offsets);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.bytes = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.bytes);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.nullAdjustment = value;
                            else
                                delete message.nullAdjustment;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Binary;
        })();

        v2_0.Dictionary = (function() {

            const Dictionary = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Dictionary.prototype.indices = null;
            Dictionary.prototype.items = null;
            Dictionary.prototype.itemCount = 0;

            Dictionary.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.indices != null && $Object.hasOwnProperty.call(message, "indices"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.indices, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.items != null && $Object.hasOwnProperty.call(message, "items"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.items, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.itemCount != null && $Object.hasOwnProperty.call(message, "itemCount") && message.itemCount !== 0)
                    writer.uint32(24).uint32(message.itemCount);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Dictionary.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Dictionary();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.indices = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.indices);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.items = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.items);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.itemCount = value;
                            else
                                delete message.itemCount;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Dictionary;
        })();

        v2_0.Fsst = (function() {

            const Fsst = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Fsst.prototype.binary = null;
            Fsst.prototype.symbolTable = $util.newBuffer([]);

            Fsst.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.binary != null && $Object.hasOwnProperty.call(message, "binary"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.binary, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.symbolTable != null && $Object.hasOwnProperty.call(message, "symbolTable") && message.symbolTable.length)
                    writer.uint32(18).bytes(message.symbolTable);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Fsst.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Fsst();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.binary = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.binary);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.symbolTable = value;
                            else
                                delete message.symbolTable;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Fsst;
        })();

        v2_0.PackedStruct = (function() {

            const PackedStruct = function (properties) {
                this.fields = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            PackedStruct.prototype.fields = $util.emptyArray;
            PackedStruct.prototype.buffer = null;

            PackedStruct.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.fields != null && message.fields.length)
                    for (let i = 0; i < message.fields.length; ++i)
                        $root.lance.v2_0.ArrayEncoding.encode(message.fields[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.buffer != null && $Object.hasOwnProperty.call(message, "buffer"))
                    $root.lance.v2_0.BufferRef.encode(message.buffer, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            PackedStruct.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.PackedStruct();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fields && message.fields.length))
                                message.fields = [];
                            message.fields.push($root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.buffer = $root.lance.v2_0.BufferRef.decode(reader, reader.size(), $undefined, _depth + 1, message.buffer);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return PackedStruct;
        })();

        v2_0.Bitpacked = (function() {

            const Bitpacked = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Bitpacked.prototype.packedBits = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Bitpacked.prototype.unpackedBits = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Bitpacked.prototype.buffer = null;
            Bitpacked.prototype.signed = false;

            Bitpacked.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.packedBits != null && $Object.hasOwnProperty.call(message, "packedBits") && (typeof message.packedBits === "object" ? message.packedBits.low || message.packedBits.high : message.packedBits !== 0))
                    writer.uint32(8).uint64(message.packedBits);
                if (message.unpackedBits != null && $Object.hasOwnProperty.call(message, "unpackedBits") && (typeof message.unpackedBits === "object" ? message.unpackedBits.low || message.unpackedBits.high : message.unpackedBits !== 0))
                    writer.uint32(16).uint64(message.unpackedBits);
                if (message.buffer != null && $Object.hasOwnProperty.call(message, "buffer"))
                    $root.lance.v2_0.BufferRef.encode(message.buffer, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.signed != null && $Object.hasOwnProperty.call(message, "signed") && message.signed !== false)
                    writer.uint32(32).bool(message.signed);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Bitpacked.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.Bitpacked();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.packedBits = value;
                            else
                                delete message.packedBits;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.unpackedBits = value;
                            else
                                delete message.unpackedBits;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.buffer = $root.lance.v2_0.BufferRef.decode(reader, reader.size(), $undefined, _depth + 1, message.buffer);
                            continue;
                        }
                    case 4: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.bool())
                                message.signed = value;
                            else
                                delete message.signed;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Bitpacked;
        })();

        v2_0.FastLanes = (function() {

            const FastLanes = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            FastLanes.prototype.packedBits = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            FastLanes.prototype.unpackedBits = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            FastLanes.prototype.buffer = null;

            FastLanes.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.packedBits != null && $Object.hasOwnProperty.call(message, "packedBits") && (typeof message.packedBits === "object" ? message.packedBits.low || message.packedBits.high : message.packedBits !== 0))
                    writer.uint32(8).uint64(message.packedBits);
                if (message.unpackedBits != null && $Object.hasOwnProperty.call(message, "unpackedBits") && (typeof message.unpackedBits === "object" ? message.unpackedBits.low || message.unpackedBits.high : message.unpackedBits !== 0))
                    writer.uint32(16).uint64(message.unpackedBits);
                if (message.buffer != null && $Object.hasOwnProperty.call(message, "buffer"))
                    $root.lance.v2_0.BufferRef.encode(message.buffer, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            FastLanes.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.FastLanes();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.packedBits = value;
                            else
                                delete message.packedBits;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.unpackedBits = value;
                            else
                                delete message.unpackedBits;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.buffer = $root.lance.v2_0.BufferRef.decode(reader, reader.size(), $undefined, _depth + 1, message.buffer);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return FastLanes;
        })();

        v2_0.FixedSizeBinary = (function() {

            const FixedSizeBinary = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            FixedSizeBinary.prototype.bytes = null;
            FixedSizeBinary.prototype.byteWidth = 0;

            FixedSizeBinary.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.bytes != null && $Object.hasOwnProperty.call(message, "bytes"))
                    $root.lance.v2_0.ArrayEncoding.encode(message.bytes, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.byteWidth != null && $Object.hasOwnProperty.call(message, "byteWidth") && message.byteWidth !== 0)
                    writer.uint32(16).uint32(message.byteWidth);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            FixedSizeBinary.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_0.FixedSizeBinary();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.bytes = $root.lance.v2_0.ArrayEncoding.decode(reader, reader.size(), $undefined, _depth + 1, message.bytes);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.byteWidth = value;
                            else
                                delete message.byteWidth;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return FixedSizeBinary;
        })();

        return v2_0;
    })();

    lance.Field = (function() {

        const Field = function (properties) {
            this.metadata = {};
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Field.prototype.name = "";
        Field.prototype.id = 0;
        Field.prototype.parentId = 0;
        Field.prototype.logicalType = "";
        Field.prototype.nullable = false;
        Field.prototype.encoding = 0;
        Field.prototype.dictionary = null;
        Field.prototype.extensionName = "";
        Field.prototype.metadata = $util.emptyObject;
        Field.prototype.unenforcedPrimaryKey = false;

        Field.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.name != null && $Object.hasOwnProperty.call(message, "name") && message.name !== "")
                writer.uint32(18).string(message.name);
            if (message.id != null && $Object.hasOwnProperty.call(message, "id") && message.id !== 0)
                writer.uint32(24).int32(message.id);
            if (message.parentId != null && $Object.hasOwnProperty.call(message, "parentId") && message.parentId !== 0)
                writer.uint32(32).int32(message.parentId);
            if (message.logicalType != null && $Object.hasOwnProperty.call(message, "logicalType") && message.logicalType !== "")
                writer.uint32(42).string(message.logicalType);
            if (message.nullable != null && $Object.hasOwnProperty.call(message, "nullable") && message.nullable !== false)
                writer.uint32(48).bool(message.nullable);
            if (message.encoding != null && $Object.hasOwnProperty.call(message, "encoding") && message.encoding !== 0)
                writer.uint32(56).int32(message.encoding);
            if (message.dictionary != null && $Object.hasOwnProperty.call(message, "dictionary"))
                $root.lance.LegacyDictionary.encode(message.dictionary, writer.uint32(66).fork(), _depth + 1).ldelim();
            if (message.extensionName != null && $Object.hasOwnProperty.call(message, "extensionName") && message.extensionName !== "")
                writer.uint32(74).string(message.extensionName);
            if (message.metadata != null && $Object.hasOwnProperty.call(message, "metadata"))
                for (let keys = $Object.keys(message.metadata), i = 0; i < keys.length; ++i)
                    writer.uint32(82).fork().uint32(10).string(keys[i]).uint32(18).bytes(message.metadata[keys[i]]).ldelim();
            if (message.unenforcedPrimaryKey != null && $Object.hasOwnProperty.call(message, "unenforcedPrimaryKey") && message.unenforcedPrimaryKey !== false)
                writer.uint32(96).bool(message.unenforcedPrimaryKey);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Field.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, key, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Field();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 2: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.name = value;
                        else
                            delete message.name;
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.int32())
                            message.id = value;
                        else
                            delete message.id;
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.int32())
                            message.parentId = value;
                        else
                            delete message.parentId;
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.logicalType = value;
                        else
                            delete message.logicalType;
                        continue;
                    }
                case 6: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.nullable = value;
                        else
                            delete message.nullable;
                        continue;
                    }
                case 7: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.int32())
                            message.encoding = value;
                        else
                            delete message.encoding;
                        continue;
                    }
                case 8: {
                        if (wireType !== 2)
                            break;
                        message.dictionary = $root.lance.LegacyDictionary.decode(reader, reader.size(), $undefined, _depth + 1, message.dictionary);
                        continue;
                    }
                case 9: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.extensionName = value;
                        else
                            delete message.extensionName;
                        continue;
                    }
                case 10: {
                        if (wireType !== 2)
                            break;
                        if (message.metadata === $util.emptyObject)
                            message.metadata = {};
                        let end2 = reader.size() + reader.pos;
                        if (end2 > reader.len)
                            throw $RangeError("index out of range");
                        reader.len = end2;
                        key = "";
                        value = [];
                        while (reader.pos < end2) {
                            let tag2 = reader.tag();
                            wireType = tag2 & 7;
                            switch (tag2 >>>= 3) {
                            case 1:
                                if (wireType !== 2)
                                    break;
                                key = reader.stringVerify();
                                continue;
                            case 2:
                                if (wireType !== 2)
                                    break;
                                value = reader.bytes();
                                continue;
                            }
                            reader.skipType(wireType, _depth, tag2);
                        }
                        if (reader.pos !== end2)
                            throw $RangeError("index out of range");
                        reader.len = end;
                        if (key === "__proto__")
                            $util.makeProp(message.metadata, key);
                        message.metadata[key] = value;
                        continue;
                    }
                case 12: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.unenforcedPrimaryKey = value;
                        else
                            delete message.unenforcedPrimaryKey;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Field;
    })();

    lance.LegacyEncoding = (function() {
        const valuesById = $Object.create(null), values = $Object.create(valuesById);
        values[valuesById[0] = "NONE"] = 0;
        values[valuesById[1] = "PLAIN"] = 1;
        values[valuesById[2] = "VAR_BINARY"] = 2;
        values[valuesById[3] = "DICTIONARY"] = 3;
        return values;
    })();

    lance.LegacyDictionary = (function() {

        const LegacyDictionary = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        LegacyDictionary.prototype.offset = $util.Long ? $util.Long.fromBits(0,0,false) : 0;
        LegacyDictionary.prototype.length = $util.Long ? $util.Long.fromBits(0,0,false) : 0;

        LegacyDictionary.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.offset != null && $Object.hasOwnProperty.call(message, "offset") && (typeof message.offset === "object" ? message.offset.low || message.offset.high : message.offset !== 0))
                writer.uint32(8).int64(message.offset);
            if (message.length != null && $Object.hasOwnProperty.call(message, "length") && (typeof message.length === "object" ? message.length.low || message.length.high : message.length !== 0))
                writer.uint32(16).int64(message.length);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        LegacyDictionary.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.LegacyDictionary();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.int64()) === "object" ? value.low || value.high : value !== 0)
                            message.offset = value;
                        else
                            delete message.offset;
                        continue;
                    }
                case 2: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.int64()) === "object" ? value.low || value.high : value !== 0)
                            message.length = value;
                        else
                            delete message.length;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return LegacyDictionary;
    })();

    lance.Schema = (function() {

        const Schema = function (properties) {
            this.fields = [];
            this.metadata = {};
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Schema.prototype.fields = $util.emptyArray;
        Schema.prototype.metadata = $util.emptyObject;

        Schema.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.fields != null && message.fields.length)
                for (let i = 0; i < message.fields.length; ++i)
                    $root.lance.Field.encode(message.fields[i], writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.metadata != null && $Object.hasOwnProperty.call(message, "metadata"))
                for (let keys = $Object.keys(message.metadata), i = 0; i < keys.length; ++i)
                    writer.uint32(42).fork().uint32(10).string(keys[i]).uint32(18).bytes(message.metadata[keys[i]]).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Schema.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, key, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Schema();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if (!(message.fields && message.fields.length))
                            message.fields = [];
                        message.fields.push($root.lance.Field.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        if (message.metadata === $util.emptyObject)
                            message.metadata = {};
                        let end2 = reader.size() + reader.pos;
                        if (end2 > reader.len)
                            throw $RangeError("index out of range");
                        reader.len = end2;
                        key = "";
                        value = [];
                        while (reader.pos < end2) {
                            let tag2 = reader.tag();
                            wireType = tag2 & 7;
                            switch (tag2 >>>= 3) {
                            case 1:
                                if (wireType !== 2)
                                    break;
                                key = reader.stringVerify();
                                continue;
                            case 2:
                                if (wireType !== 2)
                                    break;
                                value = reader.bytes();
                                continue;
                            }
                            reader.skipType(wireType, _depth, tag2);
                        }
                        if (reader.pos !== end2)
                            throw $RangeError("index out of range");
                        reader.len = end;
                        if (key === "__proto__")
                            $util.makeProp(message.metadata, key);
                        message.metadata[key] = value;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Schema;
    })();

    lance.Any = (function() {

        const Any = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Any.prototype.typeUrl = "";
        Any.prototype.value = $util.newBuffer([]);

        Any.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.typeUrl != null && $Object.hasOwnProperty.call(message, "typeUrl") && message.typeUrl !== "")
                writer.uint32(10).string(message.typeUrl);
            if (message.value != null && $Object.hasOwnProperty.call(message, "value") && message.value.length)
                writer.uint32(18).bytes(message.value);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Any.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Any();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.typeUrl = value;
                        else
                            delete message.typeUrl;
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.bytes()).length)
                            message.value = value;
                        else
                            delete message.value;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Any;
    })();

    lance.Empty = (function() {

        const Empty = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Empty.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Empty.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Empty();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                reader.skipType(tag & 7, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Empty;
    })();

    lance.v2_1 = (function() {

        const v2_1 = {};

        v2_1.PageLayout = (function() {

            const PageLayout = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            PageLayout.prototype.miniBlock = null;
            PageLayout.prototype.constant = null;
            PageLayout.prototype.fullZip = null;
            PageLayout.prototype.blob = null;
            PageLayout.prototype.sparse = null;

            PageLayout.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.miniBlock != null && $Object.hasOwnProperty.call(message, "miniBlock"))
                    $root.lance.v2_1.MiniBlockLayout.encode(message.miniBlock, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.constant != null && $Object.hasOwnProperty.call(message, "constant"))
                    $root.lance.v2_1.ConstantLayout.encode(message.constant, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.fullZip != null && $Object.hasOwnProperty.call(message, "fullZip"))
                    $root.lance.v2_1.FullZipLayout.encode(message.fullZip, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.blob != null && $Object.hasOwnProperty.call(message, "blob"))
                    $root.lance.v2_1.BlobLayout.encode(message.blob, writer.uint32(34).fork(), _depth + 1).ldelim();
                if (message.sparse != null && $Object.hasOwnProperty.call(message, "sparse"))
                    $root.lance.Empty.encode(message.sparse, writer.uint32(42).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            PageLayout.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.PageLayout();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.miniBlock = $root.lance.v2_1.MiniBlockLayout.decode(reader, reader.size(), $undefined, _depth + 1, message.miniBlock);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.constant = $root.lance.v2_1.ConstantLayout.decode(reader, reader.size(), $undefined, _depth + 1, message.constant);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.fullZip = $root.lance.v2_1.FullZipLayout.decode(reader, reader.size(), $undefined, _depth + 1, message.fullZip);
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            message.blob = $root.lance.v2_1.BlobLayout.decode(reader, reader.size(), $undefined, _depth + 1, message.blob);
                            continue;
                        }
                    case 5: {
                            if (wireType !== 2)
                                break;
                            message.sparse = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.sparse);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return PageLayout;
        })();

        v2_1.Layer = (function() {
            const valuesById = $Object.create(null), values = $Object.create(valuesById);
            values[valuesById[0] = "UNSPECIFIED"] = 0;
            values[valuesById[1] = "VALID_ITEM"] = 1;
            values[valuesById[2] = "VALID_LIST"] = 2;
            values[valuesById[3] = "NULLABLE_ITEM"] = 3;
            values[valuesById[4] = "NULLABLE_LIST"] = 4;
            values[valuesById[5] = "EMPTYABLE_LIST"] = 5;
            values[valuesById[6] = "NULLABLE_EMPTYABLE_LIST"] = 6;
            return values;
        })();

        v2_1.MiniBlockLayout = (function() {

            const MiniBlockLayout = function (properties) {
                this.layers = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            MiniBlockLayout.prototype.repetition = null;
            MiniBlockLayout.prototype.definition = null;
            MiniBlockLayout.prototype.values = null;
            MiniBlockLayout.prototype.dictionary = null;
            MiniBlockLayout.prototype.dictionarySize = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            MiniBlockLayout.prototype.layers = $util.emptyArray;
            MiniBlockLayout.prototype.valueBufferCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            MiniBlockLayout.prototype.repetitionIndexDepth = 0;
            MiniBlockLayout.prototype.valueCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            MiniBlockLayout.prototype.largeChunks = false;

            MiniBlockLayout.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.repetition != null && $Object.hasOwnProperty.call(message, "repetition"))
                    $root.lance.v2_1.Encoding.encode(message.repetition, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.definition != null && $Object.hasOwnProperty.call(message, "definition"))
                    $root.lance.v2_1.Encoding.encode(message.definition, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.dictionary != null && $Object.hasOwnProperty.call(message, "dictionary"))
                    $root.lance.v2_1.Encoding.encode(message.dictionary, writer.uint32(34).fork(), _depth + 1).ldelim();
                if (message.dictionarySize != null && $Object.hasOwnProperty.call(message, "dictionarySize") && (typeof message.dictionarySize === "object" ? message.dictionarySize.low || message.dictionarySize.high : message.dictionarySize !== 0))
                    writer.uint32(40).uint64(message.dictionarySize);
                if (message.layers != null && message.layers.length)
                    writer.uint32(50).int32s(message.layers);
                if (message.valueBufferCount != null && $Object.hasOwnProperty.call(message, "valueBufferCount") && (typeof message.valueBufferCount === "object" ? message.valueBufferCount.low || message.valueBufferCount.high : message.valueBufferCount !== 0))
                    writer.uint32(56).uint64(message.valueBufferCount);
                if (message.repetitionIndexDepth != null && $Object.hasOwnProperty.call(message, "repetitionIndexDepth") && message.repetitionIndexDepth !== 0)
                    writer.uint32(64).uint32(message.repetitionIndexDepth);
                if (message.valueCount != null && $Object.hasOwnProperty.call(message, "valueCount") && (typeof message.valueCount === "object" ? message.valueCount.low || message.valueCount.high : message.valueCount !== 0))
                    writer.uint32(72).uint64(message.valueCount);
                if (message.largeChunks != null && $Object.hasOwnProperty.call(message, "largeChunks") && message.largeChunks !== false)
                    writer.uint32(80).bool(message.largeChunks);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            MiniBlockLayout.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.MiniBlockLayout();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.repetition = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.repetition);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.definition = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.definition);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            message.dictionary = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.dictionary);
                            continue;
                        }
                    case 5: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.dictionarySize = value;
                            else
                                delete message.dictionarySize;
                            continue;
                        }
                    case 6: {
                            if (wireType === 2) {
                                if (!(message.layers && message.layers.length))
                                    message.layers = [];
                                reader.int32s(message.layers);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.layers && message.layers.length))
                                message.layers = [];
                            message.layers.push(reader.int32());
                            continue;
                        }
                    case 7: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.valueBufferCount = value;
                            else
                                delete message.valueBufferCount;
                            continue;
                        }
                    case 8: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.repetitionIndexDepth = value;
                            else
                                delete message.repetitionIndexDepth;
                            continue;
                        }
                    case 9: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.valueCount = value;
                            else
                                delete message.valueCount;
                            continue;
                        }
                    case 10: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.bool())
                                message.largeChunks = value;
                            else
                                delete message.largeChunks;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return MiniBlockLayout;
        })();

        v2_1.FullZipLayout = (function() {

            const FullZipLayout = function (properties) {
                this.layers = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            FullZipLayout.prototype.repetitionBits = 0;
            FullZipLayout.prototype.definitionBits = 0;
            FullZipLayout.prototype.bitsPerValue = null;
            FullZipLayout.prototype.bitsPerLength = null;
            FullZipLayout.prototype.levelCount = 0;
            FullZipLayout.prototype.valueCount = 0;
            FullZipLayout.prototype.values = null;
            FullZipLayout.prototype.layers = $util.emptyArray;

            let $oneOfFields;

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(FullZipLayout.prototype, "_bitsPerValue", {
                get: $util.oneOfGetter($oneOfFields = ["bitsPerValue"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(FullZipLayout.prototype, "_bitsPerLength", {
                get: $util.oneOfGetter($oneOfFields = ["bitsPerLength"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            FullZipLayout.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.repetitionBits != null && $Object.hasOwnProperty.call(message, "repetitionBits") && message.repetitionBits !== 0)
                    writer.uint32(8).uint32(message.repetitionBits);
                if (message.definitionBits != null && $Object.hasOwnProperty.call(message, "definitionBits") && message.definitionBits !== 0)
                    writer.uint32(16).uint32(message.definitionBits);
                if (message.bitsPerValue != null && $Object.hasOwnProperty.call(message, "bitsPerValue"))
                    writer.uint32(24).uint32(message.bitsPerValue);
                if (message.bitsPerLength != null && $Object.hasOwnProperty.call(message, "bitsPerLength"))
                    writer.uint32(32).uint32(message.bitsPerLength);
                if (message.levelCount != null && $Object.hasOwnProperty.call(message, "levelCount") && message.levelCount !== 0)
                    writer.uint32(40).uint32(message.levelCount);
                if (message.valueCount != null && $Object.hasOwnProperty.call(message, "valueCount") && message.valueCount !== 0)
                    writer.uint32(48).uint32(message.valueCount);
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(58).fork(), _depth + 1).ldelim();
                if (message.layers != null && message.layers.length)
                    writer.uint32(66).int32s(message.layers);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            FullZipLayout.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.FullZipLayout();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.repetitionBits = value;
                            else
                                delete message.repetitionBits;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.definitionBits = value;
                            else
                                delete message.definitionBits;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 0)
                                break;
                            message.bitsPerValue = reader.uint32();
                            message._bitsPerValue = "bitsPerValue";
                            continue;
                        }
                    case 4: {
                            if (wireType !== 0)
                                break;
                            message.bitsPerLength = reader.uint32();
                            message._bitsPerLength = "bitsPerLength";
                            continue;
                        }
                    case 5: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.levelCount = value;
                            else
                                delete message.levelCount;
                            continue;
                        }
                    case 6: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.valueCount = value;
                            else
                                delete message.valueCount;
                            continue;
                        }
                    case 7: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    case 8: {
                            if (wireType === 2) {
                                if (!(message.layers && message.layers.length))
                                    message.layers = [];
                                reader.int32s(message.layers);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.layers && message.layers.length))
                                message.layers = [];
                            message.layers.push(reader.int32());
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return FullZipLayout;
        })();

        v2_1.ConstantLayout = (function() {

            const ConstantLayout = function (properties) {
                this.layers = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ConstantLayout.prototype.layers = $util.emptyArray;
            ConstantLayout.prototype.inlineValue = null;
            ConstantLayout.prototype.repetition = null;
            ConstantLayout.prototype.definition = null;
            ConstantLayout.prototype.repetitionCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            ConstantLayout.prototype.definitionCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            let $oneOfFields;

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(ConstantLayout.prototype, "_inlineValue", {
                get: $util.oneOfGetter($oneOfFields = ["inlineValue"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            ConstantLayout.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.layers != null && message.layers.length)
                    writer.uint32(42).int32s(message.layers);
                if (message.inlineValue != null && $Object.hasOwnProperty.call(message, "inlineValue"))
                    writer.uint32(50).bytes(message.inlineValue);
                if (message.repetition != null && $Object.hasOwnProperty.call(message, "repetition"))
                    $root.lance.v2_1.Encoding.encode(message.repetition, writer.uint32(58).fork(), _depth + 1).ldelim();
                if (message.definition != null && $Object.hasOwnProperty.call(message, "definition"))
                    $root.lance.v2_1.Encoding.encode(message.definition, writer.uint32(66).fork(), _depth + 1).ldelim();
                if (message.repetitionCount != null && $Object.hasOwnProperty.call(message, "repetitionCount") && (typeof message.repetitionCount === "object" ? message.repetitionCount.low || message.repetitionCount.high : message.repetitionCount !== 0))
                    writer.uint32(72).uint64(message.repetitionCount);
                if (message.definitionCount != null && $Object.hasOwnProperty.call(message, "definitionCount") && (typeof message.definitionCount === "object" ? message.definitionCount.low || message.definitionCount.high : message.definitionCount !== 0))
                    writer.uint32(80).uint64(message.definitionCount);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ConstantLayout.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.ConstantLayout();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 5: {
                            if (wireType === 2) {
                                if (!(message.layers && message.layers.length))
                                    message.layers = [];
                                reader.int32s(message.layers);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.layers && message.layers.length))
                                message.layers = [];
                            message.layers.push(reader.int32());
                            continue;
                        }
                    case 6: {
                            if (wireType !== 2)
                                break;
                            message.inlineValue = reader.bytes();
                            message._inlineValue = "inlineValue";
                            continue;
                        }
                    case 7: {
                            if (wireType !== 2)
                                break;
                            message.repetition = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.repetition);
                            continue;
                        }
                    case 8: {
                            if (wireType !== 2)
                                break;
                            message.definition = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.definition);
                            continue;
                        }
                    case 9: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.repetitionCount = value;
                            else
                                delete message.repetitionCount;
                            continue;
                        }
                    case 10: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.definitionCount = value;
                            else
                                delete message.definitionCount;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return ConstantLayout;
        })();

        v2_1.BlobLayout = (function() {

            const BlobLayout = function (properties) {
                this.layers = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            BlobLayout.prototype.descriptors = null;
            BlobLayout.prototype.layers = $util.emptyArray;

            BlobLayout.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.descriptors != null && $Object.hasOwnProperty.call(message, "descriptors"))
                    $root.lance.v2_1.PageLayout.encode(message.descriptors, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.layers != null && message.layers.length)
                    writer.uint32(18).int32s(message.layers);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            BlobLayout.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.BlobLayout();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.descriptors = $root.lance.v2_1.PageLayout.decode(reader, reader.size(), $undefined, _depth + 1, message.descriptors);
                            continue;
                        }
                    case 2: {
                            if (wireType === 2) {
                                if (!(message.layers && message.layers.length))
                                    message.layers = [];
                                reader.int32s(message.layers);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.layers && message.layers.length))
                                message.layers = [];
                            message.layers.push(reader.int32());
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return BlobLayout;
        })();

        v2_1.Encoding = (function() {

            const Encoding = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Encoding.prototype.flat = null;
            Encoding.prototype.variable = null;
            Encoding.prototype.constant = null;
            Encoding.prototype.outOfLineBitpacking = null;
            Encoding.prototype.inlineBitpacking = null;
            Encoding.prototype.fsst = null;
            Encoding.prototype.rle = null;
            Encoding.prototype.byteStreamSplit = null;
            Encoding.prototype.general = null;
            Encoding.prototype.fixedSizeList = null;
            Encoding.prototype.packedStruct = null;
            Encoding.prototype.variablePackedStruct = null;

            Encoding.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.flat != null && $Object.hasOwnProperty.call(message, "flat"))
                    $root.lance.v2_1.Flat.encode(message.flat, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.variable != null && $Object.hasOwnProperty.call(message, "variable"))
                    $root.lance.v2_1.Variable.encode(message.variable, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.constant != null && $Object.hasOwnProperty.call(message, "constant"))
                    $root.lance.v2_1.Constant.encode(message.constant, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.outOfLineBitpacking != null && $Object.hasOwnProperty.call(message, "outOfLineBitpacking"))
                    $root.lance.v2_1.OutOfLineBitpacking.encode(message.outOfLineBitpacking, writer.uint32(34).fork(), _depth + 1).ldelim();
                if (message.inlineBitpacking != null && $Object.hasOwnProperty.call(message, "inlineBitpacking"))
                    $root.lance.v2_1.InlineBitpacking.encode(message.inlineBitpacking, writer.uint32(42).fork(), _depth + 1).ldelim();
                if (message.fsst != null && $Object.hasOwnProperty.call(message, "fsst"))
                    $root.lance.v2_1.Fsst.encode(message.fsst, writer.uint32(50).fork(), _depth + 1).ldelim();
                if (message.rle != null && $Object.hasOwnProperty.call(message, "rle"))
                    $root.lance.v2_1.Rle.encode(message.rle, writer.uint32(66).fork(), _depth + 1).ldelim();
                if (message.byteStreamSplit != null && $Object.hasOwnProperty.call(message, "byteStreamSplit"))
                    $root.lance.v2_1.ByteStreamSplit.encode(message.byteStreamSplit, writer.uint32(74).fork(), _depth + 1).ldelim();
                if (message.general != null && $Object.hasOwnProperty.call(message, "general"))
                    $root.lance.v2_1.General.encode(message.general, writer.uint32(82).fork(), _depth + 1).ldelim();
                if (message.fixedSizeList != null && $Object.hasOwnProperty.call(message, "fixedSizeList"))
                    $root.lance.v2_1.FixedSizeList.encode(message.fixedSizeList, writer.uint32(90).fork(), _depth + 1).ldelim();
                if (message.packedStruct != null && $Object.hasOwnProperty.call(message, "packedStruct"))
                    $root.lance.v2_1.PackedStruct.encode(message.packedStruct, writer.uint32(98).fork(), _depth + 1).ldelim();
                if (message.variablePackedStruct != null && $Object.hasOwnProperty.call(message, "variablePackedStruct"))
                    $root.lance.v2_1.VariablePackedStruct.encode(message.variablePackedStruct, writer.uint32(106).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Encoding.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Encoding();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.flat = $root.lance.v2_1.Flat.decode(reader, reader.size(), $undefined, _depth + 1, message.flat);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.variable = $root.lance.v2_1.Variable.decode(reader, reader.size(), $undefined, _depth + 1, message.variable);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.constant = $root.lance.v2_1.Constant.decode(reader, reader.size(), $undefined, _depth + 1, message.constant);
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            message.outOfLineBitpacking = $root.lance.v2_1.OutOfLineBitpacking.decode(reader, reader.size(), $undefined, _depth + 1, message.outOfLineBitpacking);
                            continue;
                        }
                    case 5: {
                            if (wireType !== 2)
                                break;
                            message.inlineBitpacking = $root.lance.v2_1.InlineBitpacking.decode(reader, reader.size(), $undefined, _depth + 1, message.inlineBitpacking);
                            continue;
                        }
                    case 6: {
                            if (wireType !== 2)
                                break;
                            message.fsst = $root.lance.v2_1.Fsst.decode(reader, reader.size(), $undefined, _depth + 1, message.fsst);
                            continue;
                        }
                    case 8: {
                            if (wireType !== 2)
                                break;
                            message.rle = $root.lance.v2_1.Rle.decode(reader, reader.size(), $undefined, _depth + 1, message.rle);
                            continue;
                        }
                    case 9: {
                            if (wireType !== 2)
                                break;
                            message.byteStreamSplit = $root.lance.v2_1.ByteStreamSplit.decode(reader, reader.size(), $undefined, _depth + 1, message.byteStreamSplit);
                            continue;
                        }
                    case 10: {
                            if (wireType !== 2)
                                break;
                            message.general = $root.lance.v2_1.General.decode(reader, reader.size(), $undefined, _depth + 1, message.general);
                            continue;
                        }
                    case 11: {
                            if (wireType !== 2)
                                break;
                            message.fixedSizeList = $root.lance.v2_1.FixedSizeList.decode(reader, reader.size(), $undefined, _depth + 1, message.fixedSizeList);
                            continue;
                        }
                    case 12: {
                            if (wireType !== 2)
                                break;
                            message.packedStruct = $root.lance.v2_1.PackedStruct.decode(reader, reader.size(), $undefined, _depth + 1, message.packedStruct);
                            continue;
                        }
                    case 13: {
                            if (wireType !== 2)
                                break;
                            message.variablePackedStruct = $root.lance.v2_1.VariablePackedStruct.decode(reader, reader.size(), $undefined, _depth + 1, message.variablePackedStruct);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Encoding;
        })();

        v2_1.Compression = (function() {

            const Compression = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Compression.prototype.scheme = 0;
            Compression.prototype.level = null;

            let $oneOfFields;

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(Compression.prototype, "_level", {
                get: $util.oneOfGetter($oneOfFields = ["level"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            Compression.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.scheme != null && $Object.hasOwnProperty.call(message, "scheme") && message.scheme !== 0)
                    writer.uint32(8).int32(message.scheme);
                if (message.level != null && $Object.hasOwnProperty.call(message, "level"))
                    writer.uint32(16).int32(message.level);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Compression.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Compression();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.int32())
                                message.scheme = value;
                            else
                                delete message.scheme;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            message.level = reader.int32();
                            message._level = "level";
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            Compression.Scheme = (function() {
                const valuesById = $Object.create(null), values = $Object.create(valuesById);
                values[valuesById[0] = "UNSPECIFIED"] = 0;
                values[valuesById[1] = "LZ4"] = 1;
                values[valuesById[2] = "ZSTD"] = 2;
                return values;
            })();

            return Compression;
        })();

        v2_1.Flat = (function() {

            const Flat = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Flat.prototype.bitsPerValue = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Flat.prototype.compression = null;

            Flat.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.bitsPerValue != null && $Object.hasOwnProperty.call(message, "bitsPerValue") && (typeof message.bitsPerValue === "object" ? message.bitsPerValue.low || message.bitsPerValue.high : message.bitsPerValue !== 0))
                    writer.uint32(8).uint64(message.bitsPerValue);
                if (message.compression != null && $Object.hasOwnProperty.call(message, "compression"))
                    $root.lance.v2_1.Compression.encode(message.compression, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Flat.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Flat();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.bitsPerValue = value;
                            else
                                delete message.bitsPerValue;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.compression = $root.lance.v2_1.Compression.decode(reader, reader.size(), $undefined, _depth + 1, message.compression);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Flat;
        })();

        v2_1.Variable = (function() {

            const Variable = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Variable.prototype.offsets = null;
            Variable.prototype.compression = null;

            Variable.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.offsets != null && $Object.hasOwnProperty.call(message, "offsets"))
                    $root.lance.v2_1.Encoding.encode(message.offsets, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.compression != null && $Object.hasOwnProperty.call(message, "compression"))
                    $root.lance.v2_1.Compression.encode(message.compression, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Variable.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Variable();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.offsets = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.offsets);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.compression = $root.lance.v2_1.Compression.decode(reader, reader.size(), $undefined, _depth + 1, message.compression);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Variable;
        })();

        v2_1.Constant = (function() {

            const Constant = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Constant.prototype.value = null;

            let $oneOfFields;

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(Constant.prototype, "_value", {
                get: $util.oneOfGetter($oneOfFields = ["value"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            Constant.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.value != null && $Object.hasOwnProperty.call(message, "value"))
                    writer.uint32(10).bytes(message.value);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Constant.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Constant();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.value = reader.bytes();
                            message._value = "value";
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Constant;
        })();

        v2_1.OutOfLineBitpacking = (function() {

            const OutOfLineBitpacking = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            OutOfLineBitpacking.prototype.unpackedBits = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            OutOfLineBitpacking.prototype.values = null;

            OutOfLineBitpacking.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.unpackedBits != null && $Object.hasOwnProperty.call(message, "unpackedBits") && (typeof message.unpackedBits === "object" ? message.unpackedBits.low || message.unpackedBits.high : message.unpackedBits !== 0))
                    writer.uint32(8).uint64(message.unpackedBits);
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            OutOfLineBitpacking.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.OutOfLineBitpacking();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.unpackedBits = value;
                            else
                                delete message.unpackedBits;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return OutOfLineBitpacking;
        })();

        v2_1.InlineBitpacking = (function() {

            const InlineBitpacking = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            InlineBitpacking.prototype.unpackedBits = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            InlineBitpacking.prototype.compression = null;

            InlineBitpacking.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.unpackedBits != null && $Object.hasOwnProperty.call(message, "unpackedBits") && (typeof message.unpackedBits === "object" ? message.unpackedBits.low || message.unpackedBits.high : message.unpackedBits !== 0))
                    writer.uint32(8).uint64(message.unpackedBits);
                if (message.compression != null && $Object.hasOwnProperty.call(message, "compression"))
                    $root.lance.v2_1.Compression.encode(message.compression, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            InlineBitpacking.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.InlineBitpacking();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.unpackedBits = value;
                            else
                                delete message.unpackedBits;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.compression = $root.lance.v2_1.Compression.decode(reader, reader.size(), $undefined, _depth + 1, message.compression);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return InlineBitpacking;
        })();

        v2_1.Fsst = (function() {

            const Fsst = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Fsst.prototype.symbolTable = $util.newBuffer([]);
            Fsst.prototype.values = null;

            Fsst.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.symbolTable != null && $Object.hasOwnProperty.call(message, "symbolTable") && message.symbolTable.length)
                    writer.uint32(10).bytes(message.symbolTable);
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Fsst.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Fsst();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.symbolTable = value;
                            else
                                delete message.symbolTable;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Fsst;
        })();

        v2_1.Rle = (function() {

            const Rle = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Rle.prototype.values = null;
            Rle.prototype.runLengths = null;

            Rle.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.runLengths != null && $Object.hasOwnProperty.call(message, "runLengths"))
                    $root.lance.v2_1.Encoding.encode(message.runLengths, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Rle.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.Rle();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.runLengths = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.runLengths);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Rle;
        })();

        v2_1.ByteStreamSplit = (function() {

            const ByteStreamSplit = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ByteStreamSplit.prototype.values = null;

            ByteStreamSplit.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ByteStreamSplit.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.ByteStreamSplit();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return ByteStreamSplit;
        })();

        v2_1.General = (function() {

            const General = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            General.prototype.compression = null;
            General.prototype.values = null;

            General.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.compression != null && $Object.hasOwnProperty.call(message, "compression"))
                    $root.lance.v2_1.Compression.encode(message.compression, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            General.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.General();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.compression = $root.lance.v2_1.Compression.decode(reader, reader.size(), $undefined, _depth + 1, message.compression);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return General;
        })();

        v2_1.FixedSizeList = (function() {

            const FixedSizeList = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            FixedSizeList.prototype.dimension = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            FixedSizeList.prototype.values = null;
            FixedSizeList.prototype.hasValidity = false;

            FixedSizeList.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.dimension != null && $Object.hasOwnProperty.call(message, "dimension") && (typeof message.dimension === "object" ? message.dimension.low || message.dimension.high : message.dimension !== 0))
                    writer.uint32(8).uint64(message.dimension);
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.hasValidity != null && $Object.hasOwnProperty.call(message, "hasValidity") && message.hasValidity !== false)
                    writer.uint32(24).bool(message.hasValidity);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            FixedSizeList.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.FixedSizeList();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.dimension = value;
                            else
                                delete message.dimension;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    case 3: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.bool())
                                message.hasValidity = value;
                            else
                                delete message.hasValidity;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return FixedSizeList;
        })();

        v2_1.PackedStruct = (function() {

            const PackedStruct = function (properties) {
                this.bitsPerField = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            PackedStruct.prototype.bitsPerField = $util.emptyArray;
            PackedStruct.prototype.values = null;

            PackedStruct.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.bitsPerField != null && message.bitsPerField.length)
                    writer.uint32(10).uint64s(message.bitsPerField);
                if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                    $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            PackedStruct.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.PackedStruct();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType === 2) {
                                if (!(message.bitsPerField && message.bitsPerField.length))
                                    message.bitsPerField = [];
                                reader.uint64s(message.bitsPerField);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.bitsPerField && message.bitsPerField.length))
                                message.bitsPerField = [];
                            message.bitsPerField.push(reader.uint64());
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return PackedStruct;
        })();

        v2_1.VariablePackedStruct = (function() {

            const VariablePackedStruct = function (properties) {
                this.fields = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            VariablePackedStruct.prototype.fields = $util.emptyArray;

            VariablePackedStruct.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.fields != null && message.fields.length)
                    for (let i = 0; i < message.fields.length; ++i)
                        $root.lance.v2_1.VariablePackedStruct.Member.encode(message.fields[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            VariablePackedStruct.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.v2_1.VariablePackedStruct();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fields && message.fields.length))
                                message.fields = [];
                            message.fields.push($root.lance.v2_1.VariablePackedStruct.Member.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            VariablePackedStruct.Member = (function() {

                const Member = function (properties) {
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Member.prototype.values = null;
                Member.prototype.bitsPerValue = null;
                Member.prototype.bitsPerLength = null;

                let $oneOfFields;

                // Virtual OneOf for proto3 optional field
                $Object.defineProperty(Member.prototype, "_bitsPerValue", {
                    get: $util.oneOfGetter($oneOfFields = ["bitsPerValue"]),
                    set: $util.oneOfSetter($oneOfFields)
                });

                // Virtual OneOf for proto3 optional field
                $Object.defineProperty(Member.prototype, "_bitsPerLength", {
                    get: $util.oneOfGetter($oneOfFields = ["bitsPerLength"]),
                    set: $util.oneOfSetter($oneOfFields)
                });

                Member.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.values != null && $Object.hasOwnProperty.call(message, "values"))
                        $root.lance.v2_1.Encoding.encode(message.values, writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.bitsPerValue != null && $Object.hasOwnProperty.call(message, "bitsPerValue"))
                        writer.uint32(16).uint64(message.bitsPerValue);
                    if (message.bitsPerLength != null && $Object.hasOwnProperty.call(message, "bitsPerLength"))
                        writer.uint32(24).uint64(message.bitsPerLength);
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Member.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.v2_1.VariablePackedStruct.Member();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                message.values = $root.lance.v2_1.Encoding.decode(reader, reader.size(), $undefined, _depth + 1, message.values);
                                continue;
                            }
                        case 2: {
                                if (wireType !== 0)
                                    break;
                                message.bitsPerValue = reader.uint64();
                                message._bitsPerValue = "bitsPerValue";
                                continue;
                            }
                        case 3: {
                                if (wireType !== 0)
                                    break;
                                message.bitsPerLength = reader.uint64();
                                message._bitsPerLength = "bitsPerLength";
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Member;
            })();

            return VariablePackedStruct;
        })();

        return v2_1;
    })();

    lance.FileDescriptor = (function() {

        const FileDescriptor = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        FileDescriptor.prototype.schema = null;
        FileDescriptor.prototype.rowCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

        FileDescriptor.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.schema != null && $Object.hasOwnProperty.call(message, "schema"))
                $root.lance.Schema.encode(message.schema, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.rowCount != null && $Object.hasOwnProperty.call(message, "rowCount") && (typeof message.rowCount === "object" ? message.rowCount.low || message.rowCount.high : message.rowCount !== 0))
                writer.uint32(16).uint64(message.rowCount);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        FileDescriptor.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.FileDescriptor();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.schema = $root.lance.Schema.decode(reader, reader.size(), $undefined, _depth + 1, message.schema);
                        continue;
                    }
                case 2: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.rowCount = value;
                        else
                            delete message.rowCount;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return FileDescriptor;
    })();

    lance.ColumnMetadata = (function() {

        const ColumnMetadata = function (properties) {
            this.pages = [];
            this.bufferOffsets = [];
            this.bufferSizes = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        ColumnMetadata.prototype.encoding = null;
        ColumnMetadata.prototype.pages = $util.emptyArray;
        ColumnMetadata.prototype.bufferOffsets = $util.emptyArray;
        ColumnMetadata.prototype.bufferSizes = $util.emptyArray;

        ColumnMetadata.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.encoding != null && $Object.hasOwnProperty.call(message, "encoding"))
                $root.lance.EncodingSlot.encode(message.encoding, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.pages != null && message.pages.length)
                for (let i = 0; i < message.pages.length; ++i)
                    $root.lance.Page.encode(message.pages[i], writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.bufferOffsets != null && message.bufferOffsets.length)
                writer.uint32(26).uint64s(message.bufferOffsets);
            if (message.bufferSizes != null && message.bufferSizes.length)
                writer.uint32(34).uint64s(message.bufferSizes);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        ColumnMetadata.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.ColumnMetadata();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.encoding = $root.lance.EncodingSlot.decode(reader, reader.size(), $undefined, _depth + 1, message.encoding);
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if (!(message.pages && message.pages.length))
                            message.pages = [];
                        message.pages.push($root.lance.Page.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 3: {
                        if (wireType === 2) {
                            if (!(message.bufferOffsets && message.bufferOffsets.length))
                                message.bufferOffsets = [];
                            reader.uint64s(message.bufferOffsets);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.bufferOffsets && message.bufferOffsets.length))
                            message.bufferOffsets = [];
                        message.bufferOffsets.push(reader.uint64());
                        continue;
                    }
                case 4: {
                        if (wireType === 2) {
                            if (!(message.bufferSizes && message.bufferSizes.length))
                                message.bufferSizes = [];
                            reader.uint64s(message.bufferSizes);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.bufferSizes && message.bufferSizes.length))
                            message.bufferSizes = [];
                        message.bufferSizes.push(reader.uint64());
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return ColumnMetadata;
    })();

    lance.Page = (function() {

        const Page = function (properties) {
            this.bufferOffsets = [];
            this.bufferSizes = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Page.prototype.bufferOffsets = $util.emptyArray;
        Page.prototype.bufferSizes = $util.emptyArray;
        Page.prototype.rowCount = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Page.prototype.encoding = null;
        Page.prototype.firstRow = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

        Page.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.bufferOffsets != null && message.bufferOffsets.length)
                writer.uint32(10).uint64s(message.bufferOffsets);
            if (message.bufferSizes != null && message.bufferSizes.length)
                writer.uint32(18).uint64s(message.bufferSizes);
            if (message.rowCount != null && $Object.hasOwnProperty.call(message, "rowCount") && (typeof message.rowCount === "object" ? message.rowCount.low || message.rowCount.high : message.rowCount !== 0))
                writer.uint32(24).uint64(message.rowCount);
            if (message.encoding != null && $Object.hasOwnProperty.call(message, "encoding"))
                $root.lance.EncodingSlot.encode(message.encoding, writer.uint32(34).fork(), _depth + 1).ldelim();
            if (message.firstRow != null && $Object.hasOwnProperty.call(message, "firstRow") && (typeof message.firstRow === "object" ? message.firstRow.low || message.firstRow.high : message.firstRow !== 0))
                writer.uint32(40).uint64(message.firstRow);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Page.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Page();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType === 2) {
                            if (!(message.bufferOffsets && message.bufferOffsets.length))
                                message.bufferOffsets = [];
                            reader.uint64s(message.bufferOffsets);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.bufferOffsets && message.bufferOffsets.length))
                            message.bufferOffsets = [];
                        message.bufferOffsets.push(reader.uint64());
                        continue;
                    }
                case 2: {
                        if (wireType === 2) {
                            if (!(message.bufferSizes && message.bufferSizes.length))
                                message.bufferSizes = [];
                            reader.uint64s(message.bufferSizes);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.bufferSizes && message.bufferSizes.length))
                            message.bufferSizes = [];
                        message.bufferSizes.push(reader.uint64());
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.rowCount = value;
                        else
                            delete message.rowCount;
                        continue;
                    }
                case 4: {
                        if (wireType !== 2)
                            break;
                        message.encoding = $root.lance.EncodingSlot.decode(reader, reader.size(), $undefined, _depth + 1, message.encoding);
                        continue;
                    }
                case 5: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.firstRow = value;
                        else
                            delete message.firstRow;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Page;
    })();

    lance.EncodingSlot = (function() {

        const EncodingSlot = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        EncodingSlot.prototype.indirect = null;
        EncodingSlot.prototype.direct = null;
        EncodingSlot.prototype.none = null;

        EncodingSlot.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.indirect != null && $Object.hasOwnProperty.call(message, "indirect"))
                $root.lance.EncodingSlot.Indirect.encode(message.indirect, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.direct != null && $Object.hasOwnProperty.call(message, "direct"))
                $root.lance.EncodingSlot.Direct.encode(message.direct, writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.none != null && $Object.hasOwnProperty.call(message, "none"))
                $root.lance.Empty.encode(message.none, writer.uint32(26).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        EncodingSlot.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.EncodingSlot();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.indirect = $root.lance.EncodingSlot.Indirect.decode(reader, reader.size(), $undefined, _depth + 1, message.indirect);
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        message.direct = $root.lance.EncodingSlot.Direct.decode(reader, reader.size(), $undefined, _depth + 1, message.direct);
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        message.none = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.none);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        EncodingSlot.Indirect = (function() {

            const Indirect = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Indirect.prototype.offset = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Indirect.prototype.size = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            Indirect.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.offset != null && $Object.hasOwnProperty.call(message, "offset") && (typeof message.offset === "object" ? message.offset.low || message.offset.high : message.offset !== 0))
                    writer.uint32(8).uint64(message.offset);
                if (message.size != null && $Object.hasOwnProperty.call(message, "size") && (typeof message.size === "object" ? message.size.low || message.size.high : message.size !== 0))
                    writer.uint32(16).uint64(message.size);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Indirect.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.EncodingSlot.Indirect();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.offset = value;
                            else
                                delete message.offset;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.size = value;
                            else
                                delete message.size;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Indirect;
        })();

        EncodingSlot.Direct = (function() {

            const Direct = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Direct.prototype.encoding = $util.newBuffer([]);

            Direct.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.encoding != null && $Object.hasOwnProperty.call(message, "encoding") && message.encoding.length)
                    writer.uint32(10).bytes(message.encoding);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Direct.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.EncodingSlot.Direct();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.encoding = value;
                            else
                                delete message.encoding;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Direct;
        })();

        return EncodingSlot;
    })();

    lance.LegacyMetadata = (function() {

        const LegacyMetadata = function (properties) {
            this.batchOffsets = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        LegacyMetadata.prototype.manifestPosition = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        LegacyMetadata.prototype.batchOffsets = $util.emptyArray;
        LegacyMetadata.prototype.pageTablePosition = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

        LegacyMetadata.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.manifestPosition != null && $Object.hasOwnProperty.call(message, "manifestPosition") && (typeof message.manifestPosition === "object" ? message.manifestPosition.low || message.manifestPosition.high : message.manifestPosition !== 0))
                writer.uint32(8).uint64(message.manifestPosition);
            if (message.batchOffsets != null && message.batchOffsets.length)
                writer.uint32(18).int32s(message.batchOffsets);
            if (message.pageTablePosition != null && $Object.hasOwnProperty.call(message, "pageTablePosition") && (typeof message.pageTablePosition === "object" ? message.pageTablePosition.low || message.pageTablePosition.high : message.pageTablePosition !== 0))
                writer.uint32(24).uint64(message.pageTablePosition);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        LegacyMetadata.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.LegacyMetadata();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.manifestPosition = value;
                        else
                            delete message.manifestPosition;
                        continue;
                    }
                case 2: {
                        if (wireType === 2) {
                            if (!(message.batchOffsets && message.batchOffsets.length))
                                message.batchOffsets = [];
                            reader.int32s(message.batchOffsets);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.batchOffsets && message.batchOffsets.length))
                            message.batchOffsets = [];
                        message.batchOffsets.push(reader.int32());
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.pageTablePosition = value;
                        else
                            delete message.pageTablePosition;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return LegacyMetadata;
    })();

    lance.Ivf = (function() {

        const Ivf = function (properties) {
            this.offsets = [];
            this.lengths = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Ivf.prototype.offsets = $util.emptyArray;
        Ivf.prototype.lengths = $util.emptyArray;
        Ivf.prototype.centroids = null;

        Ivf.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.offsets != null && message.offsets.length)
                writer.uint32(18).uint64s(message.offsets);
            if (message.lengths != null && message.lengths.length)
                writer.uint32(26).uint32s(message.lengths);
            if (message.centroids != null && $Object.hasOwnProperty.call(message, "centroids"))
                $root.lance.Tensor.encode(message.centroids, writer.uint32(34).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Ivf.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Ivf();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 2: {
                        if (wireType === 2) {
                            if (!(message.offsets && message.offsets.length))
                                message.offsets = [];
                            reader.uint64s(message.offsets);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.offsets && message.offsets.length))
                            message.offsets = [];
                        message.offsets.push(reader.uint64());
                        continue;
                    }
                case 3: {
                        if (wireType === 2) {
                            if (!(message.lengths && message.lengths.length))
                                message.lengths = [];
                            reader.uint32s(message.lengths);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.lengths && message.lengths.length))
                            message.lengths = [];
                        message.lengths.push(reader.uint32());
                        continue;
                    }
                case 4: {
                        if (wireType !== 2)
                            break;
                        message.centroids = $root.lance.Tensor.decode(reader, reader.size(), $undefined, _depth + 1, message.centroids);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Ivf;
    })();

    lance.Tensor = (function() {

        const Tensor = function (properties) {
            this.shape = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Tensor.prototype.type = 0;
        Tensor.prototype.shape = $util.emptyArray;
        Tensor.prototype.data = $util.newBuffer([]);

        Tensor.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.type != null && $Object.hasOwnProperty.call(message, "type") && message.type !== 0)
                writer.uint32(8).uint32(message.type);
            if (message.shape != null && message.shape.length)
                writer.uint32(18).uint32s(message.shape);
            if (message.data != null && $Object.hasOwnProperty.call(message, "data") && message.data.length)
                writer.uint32(26).bytes(message.data);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Tensor.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Tensor();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.type = value;
                        else
                            delete message.type;
                        continue;
                    }
                case 2: {
                        if (wireType === 2) {
                            if (!(message.shape && message.shape.length))
                                message.shape = [];
                            reader.uint32s(message.shape);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.shape && message.shape.length))
                            message.shape = [];
                        message.shape.push(reader.uint32());
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.bytes()).length)
                            message.data = value;
                        else
                            delete message.data;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Tensor;
    })();

    lance.VectorDetails = (function() {

        const VectorDetails = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        VectorDetails.prototype.metric = 0;
        VectorDetails.prototype.hnsw = null;
        VectorDetails.prototype.pq = null;
        VectorDetails.prototype.sq = null;
        VectorDetails.prototype.rq = null;
        VectorDetails.prototype.flat = null;

        VectorDetails.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.metric != null && $Object.hasOwnProperty.call(message, "metric") && message.metric !== 0)
                writer.uint32(8).uint32(message.metric);
            if (message.hnsw != null && $Object.hasOwnProperty.call(message, "hnsw"))
                $root.lance.Empty.encode(message.hnsw, writer.uint32(26).fork(), _depth + 1).ldelim();
            if (message.pq != null && $Object.hasOwnProperty.call(message, "pq"))
                $root.lance.VectorDetails.Quantizer.encode(message.pq, writer.uint32(34).fork(), _depth + 1).ldelim();
            if (message.sq != null && $Object.hasOwnProperty.call(message, "sq"))
                $root.lance.VectorDetails.Quantizer.encode(message.sq, writer.uint32(42).fork(), _depth + 1).ldelim();
            if (message.rq != null && $Object.hasOwnProperty.call(message, "rq"))
                $root.lance.VectorDetails.Quantizer.encode(message.rq, writer.uint32(50).fork(), _depth + 1).ldelim();
            if (message.flat != null && $Object.hasOwnProperty.call(message, "flat"))
                $root.lance.Empty.encode(message.flat, writer.uint32(66).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        VectorDetails.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.VectorDetails();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.metric = value;
                        else
                            delete message.metric;
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        message.hnsw = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.hnsw);
                        continue;
                    }
                case 4: {
                        if (wireType !== 2)
                            break;
                        message.pq = $root.lance.VectorDetails.Quantizer.decode(reader, reader.size(), $undefined, _depth + 1, message.pq);
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        message.sq = $root.lance.VectorDetails.Quantizer.decode(reader, reader.size(), $undefined, _depth + 1, message.sq);
                        continue;
                    }
                case 6: {
                        if (wireType !== 2)
                            break;
                        message.rq = $root.lance.VectorDetails.Quantizer.decode(reader, reader.size(), $undefined, _depth + 1, message.rq);
                        continue;
                    }
                case 8: {
                        if (wireType !== 2)
                            break;
                        message.flat = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.flat);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        VectorDetails.Quantizer = (function() {

            const Quantizer = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Quantizer.prototype.bits = 0;
            Quantizer.prototype.subVectors = 0;

            Quantizer.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.bits != null && $Object.hasOwnProperty.call(message, "bits") && message.bits !== 0)
                    writer.uint32(8).uint32(message.bits);
                if (message.subVectors != null && $Object.hasOwnProperty.call(message, "subVectors") && message.subVectors !== 0)
                    writer.uint32(16).uint32(message.subVectors);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Quantizer.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.VectorDetails.Quantizer();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.bits = value;
                            else
                                delete message.bits;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.subVectors = value;
                            else
                                delete message.subVectors;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Quantizer;
        })();

        return VectorDetails;
    })();

    lance.FragmentReuse = (function() {

        const FragmentReuse = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        FragmentReuse.prototype.inline = null;
        FragmentReuse.prototype.external = null;

        FragmentReuse.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.inline != null && $Object.hasOwnProperty.call(message, "inline"))
                $root.lance.FragmentReuse.Content.encode(message.inline, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.external != null && $Object.hasOwnProperty.call(message, "external"))
                $root.lance.FragmentReuse.External.encode(message.external, writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        FragmentReuse.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.FragmentReuse();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.inline = $root.lance.FragmentReuse.Content.decode(reader, reader.size(), $undefined, _depth + 1, message.inline);
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        message.external = $root.lance.FragmentReuse.External.decode(reader, reader.size(), $undefined, _depth + 1, message.external);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        FragmentReuse.Content = (function() {

            const Content = function (properties) {
                this.versions = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Content.prototype.versions = $util.emptyArray;

            Content.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.versions != null && message.versions.length)
                    for (let i = 0; i < message.versions.length; ++i)
                        $root.lance.FragmentReuse.Version.encode(message.versions[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Content.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.FragmentReuse.Content();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.versions && message.versions.length))
                                message.versions = [];
                            message.versions.push($root.lance.FragmentReuse.Version.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Content;
        })();

        FragmentReuse.Version = (function() {

            const Version = function (properties) {
                this.groups = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Version.prototype.groups = $util.emptyArray;

            Version.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.groups != null && message.groups.length)
                    for (let i = 0; i < message.groups.length; ++i)
                        $root.lance.FragmentReuse.Group.encode(message.groups[i], writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Version.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.FragmentReuse.Version();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if (!(message.groups && message.groups.length))
                                message.groups = [];
                            message.groups.push($root.lance.FragmentReuse.Group.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Version;
        })();

        FragmentReuse.Group = (function() {

            const Group = function (properties) {
                this.oldFragments = [];
                this.newFragments = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Group.prototype.movedRows = $util.newBuffer([]);
            Group.prototype.oldFragments = $util.emptyArray;
            Group.prototype.newFragments = $util.emptyArray;

            Group.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.movedRows != null && $Object.hasOwnProperty.call(message, "movedRows") && message.movedRows.length)
                    writer.uint32(10).bytes(message.movedRows);
                if (message.oldFragments != null && message.oldFragments.length)
                    for (let i = 0; i < message.oldFragments.length; ++i)
                        $root.lance.FragmentReuse.Digest.encode(message.oldFragments[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.newFragments != null && message.newFragments.length)
                    for (let i = 0; i < message.newFragments.length; ++i)
                        $root.lance.FragmentReuse.Digest.encode(message.newFragments[i], writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Group.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.FragmentReuse.Group();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.movedRows = value;
                            else
                                delete message.movedRows;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.oldFragments && message.oldFragments.length))
                                message.oldFragments = [];
                            message.oldFragments.push($root.lance.FragmentReuse.Digest.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if (!(message.newFragments && message.newFragments.length))
                                message.newFragments = [];
                            message.newFragments.push($root.lance.FragmentReuse.Digest.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Group;
        })();

        FragmentReuse.Digest = (function() {

            const Digest = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Digest.prototype.id = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Digest.prototype.physicalRows = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            Digest.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.id != null && $Object.hasOwnProperty.call(message, "id") && (typeof message.id === "object" ? message.id.low || message.id.high : message.id !== 0))
                    writer.uint32(8).uint64(message.id);
                if (message.physicalRows != null && $Object.hasOwnProperty.call(message, "physicalRows") && (typeof message.physicalRows === "object" ? message.physicalRows.low || message.physicalRows.high : message.physicalRows !== 0))
                    writer.uint32(16).uint64(message.physicalRows);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Digest.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.FragmentReuse.Digest();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.id = value;
                            else
                                delete message.id;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.physicalRows = value;
                            else
                                delete message.physicalRows;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Digest;
        })();

        FragmentReuse.External = (function() {

            const External = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            External.prototype.path = "";
            External.prototype.offset = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            External.prototype.size = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            External.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.path != null && $Object.hasOwnProperty.call(message, "path") && message.path !== "")
                    writer.uint32(10).string(message.path);
                if (message.offset != null && $Object.hasOwnProperty.call(message, "offset") && (typeof message.offset === "object" ? message.offset.low || message.offset.high : message.offset !== 0))
                    writer.uint32(16).uint64(message.offset);
                if (message.size != null && $Object.hasOwnProperty.call(message, "size") && (typeof message.size === "object" ? message.size.low || message.size.high : message.size !== 0))
                    writer.uint32(24).uint64(message.size);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            External.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.FragmentReuse.External();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.path = value;
                            else
                                delete message.path;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.offset = value;
                            else
                                delete message.offset;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.size = value;
                            else
                                delete message.size;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return External;
        })();

        return FragmentReuse;
    })();

    lance.TextDetails = (function() {

        const TextDetails = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        TextDetails.prototype.baseTokenizer = null;
        TextDetails.prototype.language = "";
        TextDetails.prototype.hasPositions = false;
        TextDetails.prototype.maxTokenLength = null;
        TextDetails.prototype.lowerCase = false;
        TextDetails.prototype.stem = false;
        TextDetails.prototype.removeStopWords = false;
        TextDetails.prototype.asciiFolding = false;
        TextDetails.prototype.minGram = 0;
        TextDetails.prototype.maxGram = 0;
        TextDetails.prototype.prefixOnly = false;
        TextDetails.prototype.blockSize = null;
        TextDetails.prototype.granularity = 0;
        TextDetails.prototype.postingFormat = null;

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(TextDetails.prototype, "_baseTokenizer", {
            get: $util.oneOfGetter($oneOfFields = ["baseTokenizer"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(TextDetails.prototype, "_maxTokenLength", {
            get: $util.oneOfGetter($oneOfFields = ["maxTokenLength"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(TextDetails.prototype, "_blockSize", {
            get: $util.oneOfGetter($oneOfFields = ["blockSize"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(TextDetails.prototype, "_postingFormat", {
            get: $util.oneOfGetter($oneOfFields = ["postingFormat"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        TextDetails.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.baseTokenizer != null && $Object.hasOwnProperty.call(message, "baseTokenizer"))
                writer.uint32(10).string(message.baseTokenizer);
            if (message.language != null && $Object.hasOwnProperty.call(message, "language") && message.language !== "")
                writer.uint32(18).string(message.language);
            if (message.hasPositions != null && $Object.hasOwnProperty.call(message, "hasPositions") && message.hasPositions !== false)
                writer.uint32(24).bool(message.hasPositions);
            if (message.maxTokenLength != null && $Object.hasOwnProperty.call(message, "maxTokenLength"))
                writer.uint32(32).uint32(message.maxTokenLength);
            if (message.lowerCase != null && $Object.hasOwnProperty.call(message, "lowerCase") && message.lowerCase !== false)
                writer.uint32(40).bool(message.lowerCase);
            if (message.stem != null && $Object.hasOwnProperty.call(message, "stem") && message.stem !== false)
                writer.uint32(48).bool(message.stem);
            if (message.removeStopWords != null && $Object.hasOwnProperty.call(message, "removeStopWords") && message.removeStopWords !== false)
                writer.uint32(56).bool(message.removeStopWords);
            if (message.asciiFolding != null && $Object.hasOwnProperty.call(message, "asciiFolding") && message.asciiFolding !== false)
                writer.uint32(64).bool(message.asciiFolding);
            if (message.minGram != null && $Object.hasOwnProperty.call(message, "minGram") && message.minGram !== 0)
                writer.uint32(72).uint32(message.minGram);
            if (message.maxGram != null && $Object.hasOwnProperty.call(message, "maxGram") && message.maxGram !== 0)
                writer.uint32(80).uint32(message.maxGram);
            if (message.prefixOnly != null && $Object.hasOwnProperty.call(message, "prefixOnly") && message.prefixOnly !== false)
                writer.uint32(88).bool(message.prefixOnly);
            if (message.blockSize != null && $Object.hasOwnProperty.call(message, "blockSize"))
                writer.uint32(96).uint32(message.blockSize);
            if (message.granularity != null && $Object.hasOwnProperty.call(message, "granularity") && message.granularity !== 0)
                writer.uint32(112).uint32(message.granularity);
            if (message.postingFormat != null && $Object.hasOwnProperty.call(message, "postingFormat"))
                writer.uint32(120).uint32(message.postingFormat);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        TextDetails.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.TextDetails();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.baseTokenizer = reader.stringVerify();
                        message._baseTokenizer = "baseTokenizer";
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.language = value;
                        else
                            delete message.language;
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.hasPositions = value;
                        else
                            delete message.hasPositions;
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        message.maxTokenLength = reader.uint32();
                        message._maxTokenLength = "maxTokenLength";
                        continue;
                    }
                case 5: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.lowerCase = value;
                        else
                            delete message.lowerCase;
                        continue;
                    }
                case 6: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.stem = value;
                        else
                            delete message.stem;
                        continue;
                    }
                case 7: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.removeStopWords = value;
                        else
                            delete message.removeStopWords;
                        continue;
                    }
                case 8: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.asciiFolding = value;
                        else
                            delete message.asciiFolding;
                        continue;
                    }
                case 9: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.minGram = value;
                        else
                            delete message.minGram;
                        continue;
                    }
                case 10: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.maxGram = value;
                        else
                            delete message.maxGram;
                        continue;
                    }
                case 11: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.prefixOnly = value;
                        else
                            delete message.prefixOnly;
                        continue;
                    }
                case 12: {
                        if (wireType !== 0)
                            break;
                        message.blockSize = reader.uint32();
                        message._blockSize = "blockSize";
                        continue;
                    }
                case 14: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.granularity = value;
                        else
                            delete message.granularity;
                        continue;
                    }
                case 15: {
                        if (wireType !== 0)
                            break;
                        message.postingFormat = reader.uint32();
                        message._postingFormat = "postingFormat";
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return TextDetails;
    })();

    lance.Manifest = (function() {

        const Manifest = function (properties) {
            this.fields = [];
            this.fragments = [];
            this.schemaMetadata = {};
            this.config = {};
            this.basePaths = [];
            this.tableMetadata = {};
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Manifest.prototype.fields = $util.emptyArray;
        Manifest.prototype.fragments = $util.emptyArray;
        Manifest.prototype.version = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Manifest.prototype.auxDataPosition = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Manifest.prototype.schemaMetadata = $util.emptyObject;
        Manifest.prototype.indexPosition = null;
        Manifest.prototype.timestamp = null;
        Manifest.prototype.tag = "";
        Manifest.prototype.readerFlags = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Manifest.prototype.writerFlags = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Manifest.prototype.maxFragmentId = null;
        Manifest.prototype.transactionFile = "";
        Manifest.prototype.writer = null;
        Manifest.prototype.nextRowId = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Manifest.prototype.dataFormat = null;
        Manifest.prototype.config = $util.emptyObject;
        Manifest.prototype.basePaths = $util.emptyArray;
        Manifest.prototype.tableMetadata = $util.emptyObject;
        Manifest.prototype.branch = null;
        Manifest.prototype.transactionPosition = null;
        Manifest.prototype.laterTransactionPosition = null;

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Manifest.prototype, "_indexPosition", {
            get: $util.oneOfGetter($oneOfFields = ["indexPosition"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Manifest.prototype, "_maxFragmentId", {
            get: $util.oneOfGetter($oneOfFields = ["maxFragmentId"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Manifest.prototype, "_branch", {
            get: $util.oneOfGetter($oneOfFields = ["branch"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Manifest.prototype, "_transactionPosition", {
            get: $util.oneOfGetter($oneOfFields = ["transactionPosition"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Manifest.prototype, "_laterTransactionPosition", {
            get: $util.oneOfGetter($oneOfFields = ["laterTransactionPosition"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        Manifest.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.fields != null && message.fields.length)
                for (let i = 0; i < message.fields.length; ++i)
                    $root.lance.Field.encode(message.fields[i], writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.fragments != null && message.fragments.length)
                for (let i = 0; i < message.fragments.length; ++i)
                    $root.lance.Fragment.encode(message.fragments[i], writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.version != null && $Object.hasOwnProperty.call(message, "version") && (typeof message.version === "object" ? message.version.low || message.version.high : message.version !== 0))
                writer.uint32(24).uint64(message.version);
            if (message.auxDataPosition != null && $Object.hasOwnProperty.call(message, "auxDataPosition") && (typeof message.auxDataPosition === "object" ? message.auxDataPosition.low || message.auxDataPosition.high : message.auxDataPosition !== 0))
                writer.uint32(32).uint64(message.auxDataPosition);
            if (message.schemaMetadata != null && $Object.hasOwnProperty.call(message, "schemaMetadata"))
                for (let keys = $Object.keys(message.schemaMetadata), i = 0; i < keys.length; ++i)
                    writer.uint32(42).fork().uint32(10).string(keys[i]).uint32(18).bytes(message.schemaMetadata[keys[i]]).ldelim();
            if (message.indexPosition != null && $Object.hasOwnProperty.call(message, "indexPosition"))
                writer.uint32(48).uint64(message.indexPosition);
            if (message.timestamp != null && $Object.hasOwnProperty.call(message, "timestamp"))
                $root.lance.Timestamp.encode(message.timestamp, writer.uint32(58).fork(), _depth + 1).ldelim();
            if (message.tag != null && $Object.hasOwnProperty.call(message, "tag") && message.tag !== "")
                writer.uint32(66).string(message.tag);
            if (message.readerFlags != null && $Object.hasOwnProperty.call(message, "readerFlags") && (typeof message.readerFlags === "object" ? message.readerFlags.low || message.readerFlags.high : message.readerFlags !== 0))
                writer.uint32(72).uint64(message.readerFlags);
            if (message.writerFlags != null && $Object.hasOwnProperty.call(message, "writerFlags") && (typeof message.writerFlags === "object" ? message.writerFlags.low || message.writerFlags.high : message.writerFlags !== 0))
                writer.uint32(80).uint64(message.writerFlags);
            if (message.maxFragmentId != null && $Object.hasOwnProperty.call(message, "maxFragmentId"))
                writer.uint32(88).uint32(message.maxFragmentId);
            if (message.transactionFile != null && $Object.hasOwnProperty.call(message, "transactionFile") && message.transactionFile !== "")
                writer.uint32(98).string(message.transactionFile);
            if (message.writer != null && $Object.hasOwnProperty.call(message, "writer"))
                $root.lance.WriterVersion.encode(message.writer, writer.uint32(106).fork(), _depth + 1).ldelim();
            if (message.nextRowId != null && $Object.hasOwnProperty.call(message, "nextRowId") && (typeof message.nextRowId === "object" ? message.nextRowId.low || message.nextRowId.high : message.nextRowId !== 0))
                writer.uint32(112).uint64(message.nextRowId);
            if (message.dataFormat != null && $Object.hasOwnProperty.call(message, "dataFormat"))
                $root.lance.DataFormat.encode(message.dataFormat, writer.uint32(122).fork(), _depth + 1).ldelim();
            if (message.config != null && $Object.hasOwnProperty.call(message, "config"))
                for (let keys = $Object.keys(message.config), i = 0; i < keys.length; ++i)
                    writer.uint32(130).fork().uint32(10).string(keys[i]).uint32(18).string(message.config[keys[i]]).ldelim();
            if (message.basePaths != null && message.basePaths.length)
                for (let i = 0; i < message.basePaths.length; ++i)
                    $root.lance.BasePath.encode(message.basePaths[i], writer.uint32(146).fork(), _depth + 1).ldelim();
            if (message.tableMetadata != null && $Object.hasOwnProperty.call(message, "tableMetadata"))
                for (let keys = $Object.keys(message.tableMetadata), i = 0; i < keys.length; ++i)
                    writer.uint32(154).fork().uint32(10).string(keys[i]).uint32(18).string(message.tableMetadata[keys[i]]).ldelim();
            if (message.branch != null && $Object.hasOwnProperty.call(message, "branch"))
                writer.uint32(162).string(message.branch);
            if (message.transactionPosition != null && $Object.hasOwnProperty.call(message, "transactionPosition"))
                writer.uint32(168).uint64(message.transactionPosition);
            if (message.laterTransactionPosition != null && $Object.hasOwnProperty.call(message, "laterTransactionPosition"))
                writer.uint32(184).uint64(message.laterTransactionPosition);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Manifest.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, key, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Manifest();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if (!(message.fields && message.fields.length))
                            message.fields = [];
                        message.fields.push($root.lance.Field.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if (!(message.fragments && message.fragments.length))
                            message.fragments = [];
                        message.fragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.version = value;
                        else
                            delete message.version;
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.auxDataPosition = value;
                        else
                            delete message.auxDataPosition;
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        if (message.schemaMetadata === $util.emptyObject)
                            message.schemaMetadata = {};
                        let end2 = reader.size() + reader.pos;
                        if (end2 > reader.len)
                            throw $RangeError("index out of range");
                        reader.len = end2;
                        key = "";
                        value = [];
                        while (reader.pos < end2) {
                            let tag2 = reader.tag();
                            wireType = tag2 & 7;
                            switch (tag2 >>>= 3) {
                            case 1:
                                if (wireType !== 2)
                                    break;
                                key = reader.stringVerify();
                                continue;
                            case 2:
                                if (wireType !== 2)
                                    break;
                                value = reader.bytes();
                                continue;
                            }
                            reader.skipType(wireType, _depth, tag2);
                        }
                        if (reader.pos !== end2)
                            throw $RangeError("index out of range");
                        reader.len = end;
                        if (key === "__proto__")
                            $util.makeProp(message.schemaMetadata, key);
                        message.schemaMetadata[key] = value;
                        continue;
                    }
                case 6: {
                        if (wireType !== 0)
                            break;
                        message.indexPosition = reader.uint64();
                        message._indexPosition = "indexPosition";
                        continue;
                    }
                case 7: {
                        if (wireType !== 2)
                            break;
                        message.timestamp = $root.lance.Timestamp.decode(reader, reader.size(), $undefined, _depth + 1, message.timestamp);
                        continue;
                    }
                case 8: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.tag = value;
                        else
                            delete message.tag;
                        continue;
                    }
                case 9: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.readerFlags = value;
                        else
                            delete message.readerFlags;
                        continue;
                    }
                case 10: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.writerFlags = value;
                        else
                            delete message.writerFlags;
                        continue;
                    }
                case 11: {
                        if (wireType !== 0)
                            break;
                        message.maxFragmentId = reader.uint32();
                        message._maxFragmentId = "maxFragmentId";
                        continue;
                    }
                case 12: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.transactionFile = value;
                        else
                            delete message.transactionFile;
                        continue;
                    }
                case 13: {
                        if (wireType !== 2)
                            break;
                        message.writer = $root.lance.WriterVersion.decode(reader, reader.size(), $undefined, _depth + 1, message.writer);
                        continue;
                    }
                case 14: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.nextRowId = value;
                        else
                            delete message.nextRowId;
                        continue;
                    }
                case 15: {
                        if (wireType !== 2)
                            break;
                        message.dataFormat = $root.lance.DataFormat.decode(reader, reader.size(), $undefined, _depth + 1, message.dataFormat);
                        continue;
                    }
                case 16: {
                        if (wireType !== 2)
                            break;
                        if (message.config === $util.emptyObject)
                            message.config = {};
                        let end2 = reader.size() + reader.pos;
                        if (end2 > reader.len)
                            throw $RangeError("index out of range");
                        reader.len = end2;
                        key = "";
                        value = "";
                        while (reader.pos < end2) {
                            let tag2 = reader.tag();
                            wireType = tag2 & 7;
                            switch (tag2 >>>= 3) {
                            case 1:
                                if (wireType !== 2)
                                    break;
                                key = reader.stringVerify();
                                continue;
                            case 2:
                                if (wireType !== 2)
                                    break;
                                value = reader.stringVerify();
                                continue;
                            }
                            reader.skipType(wireType, _depth, tag2);
                        }
                        if (reader.pos !== end2)
                            throw $RangeError("index out of range");
                        reader.len = end;
                        if (key === "__proto__")
                            $util.makeProp(message.config, key);
                        message.config[key] = value;
                        continue;
                    }
                case 18: {
                        if (wireType !== 2)
                            break;
                        if (!(message.basePaths && message.basePaths.length))
                            message.basePaths = [];
                        message.basePaths.push($root.lance.BasePath.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 19: {
                        if (wireType !== 2)
                            break;
                        if (message.tableMetadata === $util.emptyObject)
                            message.tableMetadata = {};
                        let end2 = reader.size() + reader.pos;
                        if (end2 > reader.len)
                            throw $RangeError("index out of range");
                        reader.len = end2;
                        key = "";
                        value = "";
                        while (reader.pos < end2) {
                            let tag2 = reader.tag();
                            wireType = tag2 & 7;
                            switch (tag2 >>>= 3) {
                            case 1:
                                if (wireType !== 2)
                                    break;
                                key = reader.stringVerify();
                                continue;
                            case 2:
                                if (wireType !== 2)
                                    break;
                                value = reader.stringVerify();
                                continue;
                            }
                            reader.skipType(wireType, _depth, tag2);
                        }
                        if (reader.pos !== end2)
                            throw $RangeError("index out of range");
                        reader.len = end;
                        if (key === "__proto__")
                            $util.makeProp(message.tableMetadata, key);
                        message.tableMetadata[key] = value;
                        continue;
                    }
                case 20: {
                        if (wireType !== 2)
                            break;
                        message.branch = reader.stringVerify();
                        message._branch = "branch";
                        continue;
                    }
                case 21: {
                        if (wireType !== 0)
                            break;
                        message.transactionPosition = reader.uint64();
                        message._transactionPosition = "transactionPosition";
                        continue;
                    }
                case 23: {
                        if (wireType !== 0)
                            break;
                        message.laterTransactionPosition = reader.uint64();
                        message._laterTransactionPosition = "laterTransactionPosition";
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Manifest;
    })();

    lance.Timestamp = (function() {

        const Timestamp = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Timestamp.prototype.seconds = $util.Long ? $util.Long.fromBits(0,0,false) : 0;
        Timestamp.prototype.nanos = 0;

        Timestamp.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.seconds != null && $Object.hasOwnProperty.call(message, "seconds") && (typeof message.seconds === "object" ? message.seconds.low || message.seconds.high : message.seconds !== 0))
                writer.uint32(8).int64(message.seconds);
            if (message.nanos != null && $Object.hasOwnProperty.call(message, "nanos") && message.nanos !== 0)
                writer.uint32(16).int32(message.nanos);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Timestamp.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Timestamp();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.int64()) === "object" ? value.low || value.high : value !== 0)
                            message.seconds = value;
                        else
                            delete message.seconds;
                        continue;
                    }
                case 2: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.int32())
                            message.nanos = value;
                        else
                            delete message.nanos;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Timestamp;
    })();

    lance.WriterVersion = (function() {

        const WriterVersion = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        WriterVersion.prototype.library = "";
        WriterVersion.prototype.version = "";

        WriterVersion.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.library != null && $Object.hasOwnProperty.call(message, "library") && message.library !== "")
                writer.uint32(10).string(message.library);
            if (message.version != null && $Object.hasOwnProperty.call(message, "version") && message.version !== "")
                writer.uint32(18).string(message.version);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        WriterVersion.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.WriterVersion();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.library = value;
                        else
                            delete message.library;
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.version = value;
                        else
                            delete message.version;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return WriterVersion;
    })();

    lance.DataFormat = (function() {

        const DataFormat = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        DataFormat.prototype.name = "";
        DataFormat.prototype.version = "";

        DataFormat.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.name != null && $Object.hasOwnProperty.call(message, "name") && message.name !== "")
                writer.uint32(10).string(message.name);
            if (message.version != null && $Object.hasOwnProperty.call(message, "version") && message.version !== "")
                writer.uint32(18).string(message.version);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        DataFormat.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.DataFormat();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.name = value;
                        else
                            delete message.name;
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.version = value;
                        else
                            delete message.version;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return DataFormat;
    })();

    lance.BasePath = (function() {

        const BasePath = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        BasePath.prototype.id = 0;
        BasePath.prototype.name = null;
        BasePath.prototype.isTableRoot = false;
        BasePath.prototype.path = "";

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(BasePath.prototype, "_name", {
            get: $util.oneOfGetter($oneOfFields = ["name"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        BasePath.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.id != null && $Object.hasOwnProperty.call(message, "id") && message.id !== 0)
                writer.uint32(8).uint32(message.id);
            if (message.name != null && $Object.hasOwnProperty.call(message, "name"))
                writer.uint32(18).string(message.name);
            if (message.isTableRoot != null && $Object.hasOwnProperty.call(message, "isTableRoot") && message.isTableRoot !== false)
                writer.uint32(24).bool(message.isTableRoot);
            if (message.path != null && $Object.hasOwnProperty.call(message, "path") && message.path !== "")
                writer.uint32(34).string(message.path);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        BasePath.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.BasePath();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.id = value;
                        else
                            delete message.id;
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        message.name = reader.stringVerify();
                        message._name = "name";
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.isTableRoot = value;
                        else
                            delete message.isTableRoot;
                        continue;
                    }
                case 4: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.path = value;
                        else
                            delete message.path;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return BasePath;
    })();

    lance.Fragment = (function() {

        const Fragment = function (properties) {
            this.files = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Fragment.prototype.id = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Fragment.prototype.files = $util.emptyArray;
        Fragment.prototype.deletionFile = null;
        Fragment.prototype.physicalRows = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Fragment.prototype.rowIds = null;
        Fragment.prototype.updatedAtVersions = null;
        Fragment.prototype.createdAtVersions = null;

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Fragment.prototype, "_rowIds", {
            get: $util.oneOfGetter($oneOfFields = ["rowIds"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Fragment.prototype, "_updatedAtVersions", {
            get: $util.oneOfGetter($oneOfFields = ["updatedAtVersions"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Fragment.prototype, "_createdAtVersions", {
            get: $util.oneOfGetter($oneOfFields = ["createdAtVersions"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        Fragment.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.id != null && $Object.hasOwnProperty.call(message, "id") && (typeof message.id === "object" ? message.id.low || message.id.high : message.id !== 0))
                writer.uint32(8).uint64(message.id);
            if (message.files != null && message.files.length)
                for (let i = 0; i < message.files.length; ++i)
                    $root.lance.DataFile.encode(message.files[i], writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.deletionFile != null && $Object.hasOwnProperty.call(message, "deletionFile"))
                $root.lance.DeletionFile.encode(message.deletionFile, writer.uint32(26).fork(), _depth + 1).ldelim();
            if (message.physicalRows != null && $Object.hasOwnProperty.call(message, "physicalRows") && (typeof message.physicalRows === "object" ? message.physicalRows.low || message.physicalRows.high : message.physicalRows !== 0))
                writer.uint32(32).uint64(message.physicalRows);
            if (message.rowIds != null && $Object.hasOwnProperty.call(message, "rowIds"))
                writer.uint32(42).bytes(message.rowIds);
            if (message.updatedAtVersions != null && $Object.hasOwnProperty.call(message, "updatedAtVersions"))
                writer.uint32(58).bytes(message.updatedAtVersions);
            if (message.createdAtVersions != null && $Object.hasOwnProperty.call(message, "createdAtVersions"))
                writer.uint32(74).bytes(message.createdAtVersions);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Fragment.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Fragment();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.id = value;
                        else
                            delete message.id;
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if (!(message.files && message.files.length))
                            message.files = [];
                        message.files.push($root.lance.DataFile.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        message.deletionFile = $root.lance.DeletionFile.decode(reader, reader.size(), $undefined, _depth + 1, message.deletionFile);
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.physicalRows = value;
                        else
                            delete message.physicalRows;
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        message.rowIds = reader.bytes();
                        message._rowIds = "rowIds";
                        continue;
                    }
                case 7: {
                        if (wireType !== 2)
                            break;
                        message.updatedAtVersions = reader.bytes();
                        message._updatedAtVersions = "updatedAtVersions";
                        continue;
                    }
                case 9: {
                        if (wireType !== 2)
                            break;
                        message.createdAtVersions = reader.bytes();
                        message._createdAtVersions = "createdAtVersions";
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return Fragment;
    })();

    lance.DataFile = (function() {

        const DataFile = function (properties) {
            this.fieldIds = [];
            this.columnIndices = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        DataFile.prototype.path = "";
        DataFile.prototype.fieldIds = $util.emptyArray;
        DataFile.prototype.columnIndices = $util.emptyArray;
        DataFile.prototype.majorVersion = 0;
        DataFile.prototype.minorVersion = 0;
        DataFile.prototype.size = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        DataFile.prototype.baseId = null;

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(DataFile.prototype, "_baseId", {
            get: $util.oneOfGetter($oneOfFields = ["baseId"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        DataFile.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.path != null && $Object.hasOwnProperty.call(message, "path") && message.path !== "")
                writer.uint32(10).string(message.path);
            if (message.fieldIds != null && message.fieldIds.length)
                writer.uint32(18).int32s(message.fieldIds);
            if (message.columnIndices != null && message.columnIndices.length)
                writer.uint32(26).int32s(message.columnIndices);
            if (message.majorVersion != null && $Object.hasOwnProperty.call(message, "majorVersion") && message.majorVersion !== 0)
                writer.uint32(32).uint32(message.majorVersion);
            if (message.minorVersion != null && $Object.hasOwnProperty.call(message, "minorVersion") && message.minorVersion !== 0)
                writer.uint32(40).uint32(message.minorVersion);
            if (message.size != null && $Object.hasOwnProperty.call(message, "size") && (typeof message.size === "object" ? message.size.low || message.size.high : message.size !== 0))
                writer.uint32(48).uint64(message.size);
            if (message.baseId != null && $Object.hasOwnProperty.call(message, "baseId"))
                writer.uint32(56).uint32(message.baseId);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        DataFile.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.DataFile();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.path = value;
                        else
                            delete message.path;
                        continue;
                    }
                case 2: {
                        if (wireType === 2) {
                            if (!(message.fieldIds && message.fieldIds.length))
                                message.fieldIds = [];
                            reader.int32s(message.fieldIds);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.fieldIds && message.fieldIds.length))
                            message.fieldIds = [];
                        message.fieldIds.push(reader.int32());
                        continue;
                    }
                case 3: {
                        if (wireType === 2) {
                            if (!(message.columnIndices && message.columnIndices.length))
                                message.columnIndices = [];
                            reader.int32s(message.columnIndices);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.columnIndices && message.columnIndices.length))
                            message.columnIndices = [];
                        message.columnIndices.push(reader.int32());
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.majorVersion = value;
                        else
                            delete message.majorVersion;
                        continue;
                    }
                case 5: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.minorVersion = value;
                        else
                            delete message.minorVersion;
                        continue;
                    }
                case 6: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.size = value;
                        else
                            delete message.size;
                        continue;
                    }
                case 7: {
                        if (wireType !== 0)
                            break;
                        message.baseId = reader.uint32();
                        message._baseId = "baseId";
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return DataFile;
    })();

    lance.DeletionFile = (function() {

        const DeletionFile = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        DeletionFile.prototype.kind = 0;
        DeletionFile.prototype.readVersion = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        DeletionFile.prototype.id = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        DeletionFile.prototype.deletedRows = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        DeletionFile.prototype.baseId = null;

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(DeletionFile.prototype, "_baseId", {
            get: $util.oneOfGetter($oneOfFields = ["baseId"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        DeletionFile.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.kind != null && $Object.hasOwnProperty.call(message, "kind") && message.kind !== 0)
                writer.uint32(8).int32(message.kind);
            if (message.readVersion != null && $Object.hasOwnProperty.call(message, "readVersion") && (typeof message.readVersion === "object" ? message.readVersion.low || message.readVersion.high : message.readVersion !== 0))
                writer.uint32(16).uint64(message.readVersion);
            if (message.id != null && $Object.hasOwnProperty.call(message, "id") && (typeof message.id === "object" ? message.id.low || message.id.high : message.id !== 0))
                writer.uint32(24).uint64(message.id);
            if (message.deletedRows != null && $Object.hasOwnProperty.call(message, "deletedRows") && (typeof message.deletedRows === "object" ? message.deletedRows.low || message.deletedRows.high : message.deletedRows !== 0))
                writer.uint32(32).uint64(message.deletedRows);
            if (message.baseId != null && $Object.hasOwnProperty.call(message, "baseId"))
                writer.uint32(56).uint32(message.baseId);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        DeletionFile.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.DeletionFile();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.int32())
                            message.kind = value;
                        else
                            delete message.kind;
                        continue;
                    }
                case 2: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.readVersion = value;
                        else
                            delete message.readVersion;
                        continue;
                    }
                case 3: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.id = value;
                        else
                            delete message.id;
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.deletedRows = value;
                        else
                            delete message.deletedRows;
                        continue;
                    }
                case 7: {
                        if (wireType !== 0)
                            break;
                        message.baseId = reader.uint32();
                        message._baseId = "baseId";
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        DeletionFile.Kind = (function() {
            const valuesById = $Object.create(null), values = $Object.create(valuesById);
            values[valuesById[0] = "ARROW"] = 0;
            values[valuesById[1] = "ROARING"] = 1;
            return values;
        })();

        return DeletionFile;
    })();

    lance.IndexSection = (function() {

        const IndexSection = function (properties) {
            this.indices = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        IndexSection.prototype.indices = $util.emptyArray;

        IndexSection.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.indices != null && message.indices.length)
                for (let i = 0; i < message.indices.length; ++i)
                    $root.lance.Index.encode(message.indices[i], writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        IndexSection.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.IndexSection();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if (!(message.indices && message.indices.length))
                            message.indices = [];
                        message.indices.push($root.lance.Index.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return IndexSection;
    })();

    lance.Index = (function() {

        const Index = function (properties) {
            this.fieldIds = [];
            this.files = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Index.prototype.uuid = null;
        Index.prototype.fieldIds = $util.emptyArray;
        Index.prototype.name = "";
        Index.prototype.tableVersion = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Index.prototype.fragmentBitmap = $util.newBuffer([]);
        Index.prototype.details = null;
        Index.prototype.indexVersion = null;
        Index.prototype.createdAt = null;
        Index.prototype.baseId = null;
        Index.prototype.files = $util.emptyArray;

        let $oneOfFields;

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Index.prototype, "_indexVersion", {
            get: $util.oneOfGetter($oneOfFields = ["indexVersion"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Index.prototype, "_createdAt", {
            get: $util.oneOfGetter($oneOfFields = ["createdAt"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        // Virtual OneOf for proto3 optional field
        $Object.defineProperty(Index.prototype, "_baseId", {
            get: $util.oneOfGetter($oneOfFields = ["baseId"]),
            set: $util.oneOfSetter($oneOfFields)
        });

        Index.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.uuid != null && $Object.hasOwnProperty.call(message, "uuid"))
                $root.lance.Index.Uuid.encode(message.uuid, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.fieldIds != null && message.fieldIds.length)
                writer.uint32(18).int32s(message.fieldIds);
            if (message.name != null && $Object.hasOwnProperty.call(message, "name") && message.name !== "")
                writer.uint32(26).string(message.name);
            if (message.tableVersion != null && $Object.hasOwnProperty.call(message, "tableVersion") && (typeof message.tableVersion === "object" ? message.tableVersion.low || message.tableVersion.high : message.tableVersion !== 0))
                writer.uint32(32).uint64(message.tableVersion);
            if (message.fragmentBitmap != null && $Object.hasOwnProperty.call(message, "fragmentBitmap") && message.fragmentBitmap.length)
                writer.uint32(42).bytes(message.fragmentBitmap);
            if (message.details != null && $Object.hasOwnProperty.call(message, "details"))
                $root.lance.Any.encode(message.details, writer.uint32(50).fork(), _depth + 1).ldelim();
            if (message.indexVersion != null && $Object.hasOwnProperty.call(message, "indexVersion"))
                writer.uint32(56).int32(message.indexVersion);
            if (message.createdAt != null && $Object.hasOwnProperty.call(message, "createdAt"))
                writer.uint32(64).uint64(message.createdAt);
            if (message.baseId != null && $Object.hasOwnProperty.call(message, "baseId"))
                writer.uint32(72).uint32(message.baseId);
            if (message.files != null && message.files.length)
                for (let i = 0; i < message.files.length; ++i)
                    $root.lance.Index.File.encode(message.files[i], writer.uint32(82).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Index.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Index();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.uuid = $root.lance.Index.Uuid.decode(reader, reader.size(), $undefined, _depth + 1, message.uuid);
                        continue;
                    }
                case 2: {
                        if (wireType === 2) {
                            if (!(message.fieldIds && message.fieldIds.length))
                                message.fieldIds = [];
                            reader.int32s(message.fieldIds);
                            continue;
                        }
                        if (wireType !== 0)
                            break;
                        if (!(message.fieldIds && message.fieldIds.length))
                            message.fieldIds = [];
                        message.fieldIds.push(reader.int32());
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.name = value;
                        else
                            delete message.name;
                        continue;
                    }
                case 4: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.tableVersion = value;
                        else
                            delete message.tableVersion;
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.bytes()).length)
                            message.fragmentBitmap = value;
                        else
                            delete message.fragmentBitmap;
                        continue;
                    }
                case 6: {
                        if (wireType !== 2)
                            break;
                        message.details = $root.lance.Any.decode(reader, reader.size(), $undefined, _depth + 1, message.details);
                        continue;
                    }
                case 7: {
                        if (wireType !== 0)
                            break;
                        message.indexVersion = reader.int32();
                        message._indexVersion = "indexVersion";
                        continue;
                    }
                case 8: {
                        if (wireType !== 0)
                            break;
                        message.createdAt = reader.uint64();
                        message._createdAt = "createdAt";
                        continue;
                    }
                case 9: {
                        if (wireType !== 0)
                            break;
                        message.baseId = reader.uint32();
                        message._baseId = "baseId";
                        continue;
                    }
                case 10: {
                        if (wireType !== 2)
                            break;
                        if (!(message.files && message.files.length))
                            message.files = [];
                        message.files.push($root.lance.Index.File.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        Index.Uuid = (function() {

            const Uuid = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Uuid.prototype.bytes = $util.newBuffer([]);

            Uuid.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.bytes != null && $Object.hasOwnProperty.call(message, "bytes") && message.bytes.length)
                    writer.uint32(10).bytes(message.bytes);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Uuid.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Index.Uuid();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.bytes = value;
                            else
                                delete message.bytes;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Uuid;
        })();

        Index.File = (function() {

            const File = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            File.prototype.path = "";
            File.prototype.size = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            File.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.path != null && $Object.hasOwnProperty.call(message, "path") && message.path !== "")
                    writer.uint32(10).string(message.path);
                if (message.size != null && $Object.hasOwnProperty.call(message, "size") && (typeof message.size === "object" ? message.size.low || message.size.high : message.size !== 0))
                    writer.uint32(16).uint64(message.size);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            File.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Index.File();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.path = value;
                            else
                                delete message.path;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.size = value;
                            else
                                delete message.size;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return File;
        })();

        return Index;
    })();

    lance.RowIdSequence = (function() {

        const RowIdSequence = function (properties) {
            this.segments = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        RowIdSequence.prototype.segments = $util.emptyArray;

        RowIdSequence.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.segments != null && message.segments.length)
                for (let i = 0; i < message.segments.length; ++i)
                    $root.lance.Segment.encode(message.segments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        RowIdSequence.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.RowIdSequence();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if (!(message.segments && message.segments.length))
                            message.segments = [];
                        message.segments.push($root.lance.Segment.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        return RowIdSequence;
    })();

    lance.VersionSequence = (function() {

        const VersionSequence = function (properties) {
            this.runs = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        VersionSequence.prototype.runs = $util.emptyArray;

        VersionSequence.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.runs != null && message.runs.length)
                for (let i = 0; i < message.runs.length; ++i)
                    $root.lance.VersionSequence.Run.encode(message.runs[i], writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        VersionSequence.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.VersionSequence();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        if (!(message.runs && message.runs.length))
                            message.runs = [];
                        message.runs.push($root.lance.VersionSequence.Run.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        VersionSequence.Run = (function() {

            const Run = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Run.prototype.rows = null;
            Run.prototype.version = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            Run.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.rows != null && $Object.hasOwnProperty.call(message, "rows"))
                    $root.lance.Segment.encode(message.rows, writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.version != null && $Object.hasOwnProperty.call(message, "version") && (typeof message.version === "object" ? message.version.low || message.version.high : message.version !== 0))
                    writer.uint32(16).uint64(message.version);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Run.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.VersionSequence.Run();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            message.rows = $root.lance.Segment.decode(reader, reader.size(), $undefined, _depth + 1, message.rows);
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.version = value;
                            else
                                delete message.version;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Run;
        })();

        return VersionSequence;
    })();

    lance.Segment = (function() {

        const Segment = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Segment.prototype.range = null;
        Segment.prototype.rangeWithHoles = null;
        Segment.prototype.rangeWithBitmap = null;
        Segment.prototype.sorted = null;
        Segment.prototype.unsorted = null;

        Segment.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.range != null && $Object.hasOwnProperty.call(message, "range"))
                $root.lance.Segment.Range.encode(message.range, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.rangeWithHoles != null && $Object.hasOwnProperty.call(message, "rangeWithHoles"))
                $root.lance.Segment.RangeWithHoles.encode(message.rangeWithHoles, writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.rangeWithBitmap != null && $Object.hasOwnProperty.call(message, "rangeWithBitmap"))
                $root.lance.Segment.RangeWithBitmap.encode(message.rangeWithBitmap, writer.uint32(26).fork(), _depth + 1).ldelim();
            if (message.sorted != null && $Object.hasOwnProperty.call(message, "sorted"))
                $root.lance.IntegerArray.encode(message.sorted, writer.uint32(34).fork(), _depth + 1).ldelim();
            if (message.unsorted != null && $Object.hasOwnProperty.call(message, "unsorted"))
                $root.lance.IntegerArray.encode(message.unsorted, writer.uint32(42).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Segment.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Segment();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.range = $root.lance.Segment.Range.decode(reader, reader.size(), $undefined, _depth + 1, message.range);
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        message.rangeWithHoles = $root.lance.Segment.RangeWithHoles.decode(reader, reader.size(), $undefined, _depth + 1, message.rangeWithHoles);
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        message.rangeWithBitmap = $root.lance.Segment.RangeWithBitmap.decode(reader, reader.size(), $undefined, _depth + 1, message.rangeWithBitmap);
                        continue;
                    }
                case 4: {
                        if (wireType !== 2)
                            break;
                        message.sorted = $root.lance.IntegerArray.decode(reader, reader.size(), $undefined, _depth + 1, message.sorted);
                        continue;
                    }
                case 5: {
                        if (wireType !== 2)
                            break;
                        message.unsorted = $root.lance.IntegerArray.decode(reader, reader.size(), $undefined, _depth + 1, message.unsorted);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        Segment.Range = (function() {

            const Range = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Range.prototype.start = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Range.prototype.end = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            Range.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.start != null && $Object.hasOwnProperty.call(message, "start") && (typeof message.start === "object" ? message.start.low || message.start.high : message.start !== 0))
                    writer.uint32(8).uint64(message.start);
                if (message.end != null && $Object.hasOwnProperty.call(message, "end") && (typeof message.end === "object" ? message.end.low || message.end.high : message.end !== 0))
                    writer.uint32(16).uint64(message.end);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Range.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Segment.Range();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.start = value;
                            else
                                delete message.start;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.end = value;
                            else
                                delete message.end;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Range;
        })();

        Segment.RangeWithHoles = (function() {

            const RangeWithHoles = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            RangeWithHoles.prototype.start = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            RangeWithHoles.prototype.end = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            RangeWithHoles.prototype.holes = null;

            RangeWithHoles.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.start != null && $Object.hasOwnProperty.call(message, "start") && (typeof message.start === "object" ? message.start.low || message.start.high : message.start !== 0))
                    writer.uint32(8).uint64(message.start);
                if (message.end != null && $Object.hasOwnProperty.call(message, "end") && (typeof message.end === "object" ? message.end.low || message.end.high : message.end !== 0))
                    writer.uint32(16).uint64(message.end);
                if (message.holes != null && $Object.hasOwnProperty.call(message, "holes"))
                    $root.lance.IntegerArray.encode(message.holes, writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            RangeWithHoles.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Segment.RangeWithHoles();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.start = value;
                            else
                                delete message.start;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.end = value;
                            else
                                delete message.end;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.holes = $root.lance.IntegerArray.decode(reader, reader.size(), $undefined, _depth + 1, message.holes);
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return RangeWithHoles;
        })();

        Segment.RangeWithBitmap = (function() {

            const RangeWithBitmap = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            RangeWithBitmap.prototype.start = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            RangeWithBitmap.prototype.end = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            RangeWithBitmap.prototype.present = $util.newBuffer([]);

            RangeWithBitmap.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.start != null && $Object.hasOwnProperty.call(message, "start") && (typeof message.start === "object" ? message.start.low || message.start.high : message.start !== 0))
                    writer.uint32(8).uint64(message.start);
                if (message.end != null && $Object.hasOwnProperty.call(message, "end") && (typeof message.end === "object" ? message.end.low || message.end.high : message.end !== 0))
                    writer.uint32(16).uint64(message.end);
                if (message.present != null && $Object.hasOwnProperty.call(message, "present") && message.present.length)
                    writer.uint32(26).bytes(message.present);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            RangeWithBitmap.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Segment.RangeWithBitmap();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.start = value;
                            else
                                delete message.start;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.end = value;
                            else
                                delete message.end;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.present = value;
                            else
                                delete message.present;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return RangeWithBitmap;
        })();

        return Segment;
    })();

    lance.IntegerArray = (function() {

        const IntegerArray = function (properties) {
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        IntegerArray.prototype.u16 = null;
        IntegerArray.prototype.u32 = null;
        IntegerArray.prototype.u64 = null;

        IntegerArray.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.u16 != null && $Object.hasOwnProperty.call(message, "u16"))
                $root.lance.IntegerArray.Offsets.encode(message.u16, writer.uint32(10).fork(), _depth + 1).ldelim();
            if (message.u32 != null && $Object.hasOwnProperty.call(message, "u32"))
                $root.lance.IntegerArray.Offsets.encode(message.u32, writer.uint32(18).fork(), _depth + 1).ldelim();
            if (message.u64 != null && $Object.hasOwnProperty.call(message, "u64"))
                $root.lance.IntegerArray.Values.encode(message.u64, writer.uint32(26).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        IntegerArray.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.IntegerArray();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 2)
                            break;
                        message.u16 = $root.lance.IntegerArray.Offsets.decode(reader, reader.size(), $undefined, _depth + 1, message.u16);
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        message.u32 = $root.lance.IntegerArray.Offsets.decode(reader, reader.size(), $undefined, _depth + 1, message.u32);
                        continue;
                    }
                case 3: {
                        if (wireType !== 2)
                            break;
                        message.u64 = $root.lance.IntegerArray.Values.decode(reader, reader.size(), $undefined, _depth + 1, message.u64);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        IntegerArray.Offsets = (function() {

            const Offsets = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Offsets.prototype.base = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
            Offsets.prototype.offsets = $util.newBuffer([]);

            Offsets.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.base != null && $Object.hasOwnProperty.call(message, "base") && (typeof message.base === "object" ? message.base.low || message.base.high : message.base !== 0))
                    writer.uint32(8).uint64(message.base);
                if (message.offsets != null && $Object.hasOwnProperty.call(message, "offsets") && message.offsets.length)
                    writer.uint32(18).bytes(message.offsets);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Offsets.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.IntegerArray.Offsets();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.base = value;
                            else
                                delete message.base;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.offsets = value;
                            else
                                delete message.offsets;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Offsets;
        })();

        IntegerArray.Values = (function() {

            const Values = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Values.prototype.values = $util.newBuffer([]);

            Values.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.values != null && $Object.hasOwnProperty.call(message, "values") && message.values.length)
                    writer.uint32(18).bytes(message.values);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Values.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.IntegerArray.Values();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.bytes()).length)
                                message.values = value;
                            else
                                delete message.values;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Values;
        })();

        return IntegerArray;
    })();

    lance.MemWalDetails = (function() {

        const MemWalDetails = function (properties) {
            this.specs = [];
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        MemWalDetails.prototype.shardCount = 0;
        MemWalDetails.prototype.specs = $util.emptyArray;
        MemWalDetails.prototype.maintainAllIndices = false;

        MemWalDetails.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.shardCount != null && $Object.hasOwnProperty.call(message, "shardCount") && message.shardCount !== 0)
                writer.uint32(16).uint32(message.shardCount);
            if (message.specs != null && message.specs.length)
                for (let i = 0; i < message.specs.length; ++i)
                    $root.lance.MemWalDetails.ShardSpec.encode(message.specs[i], writer.uint32(58).fork(), _depth + 1).ldelim();
            if (message.maintainAllIndices != null && $Object.hasOwnProperty.call(message, "maintainAllIndices") && message.maintainAllIndices !== false)
                writer.uint32(96).bool(message.maintainAllIndices);
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        MemWalDetails.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.MemWalDetails();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 2: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.uint32())
                            message.shardCount = value;
                        else
                            delete message.shardCount;
                        continue;
                    }
                case 7: {
                        if (wireType !== 2)
                            break;
                        if (!(message.specs && message.specs.length))
                            message.specs = [];
                        message.specs.push($root.lance.MemWalDetails.ShardSpec.decode(reader, reader.size(), $undefined, _depth + 1));
                        continue;
                    }
                case 12: {
                        if (wireType !== 0)
                            break;
                        if (value = reader.bool())
                            message.maintainAllIndices = value;
                        else
                            delete message.maintainAllIndices;
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        MemWalDetails.ShardField = (function() {

            const ShardField = function (properties) {
                this.sourceIds = [];
                this.parameters = {};
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ShardField.prototype.name = "";
            ShardField.prototype.sourceIds = $util.emptyArray;
            ShardField.prototype.transform = "";
            ShardField.prototype.resultType = "";
            ShardField.prototype.parameters = $util.emptyObject;

            ShardField.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.name != null && $Object.hasOwnProperty.call(message, "name") && message.name !== "")
                    writer.uint32(10).string(message.name);
                if (message.sourceIds != null && message.sourceIds.length)
                    writer.uint32(18).int32s(message.sourceIds);
                if (message.transform != null && $Object.hasOwnProperty.call(message, "transform") && message.transform !== "")
                    writer.uint32(26).string(message.transform);
                if (message.resultType != null && $Object.hasOwnProperty.call(message, "resultType") && message.resultType !== "")
                    writer.uint32(42).string(message.resultType);
                if (message.parameters != null && $Object.hasOwnProperty.call(message, "parameters"))
                    for (let keys = $Object.keys(message.parameters), i = 0; i < keys.length; ++i)
                        writer.uint32(50).fork().uint32(10).string(keys[i]).uint32(18).string(message.parameters[keys[i]]).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ShardField.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, key, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.MemWalDetails.ShardField();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.name = value;
                            else
                                delete message.name;
                            continue;
                        }
                    case 2: {
                            if (wireType === 2) {
                                if (!(message.sourceIds && message.sourceIds.length))
                                    message.sourceIds = [];
                                reader.int32s(message.sourceIds);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.sourceIds && message.sourceIds.length))
                                message.sourceIds = [];
                            message.sourceIds.push(reader.int32());
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.transform = value;
                            else
                                delete message.transform;
                            continue;
                        }
                    case 5: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.resultType = value;
                            else
                                delete message.resultType;
                            continue;
                        }
                    case 6: {
                            if (wireType !== 2)
                                break;
                            if (message.parameters === $util.emptyObject)
                                message.parameters = {};
                            let end2 = reader.size() + reader.pos;
                            if (end2 > reader.len)
                                throw $RangeError("index out of range");
                            reader.len = end2;
                            key = "";
                            value = "";
                            while (reader.pos < end2) {
                                let tag2 = reader.tag();
                                wireType = tag2 & 7;
                                switch (tag2 >>>= 3) {
                                case 1:
                                    if (wireType !== 2)
                                        break;
                                    key = reader.stringVerify();
                                    continue;
                                case 2:
                                    if (wireType !== 2)
                                        break;
                                    value = reader.stringVerify();
                                    continue;
                                }
                                reader.skipType(wireType, _depth, tag2);
                            }
                            if (reader.pos !== end2)
                                throw $RangeError("index out of range");
                            reader.len = end;
                            if (key === "__proto__")
                                $util.makeProp(message.parameters, key);
                            message.parameters[key] = value;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return ShardField;
        })();

        MemWalDetails.ShardSpec = (function() {

            const ShardSpec = function (properties) {
                this.fields = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ShardSpec.prototype.id = 0;
            ShardSpec.prototype.fields = $util.emptyArray;

            ShardSpec.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.id != null && $Object.hasOwnProperty.call(message, "id") && message.id !== 0)
                    writer.uint32(8).uint32(message.id);
                if (message.fields != null && message.fields.length)
                    for (let i = 0; i < message.fields.length; ++i)
                        $root.lance.MemWalDetails.ShardField.encode(message.fields[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ShardSpec.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.MemWalDetails.ShardSpec();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.id = value;
                            else
                                delete message.id;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fields && message.fields.length))
                                message.fields = [];
                            message.fields.push($root.lance.MemWalDetails.ShardField.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return ShardSpec;
        })();

        return MemWalDetails;
    })();

    lance.Transaction = (function() {

        const Transaction = function (properties) {
            this.properties = {};
            if (properties)
                for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                    if (properties[keys[i]] != null && keys[i] !== "__proto__")
                        this[keys[i]] = properties[keys[i]];
        };

        Transaction.prototype.readVersion = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
        Transaction.prototype.uuid = "";
        Transaction.prototype.properties = $util.emptyObject;
        Transaction.prototype.append = null;
        Transaction.prototype.deletion = null;
        Transaction.prototype.overwrite = null;
        Transaction.prototype.createIndex = null;
        Transaction.prototype.rewrite = null;
        Transaction.prototype.merge = null;
        Transaction.prototype.restore = null;
        Transaction.prototype.reserveFragments = null;
        Transaction.prototype.update = null;
        Transaction.prototype.project = null;
        Transaction.prototype.updateConfig = null;
        Transaction.prototype.dataReplacement = null;
        Transaction.prototype.updateMemWalState = null;
        Transaction.prototype.clone = null;
        Transaction.prototype.updateBases = null;

        Transaction.encode = function (message, writer, _depth) {
            if (!writer)
                writer = $Writer.create();
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $util.recursionLimit)
                throw $Error("max depth exceeded");
            if (message.readVersion != null && $Object.hasOwnProperty.call(message, "readVersion") && (typeof message.readVersion === "object" ? message.readVersion.low || message.readVersion.high : message.readVersion !== 0))
                writer.uint32(8).uint64(message.readVersion);
            if (message.uuid != null && $Object.hasOwnProperty.call(message, "uuid") && message.uuid !== "")
                writer.uint32(18).string(message.uuid);
            if (message.properties != null && $Object.hasOwnProperty.call(message, "properties"))
                for (let keys = $Object.keys(message.properties), i = 0; i < keys.length; ++i)
                    writer.uint32(34).fork().uint32(10).string(keys[i]).uint32(18).string(message.properties[keys[i]]).ldelim();
            if (message.append != null && $Object.hasOwnProperty.call(message, "append"))
                $root.lance.Transaction.Append.encode(message.append, writer.uint32(802).fork(), _depth + 1).ldelim();
            if (message.deletion != null && $Object.hasOwnProperty.call(message, "deletion"))
                $root.lance.Transaction.Delete.encode(message.deletion, writer.uint32(810).fork(), _depth + 1).ldelim();
            if (message.overwrite != null && $Object.hasOwnProperty.call(message, "overwrite"))
                $root.lance.Transaction.Overwrite.encode(message.overwrite, writer.uint32(818).fork(), _depth + 1).ldelim();
            if (message.createIndex != null && $Object.hasOwnProperty.call(message, "createIndex"))
                $root.lance.Transaction.CreateIndex.encode(message.createIndex, writer.uint32(826).fork(), _depth + 1).ldelim();
            if (message.rewrite != null && $Object.hasOwnProperty.call(message, "rewrite"))
                $root.lance.Transaction.Rewrite.encode(message.rewrite, writer.uint32(834).fork(), _depth + 1).ldelim();
            if (message.merge != null && $Object.hasOwnProperty.call(message, "merge"))
                $root.lance.Transaction.Merge.encode(message.merge, writer.uint32(842).fork(), _depth + 1).ldelim();
            if (message.restore != null && $Object.hasOwnProperty.call(message, "restore"))
                $root.lance.Transaction.Restore.encode(message.restore, writer.uint32(850).fork(), _depth + 1).ldelim();
            if (message.reserveFragments != null && $Object.hasOwnProperty.call(message, "reserveFragments"))
                $root.lance.Transaction.ReserveFragments.encode(message.reserveFragments, writer.uint32(858).fork(), _depth + 1).ldelim();
            if (message.update != null && $Object.hasOwnProperty.call(message, "update"))
                $root.lance.Transaction.Update.encode(message.update, writer.uint32(866).fork(), _depth + 1).ldelim();
            if (message.project != null && $Object.hasOwnProperty.call(message, "project"))
                $root.lance.Transaction.Project.encode(message.project, writer.uint32(874).fork(), _depth + 1).ldelim();
            if (message.updateConfig != null && $Object.hasOwnProperty.call(message, "updateConfig"))
                $root.lance.Transaction.UpdateConfig.encode(message.updateConfig, writer.uint32(882).fork(), _depth + 1).ldelim();
            if (message.dataReplacement != null && $Object.hasOwnProperty.call(message, "dataReplacement"))
                $root.lance.Transaction.DataReplacement.encode(message.dataReplacement, writer.uint32(890).fork(), _depth + 1).ldelim();
            if (message.updateMemWalState != null && $Object.hasOwnProperty.call(message, "updateMemWalState"))
                $root.lance.Empty.encode(message.updateMemWalState, writer.uint32(898).fork(), _depth + 1).ldelim();
            if (message.clone != null && $Object.hasOwnProperty.call(message, "clone"))
                $root.lance.Empty.encode(message.clone, writer.uint32(906).fork(), _depth + 1).ldelim();
            if (message.updateBases != null && $Object.hasOwnProperty.call(message, "updateBases"))
                $root.lance.Empty.encode(message.updateBases, writer.uint32(914).fork(), _depth + 1).ldelim();
            if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                for (let i = 0; i < message.$unknowns.length; ++i)
                    writer.raw(message.$unknowns[i]);
            return writer;
        };

        Transaction.decode = function (reader, length, _end, _depth, _target) {
            if (!(reader instanceof $Reader))
                reader = $Reader.create(reader);
            if (_depth === $undefined)
                _depth = 0;
            if (_depth > $Reader.recursionLimit)
                throw $Error("max depth exceeded");
            let end, message, key, value;
            if (length === $undefined)
                end = reader.len;
            else {
                end = reader.pos + length;
                if (end > reader.len)
                    throw $RangeError("index out of range");
                length = reader.len;
                reader.len = end;
            }
            message = _target || new $root.lance.Transaction();
            while (reader.pos < end) {
                let start = reader.pos;
                let tag = reader.tag();
                if (tag === _end) {
                    _end = $undefined;
                    break;
                }
                let wireType = tag & 7;
                switch (tag >>>= 3) {
                case 1: {
                        if (wireType !== 0)
                            break;
                        if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                            message.readVersion = value;
                        else
                            delete message.readVersion;
                        continue;
                    }
                case 2: {
                        if (wireType !== 2)
                            break;
                        if ((value = reader.stringVerify()).length)
                            message.uuid = value;
                        else
                            delete message.uuid;
                        continue;
                    }
                case 4: {
                        if (wireType !== 2)
                            break;
                        if (message.properties === $util.emptyObject)
                            message.properties = {};
                        let end2 = reader.size() + reader.pos;
                        if (end2 > reader.len)
                            throw $RangeError("index out of range");
                        reader.len = end2;
                        key = "";
                        value = "";
                        while (reader.pos < end2) {
                            let tag2 = reader.tag();
                            wireType = tag2 & 7;
                            switch (tag2 >>>= 3) {
                            case 1:
                                if (wireType !== 2)
                                    break;
                                key = reader.stringVerify();
                                continue;
                            case 2:
                                if (wireType !== 2)
                                    break;
                                value = reader.stringVerify();
                                continue;
                            }
                            reader.skipType(wireType, _depth, tag2);
                        }
                        if (reader.pos !== end2)
                            throw $RangeError("index out of range");
                        reader.len = end;
                        if (key === "__proto__")
                            $util.makeProp(message.properties, key);
                        message.properties[key] = value;
                        continue;
                    }
                case 100: {
                        if (wireType !== 2)
                            break;
                        message.append = $root.lance.Transaction.Append.decode(reader, reader.size(), $undefined, _depth + 1, message.append);
                        continue;
                    }
                case 101: {
                        if (wireType !== 2)
                            break;
                        message.deletion = $root.lance.Transaction.Delete.decode(reader, reader.size(), $undefined, _depth + 1, message.deletion);
                        continue;
                    }
                case 102: {
                        if (wireType !== 2)
                            break;
                        message.overwrite = $root.lance.Transaction.Overwrite.decode(reader, reader.size(), $undefined, _depth + 1, message.overwrite);
                        continue;
                    }
                case 103: {
                        if (wireType !== 2)
                            break;
                        message.createIndex = $root.lance.Transaction.CreateIndex.decode(reader, reader.size(), $undefined, _depth + 1, message.createIndex);
                        continue;
                    }
                case 104: {
                        if (wireType !== 2)
                            break;
                        message.rewrite = $root.lance.Transaction.Rewrite.decode(reader, reader.size(), $undefined, _depth + 1, message.rewrite);
                        continue;
                    }
                case 105: {
                        if (wireType !== 2)
                            break;
                        message.merge = $root.lance.Transaction.Merge.decode(reader, reader.size(), $undefined, _depth + 1, message.merge);
                        continue;
                    }
                case 106: {
                        if (wireType !== 2)
                            break;
                        message.restore = $root.lance.Transaction.Restore.decode(reader, reader.size(), $undefined, _depth + 1, message.restore);
                        continue;
                    }
                case 107: {
                        if (wireType !== 2)
                            break;
                        message.reserveFragments = $root.lance.Transaction.ReserveFragments.decode(reader, reader.size(), $undefined, _depth + 1, message.reserveFragments);
                        continue;
                    }
                case 108: {
                        if (wireType !== 2)
                            break;
                        message.update = $root.lance.Transaction.Update.decode(reader, reader.size(), $undefined, _depth + 1, message.update);
                        continue;
                    }
                case 109: {
                        if (wireType !== 2)
                            break;
                        message.project = $root.lance.Transaction.Project.decode(reader, reader.size(), $undefined, _depth + 1, message.project);
                        continue;
                    }
                case 110: {
                        if (wireType !== 2)
                            break;
                        message.updateConfig = $root.lance.Transaction.UpdateConfig.decode(reader, reader.size(), $undefined, _depth + 1, message.updateConfig);
                        continue;
                    }
                case 111: {
                        if (wireType !== 2)
                            break;
                        message.dataReplacement = $root.lance.Transaction.DataReplacement.decode(reader, reader.size(), $undefined, _depth + 1, message.dataReplacement);
                        continue;
                    }
                case 112: {
                        if (wireType !== 2)
                            break;
                        message.updateMemWalState = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.updateMemWalState);
                        continue;
                    }
                case 113: {
                        if (wireType !== 2)
                            break;
                        message.clone = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.clone);
                        continue;
                    }
                case 114: {
                        if (wireType !== 2)
                            break;
                        message.updateBases = $root.lance.Empty.decode(reader, reader.size(), $undefined, _depth + 1, message.updateBases);
                        continue;
                    }
                }
                reader.skipType(wireType, _depth, tag);
                if (!reader.discardUnknown) {
                    $util.makeProp(message, "$unknowns", false);
                    (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                }
            }
            if (length !== $undefined) {
                if (reader.pos !== end)
                    throw $RangeError("index out of range");
                reader.len = length;
            }
            if (_end !== $undefined)
                throw $Error("missing end group");
            return message;
        };

        Transaction.Append = (function() {

            const Append = function (properties) {
                this.fragments = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Append.prototype.fragments = $util.emptyArray;

            Append.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.fragments != null && message.fragments.length)
                    for (let i = 0; i < message.fragments.length; ++i)
                        $root.lance.Fragment.encode(message.fragments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Append.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Append();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fragments && message.fragments.length))
                                message.fragments = [];
                            message.fragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Append;
        })();

        Transaction.Delete = (function() {

            const Delete = function (properties) {
                this.updatedFragments = [];
                this.removedFragmentIds = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Delete.prototype.updatedFragments = $util.emptyArray;
            Delete.prototype.removedFragmentIds = $util.emptyArray;
            Delete.prototype.predicate = "";

            Delete.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.updatedFragments != null && message.updatedFragments.length)
                    for (let i = 0; i < message.updatedFragments.length; ++i)
                        $root.lance.Fragment.encode(message.updatedFragments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.removedFragmentIds != null && message.removedFragmentIds.length)
                    writer.uint32(18).uint64s(message.removedFragmentIds);
                if (message.predicate != null && $Object.hasOwnProperty.call(message, "predicate") && message.predicate !== "")
                    writer.uint32(26).string(message.predicate);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Delete.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Delete();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.updatedFragments && message.updatedFragments.length))
                                message.updatedFragments = [];
                            message.updatedFragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 2: {
                            if (wireType === 2) {
                                if (!(message.removedFragmentIds && message.removedFragmentIds.length))
                                    message.removedFragmentIds = [];
                                reader.uint64s(message.removedFragmentIds);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.removedFragmentIds && message.removedFragmentIds.length))
                                message.removedFragmentIds = [];
                            message.removedFragmentIds.push(reader.uint64());
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.predicate = value;
                            else
                                delete message.predicate;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Delete;
        })();

        Transaction.Overwrite = (function() {

            const Overwrite = function (properties) {
                this.fragments = [];
                this.fields = [];
                this.schemaMetadata = {};
                this.config = {};
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Overwrite.prototype.fragments = $util.emptyArray;
            Overwrite.prototype.fields = $util.emptyArray;
            Overwrite.prototype.schemaMetadata = $util.emptyObject;
            Overwrite.prototype.config = $util.emptyObject;

            Overwrite.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.fragments != null && message.fragments.length)
                    for (let i = 0; i < message.fragments.length; ++i)
                        $root.lance.Fragment.encode(message.fragments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.fields != null && message.fields.length)
                    for (let i = 0; i < message.fields.length; ++i)
                        $root.lance.Field.encode(message.fields[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.schemaMetadata != null && $Object.hasOwnProperty.call(message, "schemaMetadata"))
                    for (let keys = $Object.keys(message.schemaMetadata), i = 0; i < keys.length; ++i)
                        writer.uint32(26).fork().uint32(10).string(keys[i]).uint32(18).bytes(message.schemaMetadata[keys[i]]).ldelim();
                if (message.config != null && $Object.hasOwnProperty.call(message, "config"))
                    for (let keys = $Object.keys(message.config), i = 0; i < keys.length; ++i)
                        writer.uint32(34).fork().uint32(10).string(keys[i]).uint32(18).string(message.config[keys[i]]).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Overwrite.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, key, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Overwrite();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fragments && message.fragments.length))
                                message.fragments = [];
                            message.fragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fields && message.fields.length))
                                message.fields = [];
                            message.fields.push($root.lance.Field.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if (message.schemaMetadata === $util.emptyObject)
                                message.schemaMetadata = {};
                            let end2 = reader.size() + reader.pos;
                            if (end2 > reader.len)
                                throw $RangeError("index out of range");
                            reader.len = end2;
                            key = "";
                            value = [];
                            while (reader.pos < end2) {
                                let tag2 = reader.tag();
                                wireType = tag2 & 7;
                                switch (tag2 >>>= 3) {
                                case 1:
                                    if (wireType !== 2)
                                        break;
                                    key = reader.stringVerify();
                                    continue;
                                case 2:
                                    if (wireType !== 2)
                                        break;
                                    value = reader.bytes();
                                    continue;
                                }
                                reader.skipType(wireType, _depth, tag2);
                            }
                            if (reader.pos !== end2)
                                throw $RangeError("index out of range");
                            reader.len = end;
                            if (key === "__proto__")
                                $util.makeProp(message.schemaMetadata, key);
                            message.schemaMetadata[key] = value;
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            if (message.config === $util.emptyObject)
                                message.config = {};
                            let end2 = reader.size() + reader.pos;
                            if (end2 > reader.len)
                                throw $RangeError("index out of range");
                            reader.len = end2;
                            key = "";
                            value = "";
                            while (reader.pos < end2) {
                                let tag2 = reader.tag();
                                wireType = tag2 & 7;
                                switch (tag2 >>>= 3) {
                                case 1:
                                    if (wireType !== 2)
                                        break;
                                    key = reader.stringVerify();
                                    continue;
                                case 2:
                                    if (wireType !== 2)
                                        break;
                                    value = reader.stringVerify();
                                    continue;
                                }
                                reader.skipType(wireType, _depth, tag2);
                            }
                            if (reader.pos !== end2)
                                throw $RangeError("index out of range");
                            reader.len = end;
                            if (key === "__proto__")
                                $util.makeProp(message.config, key);
                            message.config[key] = value;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Overwrite;
        })();

        Transaction.CreateIndex = (function() {

            const CreateIndex = function (properties) {
                this.added = [];
                this.removed = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            CreateIndex.prototype.added = $util.emptyArray;
            CreateIndex.prototype.removed = $util.emptyArray;

            CreateIndex.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.added != null && message.added.length)
                    for (let i = 0; i < message.added.length; ++i)
                        $root.lance.Index.encode(message.added[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.removed != null && message.removed.length)
                    for (let i = 0; i < message.removed.length; ++i)
                        $root.lance.Index.encode(message.removed[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            CreateIndex.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.CreateIndex();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.added && message.added.length))
                                message.added = [];
                            message.added.push($root.lance.Index.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.removed && message.removed.length))
                                message.removed = [];
                            message.removed.push($root.lance.Index.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return CreateIndex;
        })();

        Transaction.Rewrite = (function() {

            const Rewrite = function (properties) {
                this.oldFragments = [];
                this.groups = [];
                this.rewrittenSegments = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Rewrite.prototype.oldFragments = $util.emptyArray;
            Rewrite.prototype.groups = $util.emptyArray;
            Rewrite.prototype.rewrittenSegments = $util.emptyArray;

            Rewrite.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.oldFragments != null && message.oldFragments.length)
                    for (let i = 0; i < message.oldFragments.length; ++i)
                        $root.lance.Fragment.encode(message.oldFragments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.groups != null && message.groups.length)
                    for (let i = 0; i < message.groups.length; ++i)
                        $root.lance.Transaction.Rewrite.Group.encode(message.groups[i], writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.rewrittenSegments != null && message.rewrittenSegments.length)
                    for (let i = 0; i < message.rewrittenSegments.length; ++i)
                        $root.lance.Transaction.Rewrite.Segment.encode(message.rewrittenSegments[i], writer.uint32(34).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Rewrite.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Rewrite();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.oldFragments && message.oldFragments.length))
                                message.oldFragments = [];
                            message.oldFragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if (!(message.groups && message.groups.length))
                                message.groups = [];
                            message.groups.push($root.lance.Transaction.Rewrite.Group.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            if (!(message.rewrittenSegments && message.rewrittenSegments.length))
                                message.rewrittenSegments = [];
                            message.rewrittenSegments.push($root.lance.Transaction.Rewrite.Segment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            Rewrite.Group = (function() {

                const Group = function (properties) {
                    this.oldFragments = [];
                    this.newFragments = [];
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Group.prototype.oldFragments = $util.emptyArray;
                Group.prototype.newFragments = $util.emptyArray;

                Group.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.oldFragments != null && message.oldFragments.length)
                        for (let i = 0; i < message.oldFragments.length; ++i)
                            $root.lance.Fragment.encode(message.oldFragments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.newFragments != null && message.newFragments.length)
                        for (let i = 0; i < message.newFragments.length; ++i)
                            $root.lance.Fragment.encode(message.newFragments[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Group.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.Transaction.Rewrite.Group();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                if (!(message.oldFragments && message.oldFragments.length))
                                    message.oldFragments = [];
                                message.oldFragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                                continue;
                            }
                        case 2: {
                                if (wireType !== 2)
                                    break;
                                if (!(message.newFragments && message.newFragments.length))
                                    message.newFragments = [];
                                message.newFragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Group;
            })();

            Rewrite.Segment = (function() {

                const Segment = function (properties) {
                    this.files = [];
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Segment.prototype.oldUuid = null;
                Segment.prototype.newUuid = null;
                Segment.prototype.details = null;
                Segment.prototype.indexVersion = 0;
                Segment.prototype.files = $util.emptyArray;

                Segment.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.oldUuid != null && $Object.hasOwnProperty.call(message, "oldUuid"))
                        $root.lance.Index.Uuid.encode(message.oldUuid, writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.newUuid != null && $Object.hasOwnProperty.call(message, "newUuid"))
                        $root.lance.Index.Uuid.encode(message.newUuid, writer.uint32(18).fork(), _depth + 1).ldelim();
                    if (message.details != null && $Object.hasOwnProperty.call(message, "details"))
                        $root.lance.Any.encode(message.details, writer.uint32(26).fork(), _depth + 1).ldelim();
                    if (message.indexVersion != null && $Object.hasOwnProperty.call(message, "indexVersion") && message.indexVersion !== 0)
                        writer.uint32(32).uint32(message.indexVersion);
                    if (message.files != null && message.files.length)
                        for (let i = 0; i < message.files.length; ++i)
                            $root.lance.Index.File.encode(message.files[i], writer.uint32(42).fork(), _depth + 1).ldelim();
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Segment.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.Transaction.Rewrite.Segment();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                message.oldUuid = $root.lance.Index.Uuid.decode(reader, reader.size(), $undefined, _depth + 1, message.oldUuid);
                                continue;
                            }
                        case 2: {
                                if (wireType !== 2)
                                    break;
                                message.newUuid = $root.lance.Index.Uuid.decode(reader, reader.size(), $undefined, _depth + 1, message.newUuid);
                                continue;
                            }
                        case 3: {
                                if (wireType !== 2)
                                    break;
                                message.details = $root.lance.Any.decode(reader, reader.size(), $undefined, _depth + 1, message.details);
                                continue;
                            }
                        case 4: {
                                if (wireType !== 0)
                                    break;
                                if (value = reader.uint32())
                                    message.indexVersion = value;
                                else
                                    delete message.indexVersion;
                                continue;
                            }
                        case 5: {
                                if (wireType !== 2)
                                    break;
                                if (!(message.files && message.files.length))
                                    message.files = [];
                                message.files.push($root.lance.Index.File.decode(reader, reader.size(), $undefined, _depth + 1));
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Segment;
            })();

            return Rewrite;
        })();

        Transaction.Merge = (function() {

            const Merge = function (properties) {
                this.fragments = [];
                this.fields = [];
                this.schemaMetadata = {};
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Merge.prototype.fragments = $util.emptyArray;
            Merge.prototype.fields = $util.emptyArray;
            Merge.prototype.schemaMetadata = $util.emptyObject;

            Merge.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.fragments != null && message.fragments.length)
                    for (let i = 0; i < message.fragments.length; ++i)
                        $root.lance.Fragment.encode(message.fragments[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.fields != null && message.fields.length)
                    for (let i = 0; i < message.fields.length; ++i)
                        $root.lance.Field.encode(message.fields[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.schemaMetadata != null && $Object.hasOwnProperty.call(message, "schemaMetadata"))
                    for (let keys = $Object.keys(message.schemaMetadata), i = 0; i < keys.length; ++i)
                        writer.uint32(26).fork().uint32(10).string(keys[i]).uint32(18).bytes(message.schemaMetadata[keys[i]]).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Merge.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, key, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Merge();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fragments && message.fragments.length))
                                message.fragments = [];
                            message.fragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fields && message.fields.length))
                                message.fields = [];
                            message.fields.push($root.lance.Field.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if (message.schemaMetadata === $util.emptyObject)
                                message.schemaMetadata = {};
                            let end2 = reader.size() + reader.pos;
                            if (end2 > reader.len)
                                throw $RangeError("index out of range");
                            reader.len = end2;
                            key = "";
                            value = [];
                            while (reader.pos < end2) {
                                let tag2 = reader.tag();
                                wireType = tag2 & 7;
                                switch (tag2 >>>= 3) {
                                case 1:
                                    if (wireType !== 2)
                                        break;
                                    key = reader.stringVerify();
                                    continue;
                                case 2:
                                    if (wireType !== 2)
                                        break;
                                    value = reader.bytes();
                                    continue;
                                }
                                reader.skipType(wireType, _depth, tag2);
                            }
                            if (reader.pos !== end2)
                                throw $RangeError("index out of range");
                            reader.len = end;
                            if (key === "__proto__")
                                $util.makeProp(message.schemaMetadata, key);
                            message.schemaMetadata[key] = value;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Merge;
        })();

        Transaction.Restore = (function() {

            const Restore = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Restore.prototype.version = $util.Long ? $util.Long.fromBits(0,0,true) : 0;

            Restore.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.version != null && $Object.hasOwnProperty.call(message, "version") && (typeof message.version === "object" ? message.version.low || message.version.high : message.version !== 0))
                    writer.uint32(8).uint64(message.version);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Restore.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Restore();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                message.version = value;
                            else
                                delete message.version;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Restore;
        })();

        Transaction.ReserveFragments = (function() {

            const ReserveFragments = function (properties) {
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            ReserveFragments.prototype.count = 0;

            ReserveFragments.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.count != null && $Object.hasOwnProperty.call(message, "count") && message.count !== 0)
                    writer.uint32(8).uint32(message.count);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            ReserveFragments.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.ReserveFragments();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.count = value;
                            else
                                delete message.count;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return ReserveFragments;
        })();

        Transaction.Update = (function() {

            const Update = function (properties) {
                this.removedFragmentIds = [];
                this.updatedFragments = [];
                this.newFragments = [];
                this.modifiedFieldIds = [];
                this.changedValueFieldIds = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Update.prototype.removedFragmentIds = $util.emptyArray;
            Update.prototype.updatedFragments = $util.emptyArray;
            Update.prototype.newFragments = $util.emptyArray;
            Update.prototype.modifiedFieldIds = $util.emptyArray;
            Update.prototype.changedValueFieldIds = $util.emptyArray;
            Update.prototype.mode = 0;

            Update.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.removedFragmentIds != null && message.removedFragmentIds.length)
                    writer.uint32(10).uint64s(message.removedFragmentIds);
                if (message.updatedFragments != null && message.updatedFragments.length)
                    for (let i = 0; i < message.updatedFragments.length; ++i)
                        $root.lance.Fragment.encode(message.updatedFragments[i], writer.uint32(18).fork(), _depth + 1).ldelim();
                if (message.newFragments != null && message.newFragments.length)
                    for (let i = 0; i < message.newFragments.length; ++i)
                        $root.lance.Fragment.encode(message.newFragments[i], writer.uint32(26).fork(), _depth + 1).ldelim();
                if (message.modifiedFieldIds != null && message.modifiedFieldIds.length)
                    writer.uint32(34).uint32s(message.modifiedFieldIds);
                if (message.changedValueFieldIds != null && message.changedValueFieldIds.length)
                    writer.uint32(50).uint32s(message.changedValueFieldIds);
                if (message.mode != null && $Object.hasOwnProperty.call(message, "mode") && message.mode !== 0)
                    writer.uint32(56).uint32(message.mode);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Update.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Update();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType === 2) {
                                if (!(message.removedFragmentIds && message.removedFragmentIds.length))
                                    message.removedFragmentIds = [];
                                reader.uint64s(message.removedFragmentIds);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.removedFragmentIds && message.removedFragmentIds.length))
                                message.removedFragmentIds = [];
                            message.removedFragmentIds.push(reader.uint64());
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.updatedFragments && message.updatedFragments.length))
                                message.updatedFragments = [];
                            message.updatedFragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            if (!(message.newFragments && message.newFragments.length))
                                message.newFragments = [];
                            message.newFragments.push($root.lance.Fragment.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    case 4: {
                            if (wireType === 2) {
                                if (!(message.modifiedFieldIds && message.modifiedFieldIds.length))
                                    message.modifiedFieldIds = [];
                                reader.uint32s(message.modifiedFieldIds);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.modifiedFieldIds && message.modifiedFieldIds.length))
                                message.modifiedFieldIds = [];
                            message.modifiedFieldIds.push(reader.uint32());
                            continue;
                        }
                    case 6: {
                            if (wireType === 2) {
                                if (!(message.changedValueFieldIds && message.changedValueFieldIds.length))
                                    message.changedValueFieldIds = [];
                                reader.uint32s(message.changedValueFieldIds);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.changedValueFieldIds && message.changedValueFieldIds.length))
                                message.changedValueFieldIds = [];
                            message.changedValueFieldIds.push(reader.uint32());
                            continue;
                        }
                    case 7: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.mode = value;
                            else
                                delete message.mode;
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Update;
        })();

        Transaction.Project = (function() {

            const Project = function (properties) {
                this.fields = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Project.prototype.fields = $util.emptyArray;

            Project.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.fields != null && message.fields.length)
                    for (let i = 0; i < message.fields.length; ++i)
                        $root.lance.Field.encode(message.fields[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Project.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.Project();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.fields && message.fields.length))
                                message.fields = [];
                            message.fields.push($root.lance.Field.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Project;
        })();

        Transaction.UpdateConfig = (function() {

            const UpdateConfig = function (properties) {
                this.earlyUpserts = {};
                this.earlyRemovals = [];
                this.fieldMetadata = {};
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            UpdateConfig.prototype.earlyUpserts = $util.emptyObject;
            UpdateConfig.prototype.earlyRemovals = $util.emptyArray;
            UpdateConfig.prototype.config = null;
            UpdateConfig.prototype.tableMetadata = null;
            UpdateConfig.prototype.schemaMetadata = null;
            UpdateConfig.prototype.fieldMetadata = $util.emptyObject;

            UpdateConfig.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.earlyUpserts != null && $Object.hasOwnProperty.call(message, "earlyUpserts"))
                    for (let keys = $Object.keys(message.earlyUpserts), i = 0; i < keys.length; ++i)
                        writer.uint32(10).fork().uint32(10).string(keys[i]).uint32(18).string(message.earlyUpserts[keys[i]]).ldelim();
                if (message.earlyRemovals != null && message.earlyRemovals.length)
                    for (let i = 0; i < message.earlyRemovals.length; ++i)
                        writer.uint32(18).string(message.earlyRemovals[i]);
                if (message.config != null && $Object.hasOwnProperty.call(message, "config"))
                    $root.lance.Transaction.UpdateConfig.Changes.encode(message.config, writer.uint32(50).fork(), _depth + 1).ldelim();
                if (message.tableMetadata != null && $Object.hasOwnProperty.call(message, "tableMetadata"))
                    $root.lance.Transaction.UpdateConfig.Changes.encode(message.tableMetadata, writer.uint32(58).fork(), _depth + 1).ldelim();
                if (message.schemaMetadata != null && $Object.hasOwnProperty.call(message, "schemaMetadata"))
                    $root.lance.Transaction.UpdateConfig.Changes.encode(message.schemaMetadata, writer.uint32(66).fork(), _depth + 1).ldelim();
                if (message.fieldMetadata != null && $Object.hasOwnProperty.call(message, "fieldMetadata"))
                    for (let keys = $Object.keys(message.fieldMetadata), i = 0; i < keys.length; ++i) {
                        writer.uint32(74).fork().uint32(8).int32(keys[i]);
                        $root.lance.Transaction.UpdateConfig.Changes.encode(message.fieldMetadata[keys[i]], writer.uint32(18).fork(), _depth + 1).ldelim().ldelim();
                    }
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            UpdateConfig.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, key, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.UpdateConfig();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (message.earlyUpserts === $util.emptyObject)
                                message.earlyUpserts = {};
                            let end2 = reader.size() + reader.pos;
                            if (end2 > reader.len)
                                throw $RangeError("index out of range");
                            reader.len = end2;
                            key = "";
                            value = "";
                            while (reader.pos < end2) {
                                let tag2 = reader.tag();
                                wireType = tag2 & 7;
                                switch (tag2 >>>= 3) {
                                case 1:
                                    if (wireType !== 2)
                                        break;
                                    key = reader.stringVerify();
                                    continue;
                                case 2:
                                    if (wireType !== 2)
                                        break;
                                    value = reader.stringVerify();
                                    continue;
                                }
                                reader.skipType(wireType, _depth, tag2);
                            }
                            if (reader.pos !== end2)
                                throw $RangeError("index out of range");
                            reader.len = end;
                            if (key === "__proto__")
                                $util.makeProp(message.earlyUpserts, key);
                            message.earlyUpserts[key] = value;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if (!(message.earlyRemovals && message.earlyRemovals.length))
                                message.earlyRemovals = [];
                            message.earlyRemovals.push(reader.stringVerify());
                            continue;
                        }
                    case 6: {
                            if (wireType !== 2)
                                break;
                            message.config = $root.lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), $undefined, _depth + 1, message.config);
                            continue;
                        }
                    case 7: {
                            if (wireType !== 2)
                                break;
                            message.tableMetadata = $root.lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), $undefined, _depth + 1, message.tableMetadata);
                            continue;
                        }
                    case 8: {
                            if (wireType !== 2)
                                break;
                            message.schemaMetadata = $root.lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), $undefined, _depth + 1, message.schemaMetadata);
                            continue;
                        }
                    case 9: {
                            if (wireType !== 2)
                                break;
                            if (message.fieldMetadata === $util.emptyObject)
                                message.fieldMetadata = {};
                            let end2 = reader.size() + reader.pos;
                            if (end2 > reader.len)
                                throw $RangeError("index out of range");
                            reader.len = end2;
                            key = 0;
                            value = null;
                            while (reader.pos < end2) {
                                let tag2 = reader.tag();
                                wireType = tag2 & 7;
                                switch (tag2 >>>= 3) {
                                case 1:
                                    if (wireType !== 0)
                                        break;
                                    key = reader.int32();
                                    continue;
                                case 2:
                                    if (wireType !== 2)
                                        break;
                                    value = $root.lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), $undefined, _depth + 1, value);
                                    continue;
                                }
                                reader.skipType(wireType, _depth, tag2);
                            }
                            if (reader.pos !== end2)
                                throw $RangeError("index out of range");
                            reader.len = end;
                            message.fieldMetadata[key] = value || new $root.lance.Transaction.UpdateConfig.Changes();
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            UpdateConfig.Entry = (function() {

                const Entry = function (properties) {
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Entry.prototype.key = "";
                Entry.prototype.value = null;

                let $oneOfFields;

                // Virtual OneOf for proto3 optional field
                $Object.defineProperty(Entry.prototype, "_value", {
                    get: $util.oneOfGetter($oneOfFields = ["value"]),
                    set: $util.oneOfSetter($oneOfFields)
                });

                Entry.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.key != null && $Object.hasOwnProperty.call(message, "key") && message.key !== "")
                        writer.uint32(10).string(message.key);
                    if (message.value != null && $Object.hasOwnProperty.call(message, "value"))
                        writer.uint32(18).string(message.value);
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Entry.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.Transaction.UpdateConfig.Entry();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                if ((value = reader.stringVerify()).length)
                                    message.key = value;
                                else
                                    delete message.key;
                                continue;
                            }
                        case 2: {
                                if (wireType !== 2)
                                    break;
                                message.value = reader.stringVerify();
                                message._value = "value";
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Entry;
            })();

            UpdateConfig.Changes = (function() {

                const Changes = function (properties) {
                    this.entries = [];
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Changes.prototype.entries = $util.emptyArray;
                Changes.prototype.replace = false;

                Changes.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.entries != null && message.entries.length)
                        for (let i = 0; i < message.entries.length; ++i)
                            $root.lance.Transaction.UpdateConfig.Entry.encode(message.entries[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                    if (message.replace != null && $Object.hasOwnProperty.call(message, "replace") && message.replace !== false)
                        writer.uint32(16).bool(message.replace);
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Changes.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.Transaction.UpdateConfig.Changes();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 2)
                                    break;
                                if (!(message.entries && message.entries.length))
                                    message.entries = [];
                                message.entries.push($root.lance.Transaction.UpdateConfig.Entry.decode(reader, reader.size(), $undefined, _depth + 1));
                                continue;
                            }
                        case 2: {
                                if (wireType !== 0)
                                    break;
                                if (value = reader.bool())
                                    message.replace = value;
                                else
                                    delete message.replace;
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Changes;
            })();

            return UpdateConfig;
        })();

        Transaction.DataReplacement = (function() {

            const DataReplacement = function (properties) {
                this.replacements = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            DataReplacement.prototype.replacements = $util.emptyArray;

            DataReplacement.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.replacements != null && message.replacements.length)
                    for (let i = 0; i < message.replacements.length; ++i)
                        $root.lance.Transaction.DataReplacement.Replacement.encode(message.replacements[i], writer.uint32(10).fork(), _depth + 1).ldelim();
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            DataReplacement.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.lance.Transaction.DataReplacement();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if (!(message.replacements && message.replacements.length))
                                message.replacements = [];
                            message.replacements.push($root.lance.Transaction.DataReplacement.Replacement.decode(reader, reader.size(), $undefined, _depth + 1));
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            DataReplacement.Replacement = (function() {

                const Replacement = function (properties) {
                    if (properties)
                        for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                            if (properties[keys[i]] != null && keys[i] !== "__proto__")
                                this[keys[i]] = properties[keys[i]];
                };

                Replacement.prototype.fragmentId = $util.Long ? $util.Long.fromBits(0,0,true) : 0;
                Replacement.prototype.file = null;

                Replacement.encode = function (message, writer, _depth) {
                    if (!writer)
                        writer = $Writer.create();
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $util.recursionLimit)
                        throw $Error("max depth exceeded");
                    if (message.fragmentId != null && $Object.hasOwnProperty.call(message, "fragmentId") && (typeof message.fragmentId === "object" ? message.fragmentId.low || message.fragmentId.high : message.fragmentId !== 0))
                        writer.uint32(8).uint64(message.fragmentId);
                    if (message.file != null && $Object.hasOwnProperty.call(message, "file"))
                        $root.lance.DataFile.encode(message.file, writer.uint32(18).fork(), _depth + 1).ldelim();
                    if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                        for (let i = 0; i < message.$unknowns.length; ++i)
                            writer.raw(message.$unknowns[i]);
                    return writer;
                };

                Replacement.decode = function (reader, length, _end, _depth, _target) {
                    if (!(reader instanceof $Reader))
                        reader = $Reader.create(reader);
                    if (_depth === $undefined)
                        _depth = 0;
                    if (_depth > $Reader.recursionLimit)
                        throw $Error("max depth exceeded");
                    let end, message, value;
                    if (length === $undefined)
                        end = reader.len;
                    else {
                        end = reader.pos + length;
                        if (end > reader.len)
                            throw $RangeError("index out of range");
                        length = reader.len;
                        reader.len = end;
                    }
                    message = _target || new $root.lance.Transaction.DataReplacement.Replacement();
                    while (reader.pos < end) {
                        let start = reader.pos;
                        let tag = reader.tag();
                        if (tag === _end) {
                            _end = $undefined;
                            break;
                        }
                        let wireType = tag & 7;
                        switch (tag >>>= 3) {
                        case 1: {
                                if (wireType !== 0)
                                    break;
                                if (typeof (value = reader.uint64()) === "object" ? value.low || value.high : value !== 0)
                                    message.fragmentId = value;
                                else
                                    delete message.fragmentId;
                                continue;
                            }
                        case 2: {
                                if (wireType !== 2)
                                    break;
                                message.file = $root.lance.DataFile.decode(reader, reader.size(), $undefined, _depth + 1, message.file);
                                continue;
                            }
                        }
                        reader.skipType(wireType, _depth, tag);
                        if (!reader.discardUnknown) {
                            $util.makeProp(message, "$unknowns", false);
                            (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                        }
                    }
                    if (length !== $undefined) {
                        if (reader.pos !== end)
                            throw $RangeError("index out of range");
                        reader.len = length;
                    }
                    if (_end !== $undefined)
                        throw $Error("missing end group");
                    return message;
                };

                return Replacement;
            })();

            return DataReplacement;
        })();

        return Transaction;
    })();

    return lance;
})();

export {
  $root as default
};
