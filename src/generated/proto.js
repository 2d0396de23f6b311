// Generated. Do not edit.
import $protobuf from "./runtime.js";
const [Reader, Writer, util] = [
	$protobuf.Reader,
	$protobuf.Writer,
	$protobuf.util
];
const [$LIST, $MAP] = [util.emptyArray, util.emptyObject];
const $ZERO = util.Long.fromBits(0, 0, true);
const $isZero = (value) => typeof value === "object" ? !(value.low || value.high) : value === 0;
const $own = (message, name) => Object.hasOwn(message, name) ? message[name] : void 0;
function $enum(numbers) {
	const names = Object.create(null);
	for (const [name, number] of Object.entries(numbers)) names[number] = name;
	return Object.assign(Object.create(names), numbers);
}
function $message(defaults, writeFields, readField) {
	const containers = Object.keys(defaults).filter((name) => defaults[name] === $LIST || defaults[name] === $MAP);
	function Message(properties) {
		for (const name of containers) this[name] = defaults[name] === $LIST ? [] : {};
		if (!properties) return;
		for (const key of Object.keys(properties)) if (properties[key] !== null && properties[key] !== void 0 && key !== "__proto__") this[key] = properties[key];
	}
	Object.assign(Message.prototype, defaults);
	addEncoder(Message, writeFields);
	addDecoder(Message, readField);
	return Message;
}
function addEncoder(Message, writeFields) {
	Message.encode = (message, writer = Writer.create(), depth = 0) => {
		if (depth > util.recursionLimit) throw Error("max depth exceeded");
		writeFields(message, writer, depth + 1);
		for (const unknown of $own(message, "$unknowns") ?? []) writer.raw(unknown);
		return writer;
	};
}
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
	Message.decode = (source, length, depth = 0, target = void 0) => {
		const reader = source instanceof Reader ? source : Reader.create(source);
		if (depth > Reader.recursionLimit) throw Error("max depth exceeded");
		return readFields(reader, length ?? reader.len - reader.pos, depth, target ?? new Message(), readField, !reader.discardUnknown);
	};
}
function $readEntry(reader, map, depth, entry, readField) {
	const { key, value } = readFields(reader, reader.size(), depth - 1, entry, readField, false);
	if (key === "__proto__") util.makeProp(map, key);
	map[key] = value;
}
const lance = (() => {
	const lance = {};
	lance.v2_0 = {};
	lance.v2_0.ArrayEncoding = $message({
		flat: null,
		nullable: null,
		fixedSizeList: null,
		list: null,
		struct: null,
		binary: null,
		dictionary: null,
		fsst: null,
		packedStruct: null,
		bitpacked: null,
		fixedSizeBinary: null,
		fastLanes: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "flat")) != null) lance.v2_0.Flat.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "nullable")) != null) lance.v2_0.Nullable.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "fixedSizeList")) != null) lance.v2_0.FixedSizeList.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = $own(message, "list")) != null) lance.v2_0.List.encode(value, writer.uint32(34).fork(), _depth).ldelim();
		if ((value = $own(message, "struct")) != null) lance.Empty.encode(value, writer.uint32(42).fork(), _depth).ldelim();
		if ((value = $own(message, "binary")) != null) lance.v2_0.Binary.encode(value, writer.uint32(50).fork(), _depth).ldelim();
		if ((value = $own(message, "dictionary")) != null) lance.v2_0.Dictionary.encode(value, writer.uint32(58).fork(), _depth).ldelim();
		if ((value = $own(message, "fsst")) != null) lance.v2_0.Fsst.encode(value, writer.uint32(66).fork(), _depth).ldelim();
		if ((value = $own(message, "packedStruct")) != null) lance.v2_0.PackedStruct.encode(value, writer.uint32(74).fork(), _depth).ldelim();
		if ((value = $own(message, "bitpacked")) != null) lance.v2_0.Bitpacked.encode(value, writer.uint32(82).fork(), _depth).ldelim();
		if ((value = $own(message, "fixedSizeBinary")) != null) lance.v2_0.FixedSizeBinary.encode(value, writer.uint32(90).fork(), _depth).ldelim();
		if ((value = $own(message, "fastLanes")) != null) lance.v2_0.FastLanes.encode(value, writer.uint32(98).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.flat = lance.v2_0.Flat.decode(reader, reader.size(), _depth, message.flat);
				return true;
			case 18:
				message.nullable = lance.v2_0.Nullable.decode(reader, reader.size(), _depth, message.nullable);
				return true;
			case 26:
				message.fixedSizeList = lance.v2_0.FixedSizeList.decode(reader, reader.size(), _depth, message.fixedSizeList);
				return true;
			case 34:
				message.list = lance.v2_0.List.decode(reader, reader.size(), _depth, message.list);
				return true;
			case 42:
				message.struct = lance.Empty.decode(reader, reader.size(), _depth, message.struct);
				return true;
			case 50:
				message.binary = lance.v2_0.Binary.decode(reader, reader.size(), _depth, message.binary);
				return true;
			case 58:
				message.dictionary = lance.v2_0.Dictionary.decode(reader, reader.size(), _depth, message.dictionary);
				return true;
			case 66:
				message.fsst = lance.v2_0.Fsst.decode(reader, reader.size(), _depth, message.fsst);
				return true;
			case 74:
				message.packedStruct = lance.v2_0.PackedStruct.decode(reader, reader.size(), _depth, message.packedStruct);
				return true;
			case 82:
				message.bitpacked = lance.v2_0.Bitpacked.decode(reader, reader.size(), _depth, message.bitpacked);
				return true;
			case 90:
				message.fixedSizeBinary = lance.v2_0.FixedSizeBinary.decode(reader, reader.size(), _depth, message.fixedSizeBinary);
				return true;
			case 98:
				message.fastLanes = lance.v2_0.FastLanes.decode(reader, reader.size(), _depth, message.fastLanes);
				return true;
		}
	});
	lance.v2_0.ColumnEncoding = $message({
		values: null,
		blob: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "values")) != null) lance.Empty.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "blob")) != null) lance.v2_0.ColumnEncoding.Wrapper.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.values = lance.Empty.decode(reader, reader.size(), _depth, message.values);
				return true;
			case 26:
				message.blob = lance.v2_0.ColumnEncoding.Wrapper.decode(reader, reader.size(), _depth, message.blob);
				return true;
		}
	});
	lance.v2_0.ColumnEncoding.Wrapper = $message({ inner: null }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "inner")) != null) lance.v2_0.ColumnEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.inner = lance.v2_0.ColumnEncoding.decode(reader, reader.size(), _depth, message.inner);
				return true;
		}
	});
	lance.v2_0.BufferRef = $message({
		index: 0,
		owner: 0
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "index")) writer.uint32(8).uint32(value);
		if (value = $own(message, "owner")) writer.uint32(16).int32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.index = reader.uint32();
				return true;
			case 16:
				message.owner = reader.int32();
				return true;
		}
	});
	lance.v2_0.BufferRef.Owner = $enum({
		PAGE: 0,
		COLUMN: 1,
		FILE: 2
	});
	lance.v2_0.Compression = $message({ scheme: "" }, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "scheme")) writer.uint32(10).string(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.scheme = reader.stringVerify();
				return true;
		}
	});
	lance.v2_0.Flat = $message({
		bitsPerValue: $ZERO,
		buffer: null,
		compression: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "bitsPerValue")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "buffer")) != null) lance.v2_0.BufferRef.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "compression")) != null) lance.v2_0.Compression.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.bitsPerValue = reader.uint64();
				return true;
			case 18:
				message.buffer = lance.v2_0.BufferRef.decode(reader, reader.size(), _depth, message.buffer);
				return true;
			case 26:
				message.compression = lance.v2_0.Compression.decode(reader, reader.size(), _depth, message.compression);
				return true;
		}
	});
	lance.v2_0.Nullable = $message({
		noNulls: null,
		someNulls: null,
		allNulls: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "noNulls")) != null) lance.v2_0.Nullable.NoNulls.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "someNulls")) != null) lance.v2_0.Nullable.SomeNulls.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "allNulls")) != null) lance.Empty.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.noNulls = lance.v2_0.Nullable.NoNulls.decode(reader, reader.size(), _depth, message.noNulls);
				return true;
			case 18:
				message.someNulls = lance.v2_0.Nullable.SomeNulls.decode(reader, reader.size(), _depth, message.someNulls);
				return true;
			case 26:
				message.allNulls = lance.Empty.decode(reader, reader.size(), _depth, message.allNulls);
				return true;
		}
	});
	lance.v2_0.Nullable.NoNulls = $message({ values: null }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "values")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.values = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_0.Nullable.SomeNulls = $message({
		validity: null,
		values: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "validity")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "values")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.validity = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.validity);
				return true;
			case 18:
				message.values = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_0.FixedSizeList = $message({
		dimension: 0,
		items: null
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "dimension")) writer.uint32(8).uint32(value);
		if ((value = $own(message, "items")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.dimension = reader.uint32();
				return true;
			case 18:
				message.items = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.items);
				return true;
		}
	});
	lance.v2_0.List = $message({
		offsets: null,
		nullAdjustment: $ZERO,
		itemCount: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "offsets")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "nullAdjustment")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
		if ((value = $own(message, "itemCount")) != null && !$isZero(value)) writer.uint32(24).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.offsets = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.offsets);
				return true;
			case 16:
				message.nullAdjustment = reader.uint64();
				return true;
			case 24:
				message.itemCount = reader.uint64();
				return true;
		}
	});
	lance.v2_0.Binary = $message({
		offsets: null,
		bytes: null,
		nullAdjustment: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "offsets")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "bytes")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "nullAdjustment")) != null && !$isZero(value)) writer.uint32(24).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.offsets = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.offsets);
				return true;
			case 18:
				message.bytes = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.bytes);
				return true;
			case 24:
				message.nullAdjustment = reader.uint64();
				return true;
		}
	});
	lance.v2_0.Dictionary = $message({
		indices: null,
		items: null,
		itemCount: 0
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "indices")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "items")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if (value = $own(message, "itemCount")) writer.uint32(24).uint32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.indices = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.indices);
				return true;
			case 18:
				message.items = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.items);
				return true;
			case 24:
				message.itemCount = reader.uint32();
				return true;
		}
	});
	lance.v2_0.Fsst = $message({
		binary: null,
		symbolTable: $protobuf.util.newBuffer([])
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "binary")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "symbolTable")) != null && value.length) writer.uint32(18).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.binary = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.binary);
				return true;
			case 18:
				message.symbolTable = reader.bytes();
				return true;
		}
	});
	lance.v2_0.PackedStruct = $message({
		fields: $LIST,
		buffer: null
	}, (message, writer, _depth) => {
		let value;
		for (value of message.fields ?? []) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "buffer")) != null) lance.v2_0.BufferRef.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fields.push(lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				message.buffer = lance.v2_0.BufferRef.decode(reader, reader.size(), _depth, message.buffer);
				return true;
		}
	});
	lance.v2_0.Bitpacked = $message({
		packedBits: $ZERO,
		unpackedBits: $ZERO,
		buffer: null,
		signed: false
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "packedBits")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "unpackedBits")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
		if ((value = $own(message, "buffer")) != null) lance.v2_0.BufferRef.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if (value = $own(message, "signed")) writer.uint32(32).bool(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.packedBits = reader.uint64();
				return true;
			case 16:
				message.unpackedBits = reader.uint64();
				return true;
			case 26:
				message.buffer = lance.v2_0.BufferRef.decode(reader, reader.size(), _depth, message.buffer);
				return true;
			case 32:
				message.signed = reader.bool();
				return true;
		}
	});
	lance.v2_0.FastLanes = $message({
		packedBits: $ZERO,
		unpackedBits: $ZERO,
		buffer: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "packedBits")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "unpackedBits")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
		if ((value = $own(message, "buffer")) != null) lance.v2_0.BufferRef.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.packedBits = reader.uint64();
				return true;
			case 16:
				message.unpackedBits = reader.uint64();
				return true;
			case 26:
				message.buffer = lance.v2_0.BufferRef.decode(reader, reader.size(), _depth, message.buffer);
				return true;
		}
	});
	lance.v2_0.FixedSizeBinary = $message({
		bytes: null,
		byteWidth: 0
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "bytes")) != null) lance.v2_0.ArrayEncoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if (value = $own(message, "byteWidth")) writer.uint32(16).uint32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.bytes = lance.v2_0.ArrayEncoding.decode(reader, reader.size(), _depth, message.bytes);
				return true;
			case 16:
				message.byteWidth = reader.uint32();
				return true;
		}
	});
	lance.Field = $message({
		name: "",
		id: 0,
		parentId: 0,
		logicalType: "",
		nullable: false,
		encoding: 0,
		dictionary: null,
		extensionName: "",
		metadata: $MAP,
		unenforcedPrimaryKey: false
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "name")) writer.uint32(18).string(value);
		if (value = $own(message, "id")) writer.uint32(24).int32(value);
		if (value = $own(message, "parentId")) writer.uint32(32).int32(value);
		if (value = $own(message, "logicalType")) writer.uint32(42).string(value);
		if (value = $own(message, "nullable")) writer.uint32(48).bool(value);
		if (value = $own(message, "encoding")) writer.uint32(56).int32(value);
		if ((value = $own(message, "dictionary")) != null) lance.LegacyDictionary.encode(value, writer.uint32(66).fork(), _depth).ldelim();
		if (value = $own(message, "extensionName")) writer.uint32(74).string(value);
		for (const [key, item] of Object.entries($own(message, "metadata") ?? {})) writer.uint32(82).fork().uint32(10).string(key).uint32(18).bytes(item).ldelim();
		if (value = $own(message, "unenforcedPrimaryKey")) writer.uint32(96).bool(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 18:
				message.name = reader.stringVerify();
				return true;
			case 24:
				message.id = reader.int32();
				return true;
			case 32:
				message.parentId = reader.int32();
				return true;
			case 42:
				message.logicalType = reader.stringVerify();
				return true;
			case 48:
				message.nullable = reader.bool();
				return true;
			case 56:
				message.encoding = reader.int32();
				return true;
			case 66:
				message.dictionary = lance.LegacyDictionary.decode(reader, reader.size(), _depth, message.dictionary);
				return true;
			case 74:
				message.extensionName = reader.stringVerify();
				return true;
			case 82:
				$readEntry(reader, message.metadata, _depth, {
					key: "",
					value: []
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.bytes();
							return true;
					}
				});
				return true;
			case 96:
				message.unenforcedPrimaryKey = reader.bool();
				return true;
		}
	});
	lance.LegacyEncoding = $enum({
		NONE: 0,
		PLAIN: 1,
		VAR_BINARY: 2,
		DICTIONARY: 3
	});
	lance.LegacyDictionary = $message({
		offset: $ZERO,
		length: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "offset")) != null && !$isZero(value)) writer.uint32(8).int64(value);
		if ((value = $own(message, "length")) != null && !$isZero(value)) writer.uint32(16).int64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.offset = reader.int64();
				return true;
			case 16:
				message.length = reader.int64();
				return true;
		}
	});
	lance.Schema = $message({
		fields: $LIST,
		metadata: $MAP
	}, (message, writer, _depth) => {
		let value;
		for (value of message.fields ?? []) lance.Field.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (const [key, item] of Object.entries($own(message, "metadata") ?? {})) writer.uint32(42).fork().uint32(10).string(key).uint32(18).bytes(item).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fields.push(lance.Field.decode(reader, reader.size(), _depth));
				return true;
			case 42:
				$readEntry(reader, message.metadata, _depth, {
					key: "",
					value: []
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.bytes();
							return true;
					}
				});
				return true;
		}
	});
	lance.Any = $message({
		typeUrl: "",
		value: $protobuf.util.newBuffer([])
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "typeUrl")) writer.uint32(10).string(value);
		if ((value = $own(message, "value")) != null && value.length) writer.uint32(18).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.typeUrl = reader.stringVerify();
				return true;
			case 18:
				message.value = reader.bytes();
				return true;
		}
	});
	lance.Empty = $message({}, (message, writer, _depth) => {}, (reader, message, tag, _depth) => {});
	lance.v2_1 = {};
	lance.v2_1.PageLayout = $message({
		miniBlock: null,
		constant: null,
		fullZip: null,
		blob: null,
		sparse: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "miniBlock")) != null) lance.v2_1.MiniBlockLayout.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "constant")) != null) lance.v2_1.ConstantLayout.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "fullZip")) != null) lance.v2_1.FullZipLayout.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = $own(message, "blob")) != null) lance.v2_1.BlobLayout.encode(value, writer.uint32(34).fork(), _depth).ldelim();
		if ((value = $own(message, "sparse")) != null) lance.Empty.encode(value, writer.uint32(42).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.miniBlock = lance.v2_1.MiniBlockLayout.decode(reader, reader.size(), _depth, message.miniBlock);
				return true;
			case 18:
				message.constant = lance.v2_1.ConstantLayout.decode(reader, reader.size(), _depth, message.constant);
				return true;
			case 26:
				message.fullZip = lance.v2_1.FullZipLayout.decode(reader, reader.size(), _depth, message.fullZip);
				return true;
			case 34:
				message.blob = lance.v2_1.BlobLayout.decode(reader, reader.size(), _depth, message.blob);
				return true;
			case 42:
				message.sparse = lance.Empty.decode(reader, reader.size(), _depth, message.sparse);
				return true;
		}
	});
	lance.v2_1.Layer = $enum({
		UNSPECIFIED: 0,
		VALID_ITEM: 1,
		VALID_LIST: 2,
		NULLABLE_ITEM: 3,
		NULLABLE_LIST: 4,
		EMPTYABLE_LIST: 5,
		NULLABLE_EMPTYABLE_LIST: 6
	});
	lance.v2_1.MiniBlockLayout = $message({
		repetition: null,
		definition: null,
		values: null,
		dictionary: null,
		dictionarySize: $ZERO,
		layers: $LIST,
		valueBufferCount: $ZERO,
		repetitionIndexDepth: 0,
		valueCount: $ZERO,
		largeChunks: false
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "repetition")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "definition")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = $own(message, "dictionary")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(34).fork(), _depth).ldelim();
		if ((value = $own(message, "dictionarySize")) != null && !$isZero(value)) writer.uint32(40).uint64(value);
		if ((value = message.layers)?.length) writer.uint32(50).int32s(value);
		if ((value = $own(message, "valueBufferCount")) != null && !$isZero(value)) writer.uint32(56).uint64(value);
		if (value = $own(message, "repetitionIndexDepth")) writer.uint32(64).uint32(value);
		if ((value = $own(message, "valueCount")) != null && !$isZero(value)) writer.uint32(72).uint64(value);
		if (value = $own(message, "largeChunks")) writer.uint32(80).bool(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.repetition = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.repetition);
				return true;
			case 18:
				message.definition = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.definition);
				return true;
			case 26:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
			case 34:
				message.dictionary = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.dictionary);
				return true;
			case 40:
				message.dictionarySize = reader.uint64();
				return true;
			case 50:
				reader.int32s(message.layers);
				return true;
			case 48:
				message.layers.push(reader.int32());
				return true;
			case 56:
				message.valueBufferCount = reader.uint64();
				return true;
			case 64:
				message.repetitionIndexDepth = reader.uint32();
				return true;
			case 72:
				message.valueCount = reader.uint64();
				return true;
			case 80:
				message.largeChunks = reader.bool();
				return true;
		}
	});
	lance.v2_1.FullZipLayout = $message({
		repetitionBits: 0,
		definitionBits: 0,
		bitsPerValue: null,
		bitsPerLength: null,
		levelCount: 0,
		valueCount: 0,
		values: null,
		layers: $LIST
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "repetitionBits")) writer.uint32(8).uint32(value);
		if (value = $own(message, "definitionBits")) writer.uint32(16).uint32(value);
		if ((value = $own(message, "bitsPerValue")) != null) writer.uint32(24).uint32(value);
		if ((value = $own(message, "bitsPerLength")) != null) writer.uint32(32).uint32(value);
		if (value = $own(message, "levelCount")) writer.uint32(40).uint32(value);
		if (value = $own(message, "valueCount")) writer.uint32(48).uint32(value);
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(58).fork(), _depth).ldelim();
		if ((value = message.layers)?.length) writer.uint32(66).int32s(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.repetitionBits = reader.uint32();
				return true;
			case 16:
				message.definitionBits = reader.uint32();
				return true;
			case 24:
				message.bitsPerValue = reader.uint32();
				return true;
			case 32:
				message.bitsPerLength = reader.uint32();
				return true;
			case 40:
				message.levelCount = reader.uint32();
				return true;
			case 48:
				message.valueCount = reader.uint32();
				return true;
			case 58:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
			case 66:
				reader.int32s(message.layers);
				return true;
			case 64:
				message.layers.push(reader.int32());
				return true;
		}
	});
	lance.v2_1.ConstantLayout = $message({
		layers: $LIST,
		inlineValue: null,
		repetition: null,
		definition: null,
		repetitionCount: $ZERO,
		definitionCount: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = message.layers)?.length) writer.uint32(42).int32s(value);
		if ((value = $own(message, "inlineValue")) != null) writer.uint32(50).bytes(value);
		if ((value = $own(message, "repetition")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(58).fork(), _depth).ldelim();
		if ((value = $own(message, "definition")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(66).fork(), _depth).ldelim();
		if ((value = $own(message, "repetitionCount")) != null && !$isZero(value)) writer.uint32(72).uint64(value);
		if ((value = $own(message, "definitionCount")) != null && !$isZero(value)) writer.uint32(80).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 42:
				reader.int32s(message.layers);
				return true;
			case 40:
				message.layers.push(reader.int32());
				return true;
			case 50:
				message.inlineValue = reader.bytes();
				return true;
			case 58:
				message.repetition = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.repetition);
				return true;
			case 66:
				message.definition = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.definition);
				return true;
			case 72:
				message.repetitionCount = reader.uint64();
				return true;
			case 80:
				message.definitionCount = reader.uint64();
				return true;
		}
	});
	lance.v2_1.BlobLayout = $message({
		descriptors: null,
		layers: $LIST
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "descriptors")) != null) lance.v2_1.PageLayout.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = message.layers)?.length) writer.uint32(18).int32s(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.descriptors = lance.v2_1.PageLayout.decode(reader, reader.size(), _depth, message.descriptors);
				return true;
			case 18:
				reader.int32s(message.layers);
				return true;
			case 16:
				message.layers.push(reader.int32());
				return true;
		}
	});
	lance.v2_1.Encoding = $message({
		flat: null,
		variable: null,
		constant: null,
		outOfLineBitpacking: null,
		inlineBitpacking: null,
		fsst: null,
		rle: null,
		byteStreamSplit: null,
		general: null,
		fixedSizeList: null,
		packedStruct: null,
		variablePackedStruct: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "flat")) != null) lance.v2_1.Flat.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "variable")) != null) lance.v2_1.Variable.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "constant")) != null) lance.v2_1.Constant.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = $own(message, "outOfLineBitpacking")) != null) lance.v2_1.OutOfLineBitpacking.encode(value, writer.uint32(34).fork(), _depth).ldelim();
		if ((value = $own(message, "inlineBitpacking")) != null) lance.v2_1.InlineBitpacking.encode(value, writer.uint32(42).fork(), _depth).ldelim();
		if ((value = $own(message, "fsst")) != null) lance.v2_1.Fsst.encode(value, writer.uint32(50).fork(), _depth).ldelim();
		if ((value = $own(message, "rle")) != null) lance.v2_1.Rle.encode(value, writer.uint32(66).fork(), _depth).ldelim();
		if ((value = $own(message, "byteStreamSplit")) != null) lance.v2_1.ByteStreamSplit.encode(value, writer.uint32(74).fork(), _depth).ldelim();
		if ((value = $own(message, "general")) != null) lance.v2_1.General.encode(value, writer.uint32(82).fork(), _depth).ldelim();
		if ((value = $own(message, "fixedSizeList")) != null) lance.v2_1.FixedSizeList.encode(value, writer.uint32(90).fork(), _depth).ldelim();
		if ((value = $own(message, "packedStruct")) != null) lance.v2_1.PackedStruct.encode(value, writer.uint32(98).fork(), _depth).ldelim();
		if ((value = $own(message, "variablePackedStruct")) != null) lance.v2_1.VariablePackedStruct.encode(value, writer.uint32(106).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.flat = lance.v2_1.Flat.decode(reader, reader.size(), _depth, message.flat);
				return true;
			case 18:
				message.variable = lance.v2_1.Variable.decode(reader, reader.size(), _depth, message.variable);
				return true;
			case 26:
				message.constant = lance.v2_1.Constant.decode(reader, reader.size(), _depth, message.constant);
				return true;
			case 34:
				message.outOfLineBitpacking = lance.v2_1.OutOfLineBitpacking.decode(reader, reader.size(), _depth, message.outOfLineBitpacking);
				return true;
			case 42:
				message.inlineBitpacking = lance.v2_1.InlineBitpacking.decode(reader, reader.size(), _depth, message.inlineBitpacking);
				return true;
			case 50:
				message.fsst = lance.v2_1.Fsst.decode(reader, reader.size(), _depth, message.fsst);
				return true;
			case 66:
				message.rle = lance.v2_1.Rle.decode(reader, reader.size(), _depth, message.rle);
				return true;
			case 74:
				message.byteStreamSplit = lance.v2_1.ByteStreamSplit.decode(reader, reader.size(), _depth, message.byteStreamSplit);
				return true;
			case 82:
				message.general = lance.v2_1.General.decode(reader, reader.size(), _depth, message.general);
				return true;
			case 90:
				message.fixedSizeList = lance.v2_1.FixedSizeList.decode(reader, reader.size(), _depth, message.fixedSizeList);
				return true;
			case 98:
				message.packedStruct = lance.v2_1.PackedStruct.decode(reader, reader.size(), _depth, message.packedStruct);
				return true;
			case 106:
				message.variablePackedStruct = lance.v2_1.VariablePackedStruct.decode(reader, reader.size(), _depth, message.variablePackedStruct);
				return true;
		}
	});
	lance.v2_1.Compression = $message({
		scheme: 0,
		level: null
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "scheme")) writer.uint32(8).int32(value);
		if ((value = $own(message, "level")) != null) writer.uint32(16).int32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.scheme = reader.int32();
				return true;
			case 16:
				message.level = reader.int32();
				return true;
		}
	});
	lance.v2_1.Compression.Scheme = $enum({
		UNSPECIFIED: 0,
		LZ4: 1,
		ZSTD: 2
	});
	lance.v2_1.Flat = $message({
		bitsPerValue: $ZERO,
		compression: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "bitsPerValue")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "compression")) != null) lance.v2_1.Compression.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.bitsPerValue = reader.uint64();
				return true;
			case 18:
				message.compression = lance.v2_1.Compression.decode(reader, reader.size(), _depth, message.compression);
				return true;
		}
	});
	lance.v2_1.Variable = $message({
		offsets: null,
		compression: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "offsets")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "compression")) != null) lance.v2_1.Compression.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.offsets = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.offsets);
				return true;
			case 18:
				message.compression = lance.v2_1.Compression.decode(reader, reader.size(), _depth, message.compression);
				return true;
		}
	});
	lance.v2_1.Constant = $message({ value: null }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "value")) != null) writer.uint32(10).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.value = reader.bytes();
				return true;
		}
	});
	lance.v2_1.OutOfLineBitpacking = $message({
		unpackedBits: $ZERO,
		values: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "unpackedBits")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.unpackedBits = reader.uint64();
				return true;
			case 26:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_1.InlineBitpacking = $message({
		unpackedBits: $ZERO,
		compression: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "unpackedBits")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "compression")) != null) lance.v2_1.Compression.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.unpackedBits = reader.uint64();
				return true;
			case 18:
				message.compression = lance.v2_1.Compression.decode(reader, reader.size(), _depth, message.compression);
				return true;
		}
	});
	lance.v2_1.Fsst = $message({
		symbolTable: $protobuf.util.newBuffer([]),
		values: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "symbolTable")) != null && value.length) writer.uint32(10).bytes(value);
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.symbolTable = reader.bytes();
				return true;
			case 18:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_1.Rle = $message({
		values: null,
		runLengths: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "runLengths")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
			case 18:
				message.runLengths = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.runLengths);
				return true;
		}
	});
	lance.v2_1.ByteStreamSplit = $message({ values: null }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_1.General = $message({
		compression: null,
		values: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "compression")) != null) lance.v2_1.Compression.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.compression = lance.v2_1.Compression.decode(reader, reader.size(), _depth, message.compression);
				return true;
			case 26:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_1.FixedSizeList = $message({
		dimension: $ZERO,
		values: null,
		hasValidity: false
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "dimension")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if (value = $own(message, "hasValidity")) writer.uint32(24).bool(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.dimension = reader.uint64();
				return true;
			case 18:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
			case 24:
				message.hasValidity = reader.bool();
				return true;
		}
	});
	lance.v2_1.PackedStruct = $message({
		bitsPerField: $LIST,
		values: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = message.bitsPerField)?.length) writer.uint32(10).uint64s(value);
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				reader.uint64s(message.bitsPerField);
				return true;
			case 8:
				message.bitsPerField.push(reader.uint64());
				return true;
			case 18:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
		}
	});
	lance.v2_1.VariablePackedStruct = $message({ fields: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.fields ?? []) lance.v2_1.VariablePackedStruct.Member.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fields.push(lance.v2_1.VariablePackedStruct.Member.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.v2_1.VariablePackedStruct.Member = $message({
		values: null,
		bitsPerValue: null,
		bitsPerLength: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "values")) != null) lance.v2_1.Encoding.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "bitsPerValue")) != null) writer.uint32(16).uint64(value);
		if ((value = $own(message, "bitsPerLength")) != null) writer.uint32(24).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.values = lance.v2_1.Encoding.decode(reader, reader.size(), _depth, message.values);
				return true;
			case 16:
				message.bitsPerValue = reader.uint64();
				return true;
			case 24:
				message.bitsPerLength = reader.uint64();
				return true;
		}
	});
	lance.FileDescriptor = $message({
		schema: null,
		rowCount: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "schema")) != null) lance.Schema.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "rowCount")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.schema = lance.Schema.decode(reader, reader.size(), _depth, message.schema);
				return true;
			case 16:
				message.rowCount = reader.uint64();
				return true;
		}
	});
	lance.ColumnMetadata = $message({
		encoding: null,
		pages: $LIST,
		bufferOffsets: $LIST,
		bufferSizes: $LIST
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "encoding")) != null) lance.EncodingSlot.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.pages ?? []) lance.Page.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = message.bufferOffsets)?.length) writer.uint32(26).uint64s(value);
		if ((value = message.bufferSizes)?.length) writer.uint32(34).uint64s(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.encoding = lance.EncodingSlot.decode(reader, reader.size(), _depth, message.encoding);
				return true;
			case 18:
				message.pages.push(lance.Page.decode(reader, reader.size(), _depth));
				return true;
			case 26:
				reader.uint64s(message.bufferOffsets);
				return true;
			case 24:
				message.bufferOffsets.push(reader.uint64());
				return true;
			case 34:
				reader.uint64s(message.bufferSizes);
				return true;
			case 32:
				message.bufferSizes.push(reader.uint64());
				return true;
		}
	});
	lance.Page = $message({
		bufferOffsets: $LIST,
		bufferSizes: $LIST,
		rowCount: $ZERO,
		encoding: null,
		firstRow: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = message.bufferOffsets)?.length) writer.uint32(10).uint64s(value);
		if ((value = message.bufferSizes)?.length) writer.uint32(18).uint64s(value);
		if ((value = $own(message, "rowCount")) != null && !$isZero(value)) writer.uint32(24).uint64(value);
		if ((value = $own(message, "encoding")) != null) lance.EncodingSlot.encode(value, writer.uint32(34).fork(), _depth).ldelim();
		if ((value = $own(message, "firstRow")) != null && !$isZero(value)) writer.uint32(40).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				reader.uint64s(message.bufferOffsets);
				return true;
			case 8:
				message.bufferOffsets.push(reader.uint64());
				return true;
			case 18:
				reader.uint64s(message.bufferSizes);
				return true;
			case 16:
				message.bufferSizes.push(reader.uint64());
				return true;
			case 24:
				message.rowCount = reader.uint64();
				return true;
			case 34:
				message.encoding = lance.EncodingSlot.decode(reader, reader.size(), _depth, message.encoding);
				return true;
			case 40:
				message.firstRow = reader.uint64();
				return true;
		}
	});
	lance.EncodingSlot = $message({
		indirect: null,
		direct: null,
		none: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "indirect")) != null) lance.EncodingSlot.Indirect.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "direct")) != null) lance.EncodingSlot.Direct.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "none")) != null) lance.Empty.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.indirect = lance.EncodingSlot.Indirect.decode(reader, reader.size(), _depth, message.indirect);
				return true;
			case 18:
				message.direct = lance.EncodingSlot.Direct.decode(reader, reader.size(), _depth, message.direct);
				return true;
			case 26:
				message.none = lance.Empty.decode(reader, reader.size(), _depth, message.none);
				return true;
		}
	});
	lance.EncodingSlot.Indirect = $message({
		offset: $ZERO,
		size: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "offset")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "size")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.offset = reader.uint64();
				return true;
			case 16:
				message.size = reader.uint64();
				return true;
		}
	});
	lance.EncodingSlot.Direct = $message({ encoding: $protobuf.util.newBuffer([]) }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "encoding")) != null && value.length) writer.uint32(10).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.encoding = reader.bytes();
				return true;
		}
	});
	lance.LegacyMetadata = $message({
		manifestPosition: $ZERO,
		batchOffsets: $LIST,
		pageTablePosition: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "manifestPosition")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = message.batchOffsets)?.length) writer.uint32(18).int32s(value);
		if ((value = $own(message, "pageTablePosition")) != null && !$isZero(value)) writer.uint32(24).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.manifestPosition = reader.uint64();
				return true;
			case 18:
				reader.int32s(message.batchOffsets);
				return true;
			case 16:
				message.batchOffsets.push(reader.int32());
				return true;
			case 24:
				message.pageTablePosition = reader.uint64();
				return true;
		}
	});
	lance.Manifest = $message({
		fields: $LIST,
		fragments: $LIST,
		version: $ZERO,
		auxDataPosition: $ZERO,
		schemaMetadata: $MAP,
		indexPosition: null,
		timestamp: null,
		tag: "",
		readerFlags: $ZERO,
		writerFlags: $ZERO,
		maxFragmentId: null,
		transactionFile: "",
		writer: null,
		nextRowId: $ZERO,
		dataFormat: null,
		config: $MAP,
		basePaths: $LIST,
		tableMetadata: $MAP,
		branch: null,
		transactionPosition: null,
		laterTransactionPosition: null
	}, (message, writer, _depth) => {
		let value;
		for (value of message.fields ?? []) lance.Field.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.fragments ?? []) lance.Fragment.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "version")) != null && !$isZero(value)) writer.uint32(24).uint64(value);
		if ((value = $own(message, "auxDataPosition")) != null && !$isZero(value)) writer.uint32(32).uint64(value);
		for (const [key, item] of Object.entries($own(message, "schemaMetadata") ?? {})) writer.uint32(42).fork().uint32(10).string(key).uint32(18).bytes(item).ldelim();
		if ((value = $own(message, "indexPosition")) != null) writer.uint32(48).uint64(value);
		if ((value = $own(message, "timestamp")) != null) lance.Timestamp.encode(value, writer.uint32(58).fork(), _depth).ldelim();
		if (value = $own(message, "tag")) writer.uint32(66).string(value);
		if ((value = $own(message, "readerFlags")) != null && !$isZero(value)) writer.uint32(72).uint64(value);
		if ((value = $own(message, "writerFlags")) != null && !$isZero(value)) writer.uint32(80).uint64(value);
		if ((value = $own(message, "maxFragmentId")) != null) writer.uint32(88).uint32(value);
		if (value = $own(message, "transactionFile")) writer.uint32(98).string(value);
		if ((value = $own(message, "writer")) != null) lance.WriterVersion.encode(value, writer.uint32(106).fork(), _depth).ldelim();
		if ((value = $own(message, "nextRowId")) != null && !$isZero(value)) writer.uint32(112).uint64(value);
		if ((value = $own(message, "dataFormat")) != null) lance.DataFormat.encode(value, writer.uint32(122).fork(), _depth).ldelim();
		for (const [key, item] of Object.entries($own(message, "config") ?? {})) writer.uint32(130).fork().uint32(10).string(key).uint32(18).string(item).ldelim();
		for (value of message.basePaths ?? []) lance.BasePath.encode(value, writer.uint32(146).fork(), _depth).ldelim();
		for (const [key, item] of Object.entries($own(message, "tableMetadata") ?? {})) writer.uint32(154).fork().uint32(10).string(key).uint32(18).string(item).ldelim();
		if ((value = $own(message, "branch")) != null) writer.uint32(162).string(value);
		if ((value = $own(message, "transactionPosition")) != null) writer.uint32(168).uint64(value);
		if ((value = $own(message, "laterTransactionPosition")) != null) writer.uint32(184).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fields.push(lance.Field.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				message.fragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 24:
				message.version = reader.uint64();
				return true;
			case 32:
				message.auxDataPosition = reader.uint64();
				return true;
			case 42:
				$readEntry(reader, message.schemaMetadata, _depth, {
					key: "",
					value: []
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.bytes();
							return true;
					}
				});
				return true;
			case 48:
				message.indexPosition = reader.uint64();
				return true;
			case 58:
				message.timestamp = lance.Timestamp.decode(reader, reader.size(), _depth, message.timestamp);
				return true;
			case 66:
				message.tag = reader.stringVerify();
				return true;
			case 72:
				message.readerFlags = reader.uint64();
				return true;
			case 80:
				message.writerFlags = reader.uint64();
				return true;
			case 88:
				message.maxFragmentId = reader.uint32();
				return true;
			case 98:
				message.transactionFile = reader.stringVerify();
				return true;
			case 106:
				message.writer = lance.WriterVersion.decode(reader, reader.size(), _depth, message.writer);
				return true;
			case 112:
				message.nextRowId = reader.uint64();
				return true;
			case 122:
				message.dataFormat = lance.DataFormat.decode(reader, reader.size(), _depth, message.dataFormat);
				return true;
			case 130:
				$readEntry(reader, message.config, _depth, {
					key: "",
					value: ""
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.stringVerify();
							return true;
					}
				});
				return true;
			case 146:
				message.basePaths.push(lance.BasePath.decode(reader, reader.size(), _depth));
				return true;
			case 154:
				$readEntry(reader, message.tableMetadata, _depth, {
					key: "",
					value: ""
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.stringVerify();
							return true;
					}
				});
				return true;
			case 162:
				message.branch = reader.stringVerify();
				return true;
			case 168:
				message.transactionPosition = reader.uint64();
				return true;
			case 184:
				message.laterTransactionPosition = reader.uint64();
				return true;
		}
	});
	lance.Timestamp = $message({
		seconds: $ZERO,
		nanos: 0
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "seconds")) != null && !$isZero(value)) writer.uint32(8).int64(value);
		if (value = $own(message, "nanos")) writer.uint32(16).int32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.seconds = reader.int64();
				return true;
			case 16:
				message.nanos = reader.int32();
				return true;
		}
	});
	lance.WriterVersion = $message({
		library: "",
		version: ""
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "library")) writer.uint32(10).string(value);
		if (value = $own(message, "version")) writer.uint32(18).string(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.library = reader.stringVerify();
				return true;
			case 18:
				message.version = reader.stringVerify();
				return true;
		}
	});
	lance.DataFormat = $message({
		name: "",
		version: ""
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "name")) writer.uint32(10).string(value);
		if (value = $own(message, "version")) writer.uint32(18).string(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.name = reader.stringVerify();
				return true;
			case 18:
				message.version = reader.stringVerify();
				return true;
		}
	});
	lance.BasePath = $message({
		id: 0,
		name: null,
		isTableRoot: false,
		path: ""
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "id")) writer.uint32(8).uint32(value);
		if ((value = $own(message, "name")) != null) writer.uint32(18).string(value);
		if (value = $own(message, "isTableRoot")) writer.uint32(24).bool(value);
		if (value = $own(message, "path")) writer.uint32(34).string(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.id = reader.uint32();
				return true;
			case 18:
				message.name = reader.stringVerify();
				return true;
			case 24:
				message.isTableRoot = reader.bool();
				return true;
			case 34:
				message.path = reader.stringVerify();
				return true;
		}
	});
	lance.Fragment = $message({
		id: $ZERO,
		files: $LIST,
		deletionFile: null,
		physicalRows: $ZERO,
		rowIds: null,
		updatedAtVersions: null,
		createdAtVersions: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "id")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		for (value of message.files ?? []) lance.DataFile.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "deletionFile")) != null) lance.DeletionFile.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = $own(message, "physicalRows")) != null && !$isZero(value)) writer.uint32(32).uint64(value);
		if ((value = $own(message, "rowIds")) != null) writer.uint32(42).bytes(value);
		if ((value = $own(message, "updatedAtVersions")) != null) writer.uint32(58).bytes(value);
		if ((value = $own(message, "createdAtVersions")) != null) writer.uint32(74).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.id = reader.uint64();
				return true;
			case 18:
				message.files.push(lance.DataFile.decode(reader, reader.size(), _depth));
				return true;
			case 26:
				message.deletionFile = lance.DeletionFile.decode(reader, reader.size(), _depth, message.deletionFile);
				return true;
			case 32:
				message.physicalRows = reader.uint64();
				return true;
			case 42:
				message.rowIds = reader.bytes();
				return true;
			case 58:
				message.updatedAtVersions = reader.bytes();
				return true;
			case 74:
				message.createdAtVersions = reader.bytes();
				return true;
		}
	});
	lance.DataFile = $message({
		path: "",
		fieldIds: $LIST,
		columnIndices: $LIST,
		majorVersion: 0,
		minorVersion: 0,
		size: $ZERO,
		baseId: null
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "path")) writer.uint32(10).string(value);
		if ((value = message.fieldIds)?.length) writer.uint32(18).int32s(value);
		if ((value = message.columnIndices)?.length) writer.uint32(26).int32s(value);
		if (value = $own(message, "majorVersion")) writer.uint32(32).uint32(value);
		if (value = $own(message, "minorVersion")) writer.uint32(40).uint32(value);
		if ((value = $own(message, "size")) != null && !$isZero(value)) writer.uint32(48).uint64(value);
		if ((value = $own(message, "baseId")) != null) writer.uint32(56).uint32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.path = reader.stringVerify();
				return true;
			case 18:
				reader.int32s(message.fieldIds);
				return true;
			case 16:
				message.fieldIds.push(reader.int32());
				return true;
			case 26:
				reader.int32s(message.columnIndices);
				return true;
			case 24:
				message.columnIndices.push(reader.int32());
				return true;
			case 32:
				message.majorVersion = reader.uint32();
				return true;
			case 40:
				message.minorVersion = reader.uint32();
				return true;
			case 48:
				message.size = reader.uint64();
				return true;
			case 56:
				message.baseId = reader.uint32();
				return true;
		}
	});
	lance.DeletionFile = $message({
		kind: 0,
		readVersion: $ZERO,
		id: $ZERO,
		deletedRows: $ZERO,
		baseId: null
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "kind")) writer.uint32(8).int32(value);
		if ((value = $own(message, "readVersion")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
		if ((value = $own(message, "id")) != null && !$isZero(value)) writer.uint32(24).uint64(value);
		if ((value = $own(message, "deletedRows")) != null && !$isZero(value)) writer.uint32(32).uint64(value);
		if ((value = $own(message, "baseId")) != null) writer.uint32(56).uint32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.kind = reader.int32();
				return true;
			case 16:
				message.readVersion = reader.uint64();
				return true;
			case 24:
				message.id = reader.uint64();
				return true;
			case 32:
				message.deletedRows = reader.uint64();
				return true;
			case 56:
				message.baseId = reader.uint32();
				return true;
		}
	});
	lance.DeletionFile.Kind = $enum({
		ARROW: 0,
		ROARING: 1
	});
	lance.IndexSection = $message({ indices: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.indices ?? []) lance.Index.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.indices.push(lance.Index.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Index = $message({
		uuid: null,
		fieldIds: $LIST,
		name: "",
		tableVersion: $ZERO,
		fragmentBitmap: $protobuf.util.newBuffer([]),
		details: null,
		indexVersion: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "uuid")) != null) lance.Index.Uuid.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = message.fieldIds)?.length) writer.uint32(18).int32s(value);
		if (value = $own(message, "name")) writer.uint32(26).string(value);
		if ((value = $own(message, "tableVersion")) != null && !$isZero(value)) writer.uint32(32).uint64(value);
		if ((value = $own(message, "fragmentBitmap")) != null && value.length) writer.uint32(42).bytes(value);
		if ((value = $own(message, "details")) != null) lance.Any.encode(value, writer.uint32(50).fork(), _depth).ldelim();
		if ((value = $own(message, "indexVersion")) != null) writer.uint32(56).int32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.uuid = lance.Index.Uuid.decode(reader, reader.size(), _depth, message.uuid);
				return true;
			case 18:
				reader.int32s(message.fieldIds);
				return true;
			case 16:
				message.fieldIds.push(reader.int32());
				return true;
			case 26:
				message.name = reader.stringVerify();
				return true;
			case 32:
				message.tableVersion = reader.uint64();
				return true;
			case 42:
				message.fragmentBitmap = reader.bytes();
				return true;
			case 50:
				message.details = lance.Any.decode(reader, reader.size(), _depth, message.details);
				return true;
			case 56:
				message.indexVersion = reader.int32();
				return true;
		}
	});
	lance.Index.Uuid = $message({ bytes: $protobuf.util.newBuffer([]) }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "bytes")) != null && value.length) writer.uint32(10).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.bytes = reader.bytes();
				return true;
		}
	});
	lance.RowIdSequence = $message({ segments: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.segments ?? []) lance.Segment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.segments.push(lance.Segment.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.VersionSequence = $message({ runs: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.runs ?? []) lance.VersionSequence.Run.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.runs.push(lance.VersionSequence.Run.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.VersionSequence.Run = $message({
		rows: null,
		version: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "rows")) != null) lance.Segment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "version")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.rows = lance.Segment.decode(reader, reader.size(), _depth, message.rows);
				return true;
			case 16:
				message.version = reader.uint64();
				return true;
		}
	});
	lance.Segment = $message({
		range: null,
		rangeWithHoles: null,
		rangeWithBitmap: null,
		sorted: null,
		unsorted: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "range")) != null) lance.Segment.Range.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "rangeWithHoles")) != null) lance.Segment.RangeWithHoles.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "rangeWithBitmap")) != null) lance.Segment.RangeWithBitmap.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = $own(message, "sorted")) != null) lance.IntegerArray.encode(value, writer.uint32(34).fork(), _depth).ldelim();
		if ((value = $own(message, "unsorted")) != null) lance.IntegerArray.encode(value, writer.uint32(42).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.range = lance.Segment.Range.decode(reader, reader.size(), _depth, message.range);
				return true;
			case 18:
				message.rangeWithHoles = lance.Segment.RangeWithHoles.decode(reader, reader.size(), _depth, message.rangeWithHoles);
				return true;
			case 26:
				message.rangeWithBitmap = lance.Segment.RangeWithBitmap.decode(reader, reader.size(), _depth, message.rangeWithBitmap);
				return true;
			case 34:
				message.sorted = lance.IntegerArray.decode(reader, reader.size(), _depth, message.sorted);
				return true;
			case 42:
				message.unsorted = lance.IntegerArray.decode(reader, reader.size(), _depth, message.unsorted);
				return true;
		}
	});
	lance.Segment.Range = $message({
		start: $ZERO,
		end: $ZERO
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "start")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "end")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.start = reader.uint64();
				return true;
			case 16:
				message.end = reader.uint64();
				return true;
		}
	});
	lance.Segment.RangeWithHoles = $message({
		start: $ZERO,
		end: $ZERO,
		holes: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "start")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "end")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
		if ((value = $own(message, "holes")) != null) lance.IntegerArray.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.start = reader.uint64();
				return true;
			case 16:
				message.end = reader.uint64();
				return true;
			case 26:
				message.holes = lance.IntegerArray.decode(reader, reader.size(), _depth, message.holes);
				return true;
		}
	});
	lance.Segment.RangeWithBitmap = $message({
		start: $ZERO,
		end: $ZERO,
		present: $protobuf.util.newBuffer([])
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "start")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "end")) != null && !$isZero(value)) writer.uint32(16).uint64(value);
		if ((value = $own(message, "present")) != null && value.length) writer.uint32(26).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.start = reader.uint64();
				return true;
			case 16:
				message.end = reader.uint64();
				return true;
			case 26:
				message.present = reader.bytes();
				return true;
		}
	});
	lance.IntegerArray = $message({
		u16: null,
		u32: null,
		u64: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "u16")) != null) lance.IntegerArray.Offsets.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = $own(message, "u32")) != null) lance.IntegerArray.Offsets.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		if ((value = $own(message, "u64")) != null) lance.IntegerArray.Values.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.u16 = lance.IntegerArray.Offsets.decode(reader, reader.size(), _depth, message.u16);
				return true;
			case 18:
				message.u32 = lance.IntegerArray.Offsets.decode(reader, reader.size(), _depth, message.u32);
				return true;
			case 26:
				message.u64 = lance.IntegerArray.Values.decode(reader, reader.size(), _depth, message.u64);
				return true;
		}
	});
	lance.IntegerArray.Offsets = $message({
		base: $ZERO,
		offsets: $protobuf.util.newBuffer([])
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "base")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "offsets")) != null && value.length) writer.uint32(18).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.base = reader.uint64();
				return true;
			case 18:
				message.offsets = reader.bytes();
				return true;
		}
	});
	lance.IntegerArray.Values = $message({ values: $protobuf.util.newBuffer([]) }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "values")) != null && value.length) writer.uint32(18).bytes(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 18:
				message.values = reader.bytes();
				return true;
		}
	});
	lance.MemWalDetails = $message({
		shardCount: 0,
		specs: $LIST,
		maintainAllIndices: false
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "shardCount")) writer.uint32(16).uint32(value);
		for (value of message.specs ?? []) lance.MemWalDetails.ShardSpec.encode(value, writer.uint32(58).fork(), _depth).ldelim();
		if (value = $own(message, "maintainAllIndices")) writer.uint32(96).bool(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 16:
				message.shardCount = reader.uint32();
				return true;
			case 58:
				message.specs.push(lance.MemWalDetails.ShardSpec.decode(reader, reader.size(), _depth));
				return true;
			case 96:
				message.maintainAllIndices = reader.bool();
				return true;
		}
	});
	lance.MemWalDetails.ShardField = $message({
		name: "",
		sourceIds: $LIST,
		transform: "",
		resultType: "",
		parameters: $MAP
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "name")) writer.uint32(10).string(value);
		if ((value = message.sourceIds)?.length) writer.uint32(18).int32s(value);
		if (value = $own(message, "transform")) writer.uint32(26).string(value);
		if (value = $own(message, "resultType")) writer.uint32(42).string(value);
		for (const [key, item] of Object.entries($own(message, "parameters") ?? {})) writer.uint32(50).fork().uint32(10).string(key).uint32(18).string(item).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.name = reader.stringVerify();
				return true;
			case 18:
				reader.int32s(message.sourceIds);
				return true;
			case 16:
				message.sourceIds.push(reader.int32());
				return true;
			case 26:
				message.transform = reader.stringVerify();
				return true;
			case 42:
				message.resultType = reader.stringVerify();
				return true;
			case 50:
				$readEntry(reader, message.parameters, _depth, {
					key: "",
					value: ""
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.stringVerify();
							return true;
					}
				});
				return true;
		}
	});
	lance.MemWalDetails.ShardSpec = $message({
		id: 0,
		fields: $LIST
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "id")) writer.uint32(8).uint32(value);
		for (value of message.fields ?? []) lance.MemWalDetails.ShardField.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.id = reader.uint32();
				return true;
			case 18:
				message.fields.push(lance.MemWalDetails.ShardField.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction = $message({
		readVersion: $ZERO,
		uuid: "",
		properties: $MAP,
		append: null,
		deletion: null,
		overwrite: null,
		createIndex: null,
		rewrite: null,
		merge: null,
		restore: null,
		reserveFragments: null,
		update: null,
		project: null,
		updateConfig: null,
		dataReplacement: null,
		updateMemWalState: null,
		clone: null,
		updateBases: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "readVersion")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if (value = $own(message, "uuid")) writer.uint32(18).string(value);
		for (const [key, item] of Object.entries($own(message, "properties") ?? {})) writer.uint32(34).fork().uint32(10).string(key).uint32(18).string(item).ldelim();
		if ((value = $own(message, "append")) != null) lance.Transaction.Append.encode(value, writer.uint32(802).fork(), _depth).ldelim();
		if ((value = $own(message, "deletion")) != null) lance.Transaction.Delete.encode(value, writer.uint32(810).fork(), _depth).ldelim();
		if ((value = $own(message, "overwrite")) != null) lance.Transaction.Overwrite.encode(value, writer.uint32(818).fork(), _depth).ldelim();
		if ((value = $own(message, "createIndex")) != null) lance.Transaction.CreateIndex.encode(value, writer.uint32(826).fork(), _depth).ldelim();
		if ((value = $own(message, "rewrite")) != null) lance.Transaction.Rewrite.encode(value, writer.uint32(834).fork(), _depth).ldelim();
		if ((value = $own(message, "merge")) != null) lance.Transaction.Merge.encode(value, writer.uint32(842).fork(), _depth).ldelim();
		if ((value = $own(message, "restore")) != null) lance.Transaction.Restore.encode(value, writer.uint32(850).fork(), _depth).ldelim();
		if ((value = $own(message, "reserveFragments")) != null) lance.Transaction.ReserveFragments.encode(value, writer.uint32(858).fork(), _depth).ldelim();
		if ((value = $own(message, "update")) != null) lance.Transaction.Update.encode(value, writer.uint32(866).fork(), _depth).ldelim();
		if ((value = $own(message, "project")) != null) lance.Transaction.Project.encode(value, writer.uint32(874).fork(), _depth).ldelim();
		if ((value = $own(message, "updateConfig")) != null) lance.Transaction.UpdateConfig.encode(value, writer.uint32(882).fork(), _depth).ldelim();
		if ((value = $own(message, "dataReplacement")) != null) lance.Transaction.DataReplacement.encode(value, writer.uint32(890).fork(), _depth).ldelim();
		if ((value = $own(message, "updateMemWalState")) != null) lance.Empty.encode(value, writer.uint32(898).fork(), _depth).ldelim();
		if ((value = $own(message, "clone")) != null) lance.Empty.encode(value, writer.uint32(906).fork(), _depth).ldelim();
		if ((value = $own(message, "updateBases")) != null) lance.Empty.encode(value, writer.uint32(914).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.readVersion = reader.uint64();
				return true;
			case 18:
				message.uuid = reader.stringVerify();
				return true;
			case 34:
				$readEntry(reader, message.properties, _depth, {
					key: "",
					value: ""
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.stringVerify();
							return true;
					}
				});
				return true;
			case 802:
				message.append = lance.Transaction.Append.decode(reader, reader.size(), _depth, message.append);
				return true;
			case 810:
				message.deletion = lance.Transaction.Delete.decode(reader, reader.size(), _depth, message.deletion);
				return true;
			case 818:
				message.overwrite = lance.Transaction.Overwrite.decode(reader, reader.size(), _depth, message.overwrite);
				return true;
			case 826:
				message.createIndex = lance.Transaction.CreateIndex.decode(reader, reader.size(), _depth, message.createIndex);
				return true;
			case 834:
				message.rewrite = lance.Transaction.Rewrite.decode(reader, reader.size(), _depth, message.rewrite);
				return true;
			case 842:
				message.merge = lance.Transaction.Merge.decode(reader, reader.size(), _depth, message.merge);
				return true;
			case 850:
				message.restore = lance.Transaction.Restore.decode(reader, reader.size(), _depth, message.restore);
				return true;
			case 858:
				message.reserveFragments = lance.Transaction.ReserveFragments.decode(reader, reader.size(), _depth, message.reserveFragments);
				return true;
			case 866:
				message.update = lance.Transaction.Update.decode(reader, reader.size(), _depth, message.update);
				return true;
			case 874:
				message.project = lance.Transaction.Project.decode(reader, reader.size(), _depth, message.project);
				return true;
			case 882:
				message.updateConfig = lance.Transaction.UpdateConfig.decode(reader, reader.size(), _depth, message.updateConfig);
				return true;
			case 890:
				message.dataReplacement = lance.Transaction.DataReplacement.decode(reader, reader.size(), _depth, message.dataReplacement);
				return true;
			case 898:
				message.updateMemWalState = lance.Empty.decode(reader, reader.size(), _depth, message.updateMemWalState);
				return true;
			case 906:
				message.clone = lance.Empty.decode(reader, reader.size(), _depth, message.clone);
				return true;
			case 914:
				message.updateBases = lance.Empty.decode(reader, reader.size(), _depth, message.updateBases);
				return true;
		}
	});
	lance.Transaction.Append = $message({ fragments: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.fragments ?? []) lance.Fragment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction.Delete = $message({
		updatedFragments: $LIST,
		removedFragmentIds: $LIST,
		predicate: ""
	}, (message, writer, _depth) => {
		let value;
		for (value of message.updatedFragments ?? []) lance.Fragment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if ((value = message.removedFragmentIds)?.length) writer.uint32(18).uint64s(value);
		if (value = $own(message, "predicate")) writer.uint32(26).string(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.updatedFragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				reader.uint64s(message.removedFragmentIds);
				return true;
			case 16:
				message.removedFragmentIds.push(reader.uint64());
				return true;
			case 26:
				message.predicate = reader.stringVerify();
				return true;
		}
	});
	lance.Transaction.Overwrite = $message({
		fragments: $LIST,
		fields: $LIST,
		schemaMetadata: $MAP,
		config: $MAP
	}, (message, writer, _depth) => {
		let value;
		for (value of message.fragments ?? []) lance.Fragment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.fields ?? []) lance.Field.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		for (const [key, item] of Object.entries($own(message, "schemaMetadata") ?? {})) writer.uint32(26).fork().uint32(10).string(key).uint32(18).bytes(item).ldelim();
		for (const [key, item] of Object.entries($own(message, "config") ?? {})) writer.uint32(34).fork().uint32(10).string(key).uint32(18).string(item).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				message.fields.push(lance.Field.decode(reader, reader.size(), _depth));
				return true;
			case 26:
				$readEntry(reader, message.schemaMetadata, _depth, {
					key: "",
					value: []
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.bytes();
							return true;
					}
				});
				return true;
			case 34:
				$readEntry(reader, message.config, _depth, {
					key: "",
					value: ""
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.stringVerify();
							return true;
					}
				});
				return true;
		}
	});
	lance.Transaction.CreateIndex = $message({
		added: $LIST,
		removed: $LIST
	}, (message, writer, _depth) => {
		let value;
		for (value of message.added ?? []) lance.Index.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.removed ?? []) lance.Index.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.added.push(lance.Index.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				message.removed.push(lance.Index.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction.Rewrite = $message({
		oldFragments: $LIST,
		groups: $LIST
	}, (message, writer, _depth) => {
		let value;
		for (value of message.oldFragments ?? []) lance.Fragment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.groups ?? []) lance.Transaction.Rewrite.Group.encode(value, writer.uint32(26).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.oldFragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 26:
				message.groups.push(lance.Transaction.Rewrite.Group.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction.Rewrite.Group = $message({
		oldFragments: $LIST,
		newFragments: $LIST
	}, (message, writer, _depth) => {
		let value;
		for (value of message.oldFragments ?? []) lance.Fragment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.newFragments ?? []) lance.Fragment.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.oldFragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				message.newFragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction.Merge = $message({
		fragments: $LIST,
		fields: $LIST,
		schemaMetadata: $MAP
	}, (message, writer, _depth) => {
		let value;
		for (value of message.fragments ?? []) lance.Fragment.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		for (value of message.fields ?? []) lance.Field.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		for (const [key, item] of Object.entries($own(message, "schemaMetadata") ?? {})) writer.uint32(26).fork().uint32(10).string(key).uint32(18).bytes(item).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 18:
				message.fields.push(lance.Field.decode(reader, reader.size(), _depth));
				return true;
			case 26:
				$readEntry(reader, message.schemaMetadata, _depth, {
					key: "",
					value: []
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.bytes();
							return true;
					}
				});
				return true;
		}
	});
	lance.Transaction.Restore = $message({ version: $ZERO }, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "version")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.version = reader.uint64();
				return true;
		}
	});
	lance.Transaction.ReserveFragments = $message({ count: 0 }, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "count")) writer.uint32(8).uint32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.count = reader.uint32();
				return true;
		}
	});
	lance.Transaction.Update = $message({
		removedFragmentIds: $LIST,
		updatedFragments: $LIST,
		newFragments: $LIST,
		modifiedFieldIds: $LIST,
		changedValueFieldIds: $LIST,
		mode: 0
	}, (message, writer, _depth) => {
		let value;
		if ((value = message.removedFragmentIds)?.length) writer.uint32(10).uint64s(value);
		for (value of message.updatedFragments ?? []) lance.Fragment.encode(value, writer.uint32(18).fork(), _depth).ldelim();
		for (value of message.newFragments ?? []) lance.Fragment.encode(value, writer.uint32(26).fork(), _depth).ldelim();
		if ((value = message.modifiedFieldIds)?.length) writer.uint32(34).uint32s(value);
		if ((value = message.changedValueFieldIds)?.length) writer.uint32(50).uint32s(value);
		if (value = $own(message, "mode")) writer.uint32(56).uint32(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				reader.uint64s(message.removedFragmentIds);
				return true;
			case 8:
				message.removedFragmentIds.push(reader.uint64());
				return true;
			case 18:
				message.updatedFragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 26:
				message.newFragments.push(lance.Fragment.decode(reader, reader.size(), _depth));
				return true;
			case 34:
				reader.uint32s(message.modifiedFieldIds);
				return true;
			case 32:
				message.modifiedFieldIds.push(reader.uint32());
				return true;
			case 50:
				reader.uint32s(message.changedValueFieldIds);
				return true;
			case 48:
				message.changedValueFieldIds.push(reader.uint32());
				return true;
			case 56:
				message.mode = reader.uint32();
				return true;
		}
	});
	lance.Transaction.Project = $message({ fields: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.fields ?? []) lance.Field.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.fields.push(lance.Field.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction.UpdateConfig = $message({
		earlyUpserts: $MAP,
		earlyRemovals: $LIST,
		config: null,
		tableMetadata: null,
		schemaMetadata: null,
		fieldMetadata: $MAP
	}, (message, writer, _depth) => {
		let value;
		for (const [key, item] of Object.entries($own(message, "earlyUpserts") ?? {})) writer.uint32(10).fork().uint32(10).string(key).uint32(18).string(item).ldelim();
		for (value of message.earlyRemovals ?? []) writer.uint32(18).string(value);
		if ((value = $own(message, "config")) != null) lance.Transaction.UpdateConfig.Changes.encode(value, writer.uint32(50).fork(), _depth).ldelim();
		if ((value = $own(message, "tableMetadata")) != null) lance.Transaction.UpdateConfig.Changes.encode(value, writer.uint32(58).fork(), _depth).ldelim();
		if ((value = $own(message, "schemaMetadata")) != null) lance.Transaction.UpdateConfig.Changes.encode(value, writer.uint32(66).fork(), _depth).ldelim();
		for (const [key, item] of Object.entries($own(message, "fieldMetadata") ?? {})) {
			writer.uint32(74).fork().uint32(8).int32(key);
			lance.Transaction.UpdateConfig.Changes.encode(item, writer.uint32(18).fork(), _depth).ldelim().ldelim();
		}
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				$readEntry(reader, message.earlyUpserts, _depth, {
					key: "",
					value: ""
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 10:
							entry.key = reader.stringVerify();
							return true;
						case 18:
							entry.value = reader.stringVerify();
							return true;
					}
				});
				return true;
			case 18:
				message.earlyRemovals.push(reader.stringVerify());
				return true;
			case 50:
				message.config = lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), _depth, message.config);
				return true;
			case 58:
				message.tableMetadata = lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), _depth, message.tableMetadata);
				return true;
			case 66:
				message.schemaMetadata = lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), _depth, message.schemaMetadata);
				return true;
			case 74:
				$readEntry(reader, message.fieldMetadata, _depth, {
					key: 0,
					value: new lance.Transaction.UpdateConfig.Changes()
				}, (reader, entry, tag, _depth) => {
					switch (tag) {
						case 8:
							entry.key = reader.int32();
							return true;
						case 18:
							entry.value = lance.Transaction.UpdateConfig.Changes.decode(reader, reader.size(), _depth, entry.value);
							return true;
					}
				});
				return true;
		}
	});
	lance.Transaction.UpdateConfig.Entry = $message({
		key: "",
		value: null
	}, (message, writer, _depth) => {
		let value;
		if (value = $own(message, "key")) writer.uint32(10).string(value);
		if ((value = $own(message, "value")) != null) writer.uint32(18).string(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.key = reader.stringVerify();
				return true;
			case 18:
				message.value = reader.stringVerify();
				return true;
		}
	});
	lance.Transaction.UpdateConfig.Changes = $message({
		entries: $LIST,
		replace: false
	}, (message, writer, _depth) => {
		let value;
		for (value of message.entries ?? []) lance.Transaction.UpdateConfig.Entry.encode(value, writer.uint32(10).fork(), _depth).ldelim();
		if (value = $own(message, "replace")) writer.uint32(16).bool(value);
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.entries.push(lance.Transaction.UpdateConfig.Entry.decode(reader, reader.size(), _depth));
				return true;
			case 16:
				message.replace = reader.bool();
				return true;
		}
	});
	lance.Transaction.DataReplacement = $message({ replacements: $LIST }, (message, writer, _depth) => {
		let value;
		for (value of message.replacements ?? []) lance.Transaction.DataReplacement.Replacement.encode(value, writer.uint32(10).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 10:
				message.replacements.push(lance.Transaction.DataReplacement.Replacement.decode(reader, reader.size(), _depth));
				return true;
		}
	});
	lance.Transaction.DataReplacement.Replacement = $message({
		fragmentId: $ZERO,
		file: null
	}, (message, writer, _depth) => {
		let value;
		if ((value = $own(message, "fragmentId")) != null && !$isZero(value)) writer.uint32(8).uint64(value);
		if ((value = $own(message, "file")) != null) lance.DataFile.encode(value, writer.uint32(18).fork(), _depth).ldelim();
	}, (reader, message, tag, _depth) => {
		switch (tag) {
			case 8:
				message.fragmentId = reader.uint64();
				return true;
			case 18:
				message.file = lance.DataFile.decode(reader, reader.size(), _depth, message.file);
				return true;
		}
	});
	return lance;
})();
export { lance };
