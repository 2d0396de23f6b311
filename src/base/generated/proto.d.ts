import * as $protobuf from "protobufjs/minimal.js";
import Long = require("long");

/** Namespace lance. */
export namespace lance {

    /** Namespace v2_0. */
    namespace v2_0 {

        /**
         * Properties of an ArrayEncoding.
         * @deprecated Use lance.v2_0.ArrayEncoding.$Properties instead.
         */
        interface IArrayEncoding extends lance.v2_0.ArrayEncoding.$Properties {
        }

        /** Represents an ArrayEncoding. */
        class ArrayEncoding {

            /**
             * Constructs a new ArrayEncoding.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.ArrayEncoding.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ArrayEncoding flat. */
            flat: lance.v2_0.Flat;

            /** ArrayEncoding nullable. */
            nullable: lance.v2_0.Nullable;

            /** ArrayEncoding fixedSizeList. */
            fixedSizeList: lance.v2_0.FixedSizeList;

            /** ArrayEncoding list. */
            list: lance.v2_0.List;

            /** ArrayEncoding struct. */
            struct: lance.Empty;

            /** ArrayEncoding binary. */
            binary: lance.v2_0.Binary;

            /** ArrayEncoding dictionary. */
            dictionary: lance.v2_0.Dictionary;

            /** ArrayEncoding fsst. */
            fsst: lance.v2_0.Fsst;

            /** ArrayEncoding packedStruct. */
            packedStruct: lance.v2_0.PackedStruct;

            /** ArrayEncoding bitpacked. */
            bitpacked: lance.v2_0.Bitpacked;

            /** ArrayEncoding fixedSizeBinary. */
            fixedSizeBinary: lance.v2_0.FixedSizeBinary;

            /** ArrayEncoding fastLanes. */
            fastLanes: lance.v2_0.FastLanes;

            /**
             * Encodes the specified ArrayEncoding message. Does not implicitly {@link lance.v2_0.ArrayEncoding.verify|verify} messages.
             * @param message ArrayEncoding message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.ArrayEncoding.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an ArrayEncoding message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.ArrayEncoding & lance.v2_0.ArrayEncoding.$Shape} ArrayEncoding
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.ArrayEncoding & lance.v2_0.ArrayEncoding.$Shape;
        }

        namespace ArrayEncoding {

            /** Properties of an ArrayEncoding. */
            interface $Properties {

                /** ArrayEncoding flat */
                flat?: lance.v2_0.Flat.$Properties;

                /** ArrayEncoding nullable */
                nullable?: lance.v2_0.Nullable.$Properties;

                /** ArrayEncoding fixedSizeList */
                fixedSizeList?: lance.v2_0.FixedSizeList.$Properties;

                /** ArrayEncoding list */
                list?: lance.v2_0.List.$Properties;

                /** ArrayEncoding struct */
                struct?: lance.Empty.$Properties;

                /** ArrayEncoding binary */
                binary?: lance.v2_0.Binary.$Properties;

                /** ArrayEncoding dictionary */
                dictionary?: lance.v2_0.Dictionary.$Properties;

                /** ArrayEncoding fsst */
                fsst?: lance.v2_0.Fsst.$Properties;

                /** ArrayEncoding packedStruct */
                packedStruct?: lance.v2_0.PackedStruct.$Properties;

                /** ArrayEncoding bitpacked */
                bitpacked?: lance.v2_0.Bitpacked.$Properties;

                /** ArrayEncoding fixedSizeBinary */
                fixedSizeBinary?: lance.v2_0.FixedSizeBinary.$Properties;

                /** ArrayEncoding fastLanes */
                fastLanes?: lance.v2_0.FastLanes.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an ArrayEncoding. */
            type $Shape = lance.v2_0.ArrayEncoding.$Properties;
        }

        /**
         * Properties of a ColumnEncoding.
         * @deprecated Use lance.v2_0.ColumnEncoding.$Properties instead.
         */
        interface IColumnEncoding extends lance.v2_0.ColumnEncoding.$Properties {
        }

        /** Represents a ColumnEncoding. */
        class ColumnEncoding {

            /**
             * Constructs a new ColumnEncoding.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.ColumnEncoding.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ColumnEncoding values. */
            values: lance.Empty;

            /** ColumnEncoding blob. */
            blob: lance.v2_0.ColumnEncoding.Wrapper;

            /**
             * Encodes the specified ColumnEncoding message. Does not implicitly {@link lance.v2_0.ColumnEncoding.verify|verify} messages.
             * @param message ColumnEncoding message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.ColumnEncoding.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a ColumnEncoding message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.ColumnEncoding & lance.v2_0.ColumnEncoding.$Shape} ColumnEncoding
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.ColumnEncoding & lance.v2_0.ColumnEncoding.$Shape;
        }

        namespace ColumnEncoding {

            /** Properties of a ColumnEncoding. */
            interface $Properties {

                /** ColumnEncoding values */
                values?: lance.Empty.$Properties;

                /** ColumnEncoding blob */
                blob?: lance.v2_0.ColumnEncoding.Wrapper.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a ColumnEncoding. */
            type $Shape = lance.v2_0.ColumnEncoding.$Properties;

            /**
             * Properties of a Wrapper.
             * @deprecated Use lance.v2_0.ColumnEncoding.Wrapper.$Properties instead.
             */
            interface IWrapper extends lance.v2_0.ColumnEncoding.Wrapper.$Properties {
            }

            /** Represents a Wrapper. */
            class Wrapper {

                /**
                 * Constructs a new Wrapper.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.v2_0.ColumnEncoding.Wrapper.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Wrapper inner. */
                inner: lance.v2_0.ColumnEncoding;

                /**
                 * Encodes the specified Wrapper message. Does not implicitly {@link lance.v2_0.ColumnEncoding.Wrapper.verify|verify} messages.
                 * @param message Wrapper message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.v2_0.ColumnEncoding.Wrapper.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a Wrapper message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.v2_0.ColumnEncoding.Wrapper & lance.v2_0.ColumnEncoding.Wrapper.$Shape} Wrapper
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.ColumnEncoding.Wrapper & lance.v2_0.ColumnEncoding.Wrapper.$Shape;
            }

            namespace Wrapper {

                /** Properties of a Wrapper. */
                interface $Properties {

                    /** Wrapper inner */
                    inner?: lance.v2_0.ColumnEncoding.$Properties;

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a Wrapper. */
                type $Shape = lance.v2_0.ColumnEncoding.Wrapper.$Properties;
            }
        }

        /**
         * Properties of a BufferRef.
         * @deprecated Use lance.v2_0.BufferRef.$Properties instead.
         */
        interface IBufferRef extends lance.v2_0.BufferRef.$Properties {
        }

        /** Represents a BufferRef. */
        class BufferRef {

            /**
             * Constructs a new BufferRef.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.BufferRef.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** BufferRef index. */
            index: number;

            /** BufferRef owner. */
            owner: lance.v2_0.BufferRef.Owner;

            /**
             * Encodes the specified BufferRef message. Does not implicitly {@link lance.v2_0.BufferRef.verify|verify} messages.
             * @param message BufferRef message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.BufferRef.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a BufferRef message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.BufferRef & lance.v2_0.BufferRef.$Shape} BufferRef
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.BufferRef & lance.v2_0.BufferRef.$Shape;
        }

        namespace BufferRef {

            /** Properties of a BufferRef. */
            interface $Properties {

                /** BufferRef index */
                index?: number;

                /** BufferRef owner */
                owner?: lance.v2_0.BufferRef.Owner;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a BufferRef. */
            type $Shape = lance.v2_0.BufferRef.$Properties;

            /** Owner enum. */
            enum Owner {

                /** PAGE value */
                PAGE = 0,

                /** COLUMN value */
                COLUMN = 1,

                /** FILE value */
                FILE = 2
            }
        }

        /**
         * Properties of a Compression.
         * @deprecated Use lance.v2_0.Compression.$Properties instead.
         */
        interface ICompression extends lance.v2_0.Compression.$Properties {
        }

        /** Represents a Compression. */
        class Compression {

            /**
             * Constructs a new Compression.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Compression.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Compression scheme. */
            scheme: string;

            /**
             * Encodes the specified Compression message. Does not implicitly {@link lance.v2_0.Compression.verify|verify} messages.
             * @param message Compression message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Compression.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Compression message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Compression & lance.v2_0.Compression.$Shape} Compression
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Compression & lance.v2_0.Compression.$Shape;
        }

        namespace Compression {

            /** Properties of a Compression. */
            interface $Properties {

                /** Compression scheme */
                scheme?: string;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Compression. */
            type $Shape = lance.v2_0.Compression.$Properties;
        }

        /**
         * Properties of a Flat.
         * @deprecated Use lance.v2_0.Flat.$Properties instead.
         */
        interface IFlat extends lance.v2_0.Flat.$Properties {
        }

        /** Represents a Flat. */
        class Flat {

            /**
             * Constructs a new Flat.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Flat.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Flat bitsPerValue. */
            bitsPerValue: (number|Long);

            /** Flat buffer. */
            buffer: lance.v2_0.BufferRef;

            /** Flat compression. */
            compression: lance.v2_0.Compression;

            /**
             * Encodes the specified Flat message. Does not implicitly {@link lance.v2_0.Flat.verify|verify} messages.
             * @param message Flat message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Flat.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Flat message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Flat & lance.v2_0.Flat.$Shape} Flat
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Flat & lance.v2_0.Flat.$Shape;
        }

        namespace Flat {

            /** Properties of a Flat. */
            interface $Properties {

                /** Flat bitsPerValue */
                bitsPerValue?: (number|Long);

                /** Flat buffer */
                buffer?: lance.v2_0.BufferRef.$Properties;

                /** Flat compression */
                compression?: lance.v2_0.Compression.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Flat. */
            type $Shape = lance.v2_0.Flat.$Properties;
        }

        /**
         * Properties of a Nullable.
         * @deprecated Use lance.v2_0.Nullable.$Properties instead.
         */
        interface INullable extends lance.v2_0.Nullable.$Properties {
        }

        /** Represents a Nullable. */
        class Nullable {

            /**
             * Constructs a new Nullable.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Nullable.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Nullable noNulls. */
            noNulls: lance.v2_0.Nullable.NoNulls;

            /** Nullable someNulls. */
            someNulls: lance.v2_0.Nullable.SomeNulls;

            /** Nullable allNulls. */
            allNulls: lance.Empty;

            /**
             * Encodes the specified Nullable message. Does not implicitly {@link lance.v2_0.Nullable.verify|verify} messages.
             * @param message Nullable message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Nullable.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Nullable message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Nullable & lance.v2_0.Nullable.$Shape} Nullable
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Nullable & lance.v2_0.Nullable.$Shape;
        }

        namespace Nullable {

            /** Properties of a Nullable. */
            interface $Properties {

                /** Nullable noNulls */
                noNulls?: lance.v2_0.Nullable.NoNulls.$Properties;

                /** Nullable someNulls */
                someNulls?: lance.v2_0.Nullable.SomeNulls.$Properties;

                /** Nullable allNulls */
                allNulls?: lance.Empty.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Nullable. */
            type $Shape = lance.v2_0.Nullable.$Properties;

            /**
             * Properties of a NoNulls.
             * @deprecated Use lance.v2_0.Nullable.NoNulls.$Properties instead.
             */
            interface INoNulls extends lance.v2_0.Nullable.NoNulls.$Properties {
            }

            /** Represents a NoNulls. */
            class NoNulls {

                /**
                 * Constructs a new NoNulls.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.v2_0.Nullable.NoNulls.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** NoNulls values. */
                values: lance.v2_0.ArrayEncoding;

                /**
                 * Encodes the specified NoNulls message. Does not implicitly {@link lance.v2_0.Nullable.NoNulls.verify|verify} messages.
                 * @param message NoNulls message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.v2_0.Nullable.NoNulls.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a NoNulls message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.v2_0.Nullable.NoNulls & lance.v2_0.Nullable.NoNulls.$Shape} NoNulls
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Nullable.NoNulls & lance.v2_0.Nullable.NoNulls.$Shape;
            }

            namespace NoNulls {

                /** Properties of a NoNulls. */
                interface $Properties {

                    /** NoNulls values */
                    values?: lance.v2_0.ArrayEncoding.$Properties;

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a NoNulls. */
                type $Shape = lance.v2_0.Nullable.NoNulls.$Properties;
            }

            /**
             * Properties of a SomeNulls.
             * @deprecated Use lance.v2_0.Nullable.SomeNulls.$Properties instead.
             */
            interface ISomeNulls extends lance.v2_0.Nullable.SomeNulls.$Properties {
            }

            /** Represents a SomeNulls. */
            class SomeNulls {

                /**
                 * Constructs a new SomeNulls.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.v2_0.Nullable.SomeNulls.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** SomeNulls validity. */
                validity: lance.v2_0.ArrayEncoding;

                /** SomeNulls values. */
                values: lance.v2_0.ArrayEncoding;

                /**
                 * Encodes the specified SomeNulls message. Does not implicitly {@link lance.v2_0.Nullable.SomeNulls.verify|verify} messages.
                 * @param message SomeNulls message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.v2_0.Nullable.SomeNulls.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a SomeNulls message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.v2_0.Nullable.SomeNulls & lance.v2_0.Nullable.SomeNulls.$Shape} SomeNulls
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Nullable.SomeNulls & lance.v2_0.Nullable.SomeNulls.$Shape;
            }

            namespace SomeNulls {

                /** Properties of a SomeNulls. */
                interface $Properties {

                    /** SomeNulls validity */
                    validity?: lance.v2_0.ArrayEncoding.$Properties;

                    /** SomeNulls values */
                    values?: lance.v2_0.ArrayEncoding.$Properties;

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a SomeNulls. */
                type $Shape = lance.v2_0.Nullable.SomeNulls.$Properties;
            }
        }

        /**
         * Properties of a FixedSizeList.
         * @deprecated Use lance.v2_0.FixedSizeList.$Properties instead.
         */
        interface IFixedSizeList extends lance.v2_0.FixedSizeList.$Properties {
        }

        /** Represents a FixedSizeList. */
        class FixedSizeList {

            /**
             * Constructs a new FixedSizeList.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.FixedSizeList.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** FixedSizeList dimension. */
            dimension: number;

            /** FixedSizeList items. */
            items: lance.v2_0.ArrayEncoding;

            /**
             * Encodes the specified FixedSizeList message. Does not implicitly {@link lance.v2_0.FixedSizeList.verify|verify} messages.
             * @param message FixedSizeList message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.FixedSizeList.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a FixedSizeList message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.FixedSizeList & lance.v2_0.FixedSizeList.$Shape} FixedSizeList
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.FixedSizeList & lance.v2_0.FixedSizeList.$Shape;
        }

        namespace FixedSizeList {

            /** Properties of a FixedSizeList. */
            interface $Properties {

                /** FixedSizeList dimension */
                dimension?: number;

                /** FixedSizeList items */
                items?: lance.v2_0.ArrayEncoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a FixedSizeList. */
            type $Shape = lance.v2_0.FixedSizeList.$Properties;
        }

        /**
         * Properties of a List.
         * @deprecated Use lance.v2_0.List.$Properties instead.
         */
        interface IList extends lance.v2_0.List.$Properties {
        }

        /** Represents a List. */
        class List {

            /**
             * Constructs a new List.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.List.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** List offsets. */
            offsets: lance.v2_0.ArrayEncoding;

            /** List nullAdjustment. */
            nullAdjustment: (number|Long);

            /** List itemCount. */
            itemCount: (number|Long);

            /**
             * Encodes the specified List message. Does not implicitly {@link lance.v2_0.List.verify|verify} messages.
             * @param message List message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.List.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a List message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.List & lance.v2_0.List.$Shape} List
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.List & lance.v2_0.List.$Shape;
        }

        namespace List {

            /** Properties of a List. */
            interface $Properties {

                /** List offsets */
                offsets?: lance.v2_0.ArrayEncoding.$Properties;

                /** List nullAdjustment */
                nullAdjustment?: (number|Long);

                /** List itemCount */
                itemCount?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a List. */
            type $Shape = lance.v2_0.List.$Properties;
        }

        /**
         * Properties of a Binary.
         * @deprecated Use lance.v2_0.Binary.$Properties instead.
         */
        interface IBinary extends lance.v2_0.Binary.$Properties {
        }

        /** Represents a Binary. */
        class Binary {

            /**
             * Constructs a new Binary.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Binary.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Binary offsets. */
            offsets: lance.v2_0.ArrayEncoding;

            /** Binary bytes. */
            bytes: lance.v2_0.ArrayEncoding;

            /** Binary nullAdjustment. */
            nullAdjustment: (number|Long);

            /**
             * Encodes the specified Binary message. Does not implicitly {@link lance.v2_0.Binary.verify|verify} messages.
             * @param message Binary message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Binary.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Binary message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Binary & lance.v2_0.Binary.$Shape} Binary
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Binary & lance.v2_0.Binary.$Shape;
        }

        namespace Binary {

            /** Properties of a Binary. */
            interface $Properties {

                /** Binary offsets */
                offsets?: lance.v2_0.ArrayEncoding.$Properties;

                /** Binary bytes */
                bytes?: lance.v2_0.ArrayEncoding.$Properties;

                /** Binary nullAdjustment */
                nullAdjustment?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Binary. */
            type $Shape = lance.v2_0.Binary.$Properties;
        }

        /**
         * Properties of a Dictionary.
         * @deprecated Use lance.v2_0.Dictionary.$Properties instead.
         */
        interface IDictionary extends lance.v2_0.Dictionary.$Properties {
        }

        /** Represents a Dictionary. */
        class Dictionary {

            /**
             * Constructs a new Dictionary.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Dictionary.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Dictionary indices. */
            indices: lance.v2_0.ArrayEncoding;

            /** Dictionary items. */
            items: lance.v2_0.ArrayEncoding;

            /** Dictionary itemCount. */
            itemCount: number;

            /**
             * Encodes the specified Dictionary message. Does not implicitly {@link lance.v2_0.Dictionary.verify|verify} messages.
             * @param message Dictionary message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Dictionary.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Dictionary message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Dictionary & lance.v2_0.Dictionary.$Shape} Dictionary
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Dictionary & lance.v2_0.Dictionary.$Shape;
        }

        namespace Dictionary {

            /** Properties of a Dictionary. */
            interface $Properties {

                /** Dictionary indices */
                indices?: lance.v2_0.ArrayEncoding.$Properties;

                /** Dictionary items */
                items?: lance.v2_0.ArrayEncoding.$Properties;

                /** Dictionary itemCount */
                itemCount?: number;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Dictionary. */
            type $Shape = lance.v2_0.Dictionary.$Properties;
        }

        /**
         * Properties of a Fsst.
         * @deprecated Use lance.v2_0.Fsst.$Properties instead.
         */
        interface IFsst extends lance.v2_0.Fsst.$Properties {
        }

        /** Represents a Fsst. */
        class Fsst {

            /**
             * Constructs a new Fsst.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Fsst.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Fsst binary. */
            binary: lance.v2_0.ArrayEncoding;

            /** Fsst symbolTable. */
            symbolTable: Uint8Array;

            /**
             * Encodes the specified Fsst message. Does not implicitly {@link lance.v2_0.Fsst.verify|verify} messages.
             * @param message Fsst message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Fsst.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Fsst message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Fsst & lance.v2_0.Fsst.$Shape} Fsst
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Fsst & lance.v2_0.Fsst.$Shape;
        }

        namespace Fsst {

            /** Properties of a Fsst. */
            interface $Properties {

                /** Fsst binary */
                binary?: lance.v2_0.ArrayEncoding.$Properties;

                /** Fsst symbolTable */
                symbolTable?: Uint8Array;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Fsst. */
            type $Shape = lance.v2_0.Fsst.$Properties;
        }

        /**
         * Properties of a PackedStruct.
         * @deprecated Use lance.v2_0.PackedStruct.$Properties instead.
         */
        interface IPackedStruct extends lance.v2_0.PackedStruct.$Properties {
        }

        /** Represents a PackedStruct. */
        class PackedStruct {

            /**
             * Constructs a new PackedStruct.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.PackedStruct.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** PackedStruct fields. */
            fields: lance.v2_0.ArrayEncoding[];

            /** PackedStruct buffer. */
            buffer: lance.v2_0.BufferRef;

            /**
             * Encodes the specified PackedStruct message. Does not implicitly {@link lance.v2_0.PackedStruct.verify|verify} messages.
             * @param message PackedStruct message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.PackedStruct.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a PackedStruct message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.PackedStruct & lance.v2_0.PackedStruct.$Shape} PackedStruct
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.PackedStruct & lance.v2_0.PackedStruct.$Shape;
        }

        namespace PackedStruct {

            /** Properties of a PackedStruct. */
            interface $Properties {

                /** PackedStruct fields */
                fields?: lance.v2_0.ArrayEncoding.$Properties[];

                /** PackedStruct buffer */
                buffer?: lance.v2_0.BufferRef.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a PackedStruct. */
            type $Shape = lance.v2_0.PackedStruct.$Properties;
        }

        /**
         * Properties of a Bitpacked.
         * @deprecated Use lance.v2_0.Bitpacked.$Properties instead.
         */
        interface IBitpacked extends lance.v2_0.Bitpacked.$Properties {
        }

        /** Represents a Bitpacked. */
        class Bitpacked {

            /**
             * Constructs a new Bitpacked.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.Bitpacked.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Bitpacked packedBits. */
            packedBits: (number|Long);

            /** Bitpacked unpackedBits. */
            unpackedBits: (number|Long);

            /** Bitpacked buffer. */
            buffer: lance.v2_0.BufferRef;

            /** Bitpacked signed. */
            signed: boolean;

            /**
             * Encodes the specified Bitpacked message. Does not implicitly {@link lance.v2_0.Bitpacked.verify|verify} messages.
             * @param message Bitpacked message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.Bitpacked.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Bitpacked message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.Bitpacked & lance.v2_0.Bitpacked.$Shape} Bitpacked
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.Bitpacked & lance.v2_0.Bitpacked.$Shape;
        }

        namespace Bitpacked {

            /** Properties of a Bitpacked. */
            interface $Properties {

                /** Bitpacked packedBits */
                packedBits?: (number|Long);

                /** Bitpacked unpackedBits */
                unpackedBits?: (number|Long);

                /** Bitpacked buffer */
                buffer?: lance.v2_0.BufferRef.$Properties;

                /** Bitpacked signed */
                signed?: boolean;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Bitpacked. */
            type $Shape = lance.v2_0.Bitpacked.$Properties;
        }

        /**
         * Properties of a FastLanes.
         * @deprecated Use lance.v2_0.FastLanes.$Properties instead.
         */
        interface IFastLanes extends lance.v2_0.FastLanes.$Properties {
        }

        /** Represents a FastLanes. */
        class FastLanes {

            /**
             * Constructs a new FastLanes.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.FastLanes.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** FastLanes packedBits. */
            packedBits: (number|Long);

            /** FastLanes unpackedBits. */
            unpackedBits: (number|Long);

            /** FastLanes buffer. */
            buffer: lance.v2_0.BufferRef;

            /**
             * Encodes the specified FastLanes message. Does not implicitly {@link lance.v2_0.FastLanes.verify|verify} messages.
             * @param message FastLanes message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.FastLanes.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a FastLanes message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.FastLanes & lance.v2_0.FastLanes.$Shape} FastLanes
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.FastLanes & lance.v2_0.FastLanes.$Shape;
        }

        namespace FastLanes {

            /** Properties of a FastLanes. */
            interface $Properties {

                /** FastLanes packedBits */
                packedBits?: (number|Long);

                /** FastLanes unpackedBits */
                unpackedBits?: (number|Long);

                /** FastLanes buffer */
                buffer?: lance.v2_0.BufferRef.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a FastLanes. */
            type $Shape = lance.v2_0.FastLanes.$Properties;
        }

        /**
         * Properties of a FixedSizeBinary.
         * @deprecated Use lance.v2_0.FixedSizeBinary.$Properties instead.
         */
        interface IFixedSizeBinary extends lance.v2_0.FixedSizeBinary.$Properties {
        }

        /** Represents a FixedSizeBinary. */
        class FixedSizeBinary {

            /**
             * Constructs a new FixedSizeBinary.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_0.FixedSizeBinary.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** FixedSizeBinary bytes. */
            bytes: lance.v2_0.ArrayEncoding;

            /** FixedSizeBinary byteWidth. */
            byteWidth: number;

            /**
             * Encodes the specified FixedSizeBinary message. Does not implicitly {@link lance.v2_0.FixedSizeBinary.verify|verify} messages.
             * @param message FixedSizeBinary message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_0.FixedSizeBinary.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a FixedSizeBinary message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_0.FixedSizeBinary & lance.v2_0.FixedSizeBinary.$Shape} FixedSizeBinary
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_0.FixedSizeBinary & lance.v2_0.FixedSizeBinary.$Shape;
        }

        namespace FixedSizeBinary {

            /** Properties of a FixedSizeBinary. */
            interface $Properties {

                /** FixedSizeBinary bytes */
                bytes?: lance.v2_0.ArrayEncoding.$Properties;

                /** FixedSizeBinary byteWidth */
                byteWidth?: number;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a FixedSizeBinary. */
            type $Shape = lance.v2_0.FixedSizeBinary.$Properties;
        }
    }

    /**
     * Properties of a Field.
     * @deprecated Use lance.Field.$Properties instead.
     */
    interface IField extends lance.Field.$Properties {
    }

    /** Represents a Field. */
    class Field {

        /**
         * Constructs a new Field.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Field.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Field name. */
        name: string;

        /** Field id. */
        id: number;

        /** Field parentId. */
        parentId: number;

        /** Field logicalType. */
        logicalType: string;

        /** Field nullable. */
        nullable: boolean;

        /** Field encoding. */
        encoding: lance.LegacyEncoding;

        /** Field dictionary. */
        dictionary: lance.LegacyDictionary;

        /** Field extensionName. */
        extensionName: string;

        /** Field metadata. */
        metadata: { [k: string]: Uint8Array };

        /** Field unenforcedPrimaryKey. */
        unenforcedPrimaryKey: boolean;

        /**
         * Encodes the specified Field message. Does not implicitly {@link lance.Field.verify|verify} messages.
         * @param message Field message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Field.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Field message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Field & lance.Field.$Shape} Field
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Field & lance.Field.$Shape;
    }

    namespace Field {

        /** Properties of a Field. */
        interface $Properties {

            /** Field name */
            name?: string;

            /** Field id */
            id?: number;

            /** Field parentId */
            parentId?: number;

            /** Field logicalType */
            logicalType?: string;

            /** Field nullable */
            nullable?: boolean;

            /** Field encoding */
            encoding?: lance.LegacyEncoding;

            /** Field dictionary */
            dictionary?: lance.LegacyDictionary.$Properties;

            /** Field extensionName */
            extensionName?: string;

            /** Field metadata */
            metadata?: { [k: string]: Uint8Array };

            /** Field unenforcedPrimaryKey */
            unenforcedPrimaryKey?: boolean;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Field. */
        type $Shape = lance.Field.$Properties;
    }

    /** LegacyEncoding enum. */
    enum LegacyEncoding {

        /** NONE value */
        NONE = 0,

        /** PLAIN value */
        PLAIN = 1,

        /** VAR_BINARY value */
        VAR_BINARY = 2,

        /** DICTIONARY value */
        DICTIONARY = 3
    }

    /**
     * Properties of a LegacyDictionary.
     * @deprecated Use lance.LegacyDictionary.$Properties instead.
     */
    interface ILegacyDictionary extends lance.LegacyDictionary.$Properties {
    }

    /** Represents a LegacyDictionary. */
    class LegacyDictionary {

        /**
         * Constructs a new LegacyDictionary.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.LegacyDictionary.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** LegacyDictionary offset. */
        offset: (number|Long);

        /** LegacyDictionary length. */
        length: (number|Long);

        /**
         * Encodes the specified LegacyDictionary message. Does not implicitly {@link lance.LegacyDictionary.verify|verify} messages.
         * @param message LegacyDictionary message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.LegacyDictionary.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a LegacyDictionary message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.LegacyDictionary & lance.LegacyDictionary.$Shape} LegacyDictionary
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.LegacyDictionary & lance.LegacyDictionary.$Shape;
    }

    namespace LegacyDictionary {

        /** Properties of a LegacyDictionary. */
        interface $Properties {

            /** LegacyDictionary offset */
            offset?: (number|Long);

            /** LegacyDictionary length */
            length?: (number|Long);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a LegacyDictionary. */
        type $Shape = lance.LegacyDictionary.$Properties;
    }

    /**
     * Properties of a Schema.
     * @deprecated Use lance.Schema.$Properties instead.
     */
    interface ISchema extends lance.Schema.$Properties {
    }

    /** Represents a Schema. */
    class Schema {

        /**
         * Constructs a new Schema.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Schema.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Schema fields. */
        fields: lance.Field[];

        /** Schema metadata. */
        metadata: { [k: string]: Uint8Array };

        /**
         * Encodes the specified Schema message. Does not implicitly {@link lance.Schema.verify|verify} messages.
         * @param message Schema message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Schema.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Schema message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Schema & lance.Schema.$Shape} Schema
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Schema & lance.Schema.$Shape;
    }

    namespace Schema {

        /** Properties of a Schema. */
        interface $Properties {

            /** Schema fields */
            fields?: lance.Field.$Properties[];

            /** Schema metadata */
            metadata?: { [k: string]: Uint8Array };

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Schema. */
        type $Shape = lance.Schema.$Properties;
    }

    /**
     * Properties of an Any.
     * @deprecated Use lance.Any.$Properties instead.
     */
    interface IAny extends lance.Any.$Properties {
    }

    /** Represents an Any. */
    class Any {

        /**
         * Constructs a new Any.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Any.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Any typeUrl. */
        typeUrl: string;

        /** Any value. */
        value: Uint8Array;

        /**
         * Encodes the specified Any message. Does not implicitly {@link lance.Any.verify|verify} messages.
         * @param message Any message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Any.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an Any message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Any & lance.Any.$Shape} Any
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Any & lance.Any.$Shape;
    }

    namespace Any {

        /** Properties of an Any. */
        interface $Properties {

            /** Any typeUrl */
            typeUrl?: string;

            /** Any value */
            value?: Uint8Array;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an Any. */
        type $Shape = lance.Any.$Properties;
    }

    /**
     * Properties of an Empty.
     * @deprecated Use lance.Empty.$Properties instead.
     */
    interface IEmpty extends lance.Empty.$Properties {
    }

    /** Represents an Empty. */
    class Empty {

        /**
         * Constructs a new Empty.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Empty.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /**
         * Encodes the specified Empty message. Does not implicitly {@link lance.Empty.verify|verify} messages.
         * @param message Empty message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Empty.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an Empty message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Empty & lance.Empty.$Shape} Empty
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Empty & lance.Empty.$Shape;
    }

    namespace Empty {

        /** Properties of an Empty. */
        interface $Properties {

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an Empty. */
        type $Shape = lance.Empty.$Properties;
    }

    /** Namespace v2_1. */
    namespace v2_1 {

        /**
         * Properties of a PageLayout.
         * @deprecated Use lance.v2_1.PageLayout.$Properties instead.
         */
        interface IPageLayout extends lance.v2_1.PageLayout.$Properties {
        }

        /** Represents a PageLayout. */
        class PageLayout {

            /**
             * Constructs a new PageLayout.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.PageLayout.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** PageLayout miniBlock. */
            miniBlock: lance.v2_1.MiniBlockLayout;

            /** PageLayout constant. */
            constant: lance.v2_1.ConstantLayout;

            /** PageLayout fullZip. */
            fullZip: lance.v2_1.FullZipLayout;

            /** PageLayout blob. */
            blob: lance.v2_1.BlobLayout;

            /** PageLayout sparse. */
            sparse: lance.Empty;

            /**
             * Encodes the specified PageLayout message. Does not implicitly {@link lance.v2_1.PageLayout.verify|verify} messages.
             * @param message PageLayout message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.PageLayout.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a PageLayout message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.PageLayout & lance.v2_1.PageLayout.$Shape} PageLayout
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.PageLayout & lance.v2_1.PageLayout.$Shape;
        }

        namespace PageLayout {

            /** Properties of a PageLayout. */
            interface $Properties {

                /** PageLayout miniBlock */
                miniBlock?: lance.v2_1.MiniBlockLayout.$Properties;

                /** PageLayout constant */
                constant?: lance.v2_1.ConstantLayout.$Properties;

                /** PageLayout fullZip */
                fullZip?: lance.v2_1.FullZipLayout.$Properties;

                /** PageLayout blob */
                blob?: lance.v2_1.BlobLayout.$Properties;

                /** PageLayout sparse */
                sparse?: lance.Empty.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a PageLayout. */
            type $Shape = lance.v2_1.PageLayout.$Properties;
        }

        /** Layer enum. */
        enum Layer {

            /** UNSPECIFIED value */
            UNSPECIFIED = 0,

            /** VALID_ITEM value */
            VALID_ITEM = 1,

            /** VALID_LIST value */
            VALID_LIST = 2,

            /** NULLABLE_ITEM value */
            NULLABLE_ITEM = 3,

            /** NULLABLE_LIST value */
            NULLABLE_LIST = 4,

            /** EMPTYABLE_LIST value */
            EMPTYABLE_LIST = 5,

            /** NULLABLE_EMPTYABLE_LIST value */
            NULLABLE_EMPTYABLE_LIST = 6
        }

        /**
         * Properties of a MiniBlockLayout.
         * @deprecated Use lance.v2_1.MiniBlockLayout.$Properties instead.
         */
        interface IMiniBlockLayout extends lance.v2_1.MiniBlockLayout.$Properties {
        }

        /** Represents a MiniBlockLayout. */
        class MiniBlockLayout {

            /**
             * Constructs a new MiniBlockLayout.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.MiniBlockLayout.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** MiniBlockLayout repetition. */
            repetition: lance.v2_1.Encoding;

            /** MiniBlockLayout definition. */
            definition: lance.v2_1.Encoding;

            /** MiniBlockLayout values. */
            values: lance.v2_1.Encoding;

            /** MiniBlockLayout dictionary. */
            dictionary: lance.v2_1.Encoding;

            /** MiniBlockLayout dictionarySize. */
            dictionarySize: (number|Long);

            /** MiniBlockLayout layers. */
            layers: lance.v2_1.Layer[];

            /** MiniBlockLayout valueBufferCount. */
            valueBufferCount: (number|Long);

            /** MiniBlockLayout repetitionIndexDepth. */
            repetitionIndexDepth: number;

            /** MiniBlockLayout valueCount. */
            valueCount: (number|Long);

            /** MiniBlockLayout largeChunks. */
            largeChunks: boolean;

            /**
             * Encodes the specified MiniBlockLayout message. Does not implicitly {@link lance.v2_1.MiniBlockLayout.verify|verify} messages.
             * @param message MiniBlockLayout message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.MiniBlockLayout.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a MiniBlockLayout message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.MiniBlockLayout & lance.v2_1.MiniBlockLayout.$Shape} MiniBlockLayout
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.MiniBlockLayout & lance.v2_1.MiniBlockLayout.$Shape;
        }

        namespace MiniBlockLayout {

            /** Properties of a MiniBlockLayout. */
            interface $Properties {

                /** MiniBlockLayout repetition */
                repetition?: lance.v2_1.Encoding.$Properties;

                /** MiniBlockLayout definition */
                definition?: lance.v2_1.Encoding.$Properties;

                /** MiniBlockLayout values */
                values?: lance.v2_1.Encoding.$Properties;

                /** MiniBlockLayout dictionary */
                dictionary?: lance.v2_1.Encoding.$Properties;

                /** MiniBlockLayout dictionarySize */
                dictionarySize?: (number|Long);

                /** MiniBlockLayout layers */
                layers?: lance.v2_1.Layer[];

                /** MiniBlockLayout valueBufferCount */
                valueBufferCount?: (number|Long);

                /** MiniBlockLayout repetitionIndexDepth */
                repetitionIndexDepth?: number;

                /** MiniBlockLayout valueCount */
                valueCount?: (number|Long);

                /** MiniBlockLayout largeChunks */
                largeChunks?: boolean;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a MiniBlockLayout. */
            type $Shape = lance.v2_1.MiniBlockLayout.$Properties;
        }

        /**
         * Properties of a FullZipLayout.
         * @deprecated Use lance.v2_1.FullZipLayout.$Properties instead.
         */
        interface IFullZipLayout extends lance.v2_1.FullZipLayout.$Properties {
        }

        /** Represents a FullZipLayout. */
        class FullZipLayout {

            /**
             * Constructs a new FullZipLayout.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.FullZipLayout.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** FullZipLayout repetitionBits. */
            repetitionBits: number;

            /** FullZipLayout definitionBits. */
            definitionBits: number;

            /** FullZipLayout bitsPerValue. */
            bitsPerValue: (number|null);

            /** FullZipLayout bitsPerLength. */
            bitsPerLength: (number|null);

            /** FullZipLayout levelCount. */
            levelCount: number;

            /** FullZipLayout valueCount. */
            valueCount: number;

            /** FullZipLayout values. */
            values: lance.v2_1.Encoding;

            /** FullZipLayout layers. */
            layers: lance.v2_1.Layer[];

            /**
             * Encodes the specified FullZipLayout message. Does not implicitly {@link lance.v2_1.FullZipLayout.verify|verify} messages.
             * @param message FullZipLayout message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.FullZipLayout.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a FullZipLayout message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.FullZipLayout & lance.v2_1.FullZipLayout.$Shape} FullZipLayout
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.FullZipLayout & lance.v2_1.FullZipLayout.$Shape;
        }

        namespace FullZipLayout {

            /** Properties of a FullZipLayout. */
            interface $Properties {

                /** FullZipLayout repetitionBits */
                repetitionBits?: number;

                /** FullZipLayout definitionBits */
                definitionBits?: number;

                /** FullZipLayout bitsPerValue */
                bitsPerValue?: (number|null);

                /** FullZipLayout bitsPerLength */
                bitsPerLength?: (number|null);

                /** FullZipLayout levelCount */
                levelCount?: number;

                /** FullZipLayout valueCount */
                valueCount?: number;

                /** FullZipLayout values */
                values?: lance.v2_1.Encoding.$Properties;

                /** FullZipLayout layers */
                layers?: lance.v2_1.Layer[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a FullZipLayout. */
            type $Shape = lance.v2_1.FullZipLayout.$Properties;
        }

        /**
         * Properties of a ConstantLayout.
         * @deprecated Use lance.v2_1.ConstantLayout.$Properties instead.
         */
        interface IConstantLayout extends lance.v2_1.ConstantLayout.$Properties {
        }

        /** Represents a ConstantLayout. */
        class ConstantLayout {

            /**
             * Constructs a new ConstantLayout.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.ConstantLayout.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ConstantLayout layers. */
            layers: lance.v2_1.Layer[];

            /** ConstantLayout inlineValue. */
            inlineValue: (Uint8Array|null);

            /** ConstantLayout repetition. */
            repetition: lance.v2_1.Encoding;

            /** ConstantLayout definition. */
            definition: lance.v2_1.Encoding;

            /** ConstantLayout repetitionCount. */
            repetitionCount: (number|Long);

            /** ConstantLayout definitionCount. */
            definitionCount: (number|Long);

            /**
             * Encodes the specified ConstantLayout message. Does not implicitly {@link lance.v2_1.ConstantLayout.verify|verify} messages.
             * @param message ConstantLayout message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.ConstantLayout.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a ConstantLayout message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.ConstantLayout & lance.v2_1.ConstantLayout.$Shape} ConstantLayout
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.ConstantLayout & lance.v2_1.ConstantLayout.$Shape;
        }

        namespace ConstantLayout {

            /** Properties of a ConstantLayout. */
            interface $Properties {

                /** ConstantLayout layers */
                layers?: lance.v2_1.Layer[];

                /** ConstantLayout inlineValue */
                inlineValue?: (Uint8Array|null);

                /** ConstantLayout repetition */
                repetition?: lance.v2_1.Encoding.$Properties;

                /** ConstantLayout definition */
                definition?: lance.v2_1.Encoding.$Properties;

                /** ConstantLayout repetitionCount */
                repetitionCount?: (number|Long);

                /** ConstantLayout definitionCount */
                definitionCount?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a ConstantLayout. */
            type $Shape = lance.v2_1.ConstantLayout.$Properties;
        }

        /**
         * Properties of a BlobLayout.
         * @deprecated Use lance.v2_1.BlobLayout.$Properties instead.
         */
        interface IBlobLayout extends lance.v2_1.BlobLayout.$Properties {
        }

        /** Represents a BlobLayout. */
        class BlobLayout {

            /**
             * Constructs a new BlobLayout.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.BlobLayout.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** BlobLayout descriptors. */
            descriptors: lance.v2_1.PageLayout;

            /** BlobLayout layers. */
            layers: lance.v2_1.Layer[];

            /**
             * Encodes the specified BlobLayout message. Does not implicitly {@link lance.v2_1.BlobLayout.verify|verify} messages.
             * @param message BlobLayout message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.BlobLayout.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a BlobLayout message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.BlobLayout & lance.v2_1.BlobLayout.$Shape} BlobLayout
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.BlobLayout & lance.v2_1.BlobLayout.$Shape;
        }

        namespace BlobLayout {

            /** Properties of a BlobLayout. */
            interface $Properties {

                /** BlobLayout descriptors */
                descriptors?: lance.v2_1.PageLayout.$Properties;

                /** BlobLayout layers */
                layers?: lance.v2_1.Layer[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a BlobLayout. */
            type $Shape = lance.v2_1.BlobLayout.$Properties;
        }

        /**
         * Properties of an Encoding.
         * @deprecated Use lance.v2_1.Encoding.$Properties instead.
         */
        interface IEncoding extends lance.v2_1.Encoding.$Properties {
        }

        /** Represents an Encoding. */
        class Encoding {

            /**
             * Constructs a new Encoding.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Encoding.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Encoding flat. */
            flat: lance.v2_1.Flat;

            /** Encoding variable. */
            variable: lance.v2_1.Variable;

            /** Encoding constant. */
            constant: lance.v2_1.Constant;

            /** Encoding outOfLineBitpacking. */
            outOfLineBitpacking: lance.v2_1.OutOfLineBitpacking;

            /** Encoding inlineBitpacking. */
            inlineBitpacking: lance.v2_1.InlineBitpacking;

            /** Encoding fsst. */
            fsst: lance.v2_1.Fsst;

            /** Encoding rle. */
            rle: lance.v2_1.Rle;

            /** Encoding byteStreamSplit. */
            byteStreamSplit: lance.v2_1.ByteStreamSplit;

            /** Encoding general. */
            general: lance.v2_1.General;

            /** Encoding fixedSizeList. */
            fixedSizeList: lance.v2_1.FixedSizeList;

            /** Encoding packedStruct. */
            packedStruct: lance.v2_1.PackedStruct;

            /** Encoding variablePackedStruct. */
            variablePackedStruct: lance.v2_1.VariablePackedStruct;

            /**
             * Encodes the specified Encoding message. Does not implicitly {@link lance.v2_1.Encoding.verify|verify} messages.
             * @param message Encoding message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Encoding.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Encoding message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Encoding & lance.v2_1.Encoding.$Shape} Encoding
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Encoding & lance.v2_1.Encoding.$Shape;
        }

        namespace Encoding {

            /** Properties of an Encoding. */
            interface $Properties {

                /** Encoding flat */
                flat?: lance.v2_1.Flat.$Properties;

                /** Encoding variable */
                variable?: lance.v2_1.Variable.$Properties;

                /** Encoding constant */
                constant?: lance.v2_1.Constant.$Properties;

                /** Encoding outOfLineBitpacking */
                outOfLineBitpacking?: lance.v2_1.OutOfLineBitpacking.$Properties;

                /** Encoding inlineBitpacking */
                inlineBitpacking?: lance.v2_1.InlineBitpacking.$Properties;

                /** Encoding fsst */
                fsst?: lance.v2_1.Fsst.$Properties;

                /** Encoding rle */
                rle?: lance.v2_1.Rle.$Properties;

                /** Encoding byteStreamSplit */
                byteStreamSplit?: lance.v2_1.ByteStreamSplit.$Properties;

                /** Encoding general */
                general?: lance.v2_1.General.$Properties;

                /** Encoding fixedSizeList */
                fixedSizeList?: lance.v2_1.FixedSizeList.$Properties;

                /** Encoding packedStruct */
                packedStruct?: lance.v2_1.PackedStruct.$Properties;

                /** Encoding variablePackedStruct */
                variablePackedStruct?: lance.v2_1.VariablePackedStruct.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Encoding. */
            type $Shape = lance.v2_1.Encoding.$Properties;
        }

        /**
         * Properties of a Compression.
         * @deprecated Use lance.v2_1.Compression.$Properties instead.
         */
        interface ICompression extends lance.v2_1.Compression.$Properties {
        }

        /** Represents a Compression. */
        class Compression {

            /**
             * Constructs a new Compression.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Compression.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Compression scheme. */
            scheme: lance.v2_1.Compression.Scheme;

            /** Compression level. */
            level: (number|null);

            /**
             * Encodes the specified Compression message. Does not implicitly {@link lance.v2_1.Compression.verify|verify} messages.
             * @param message Compression message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Compression.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Compression message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Compression & lance.v2_1.Compression.$Shape} Compression
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Compression & lance.v2_1.Compression.$Shape;
        }

        namespace Compression {

            /** Properties of a Compression. */
            interface $Properties {

                /** Compression scheme */
                scheme?: lance.v2_1.Compression.Scheme;

                /** Compression level */
                level?: (number|null);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Compression. */
            type $Shape = lance.v2_1.Compression.$Properties;

            /** Scheme enum. */
            enum Scheme {

                /** UNSPECIFIED value */
                UNSPECIFIED = 0,

                /** LZ4 value */
                LZ4 = 1,

                /** ZSTD value */
                ZSTD = 2
            }
        }

        /**
         * Properties of a Flat.
         * @deprecated Use lance.v2_1.Flat.$Properties instead.
         */
        interface IFlat extends lance.v2_1.Flat.$Properties {
        }

        /** Represents a Flat. */
        class Flat {

            /**
             * Constructs a new Flat.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Flat.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Flat bitsPerValue. */
            bitsPerValue: (number|Long);

            /** Flat compression. */
            compression: lance.v2_1.Compression;

            /**
             * Encodes the specified Flat message. Does not implicitly {@link lance.v2_1.Flat.verify|verify} messages.
             * @param message Flat message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Flat.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Flat message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Flat & lance.v2_1.Flat.$Shape} Flat
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Flat & lance.v2_1.Flat.$Shape;
        }

        namespace Flat {

            /** Properties of a Flat. */
            interface $Properties {

                /** Flat bitsPerValue */
                bitsPerValue?: (number|Long);

                /** Flat compression */
                compression?: lance.v2_1.Compression.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Flat. */
            type $Shape = lance.v2_1.Flat.$Properties;
        }

        /**
         * Properties of a Variable.
         * @deprecated Use lance.v2_1.Variable.$Properties instead.
         */
        interface IVariable extends lance.v2_1.Variable.$Properties {
        }

        /** Represents a Variable. */
        class Variable {

            /**
             * Constructs a new Variable.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Variable.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Variable offsets. */
            offsets: lance.v2_1.Encoding;

            /** Variable compression. */
            compression: lance.v2_1.Compression;

            /**
             * Encodes the specified Variable message. Does not implicitly {@link lance.v2_1.Variable.verify|verify} messages.
             * @param message Variable message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Variable.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Variable message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Variable & lance.v2_1.Variable.$Shape} Variable
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Variable & lance.v2_1.Variable.$Shape;
        }

        namespace Variable {

            /** Properties of a Variable. */
            interface $Properties {

                /** Variable offsets */
                offsets?: lance.v2_1.Encoding.$Properties;

                /** Variable compression */
                compression?: lance.v2_1.Compression.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Variable. */
            type $Shape = lance.v2_1.Variable.$Properties;
        }

        /**
         * Properties of a Constant.
         * @deprecated Use lance.v2_1.Constant.$Properties instead.
         */
        interface IConstant extends lance.v2_1.Constant.$Properties {
        }

        /** Represents a Constant. */
        class Constant {

            /**
             * Constructs a new Constant.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Constant.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Constant value. */
            value: (Uint8Array|null);

            /**
             * Encodes the specified Constant message. Does not implicitly {@link lance.v2_1.Constant.verify|verify} messages.
             * @param message Constant message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Constant.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Constant message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Constant & lance.v2_1.Constant.$Shape} Constant
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Constant & lance.v2_1.Constant.$Shape;
        }

        namespace Constant {

            /** Properties of a Constant. */
            interface $Properties {

                /** Constant value */
                value?: (Uint8Array|null);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Constant. */
            type $Shape = lance.v2_1.Constant.$Properties;
        }

        /**
         * Properties of an OutOfLineBitpacking.
         * @deprecated Use lance.v2_1.OutOfLineBitpacking.$Properties instead.
         */
        interface IOutOfLineBitpacking extends lance.v2_1.OutOfLineBitpacking.$Properties {
        }

        /** Represents an OutOfLineBitpacking. */
        class OutOfLineBitpacking {

            /**
             * Constructs a new OutOfLineBitpacking.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.OutOfLineBitpacking.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** OutOfLineBitpacking unpackedBits. */
            unpackedBits: (number|Long);

            /** OutOfLineBitpacking values. */
            values: lance.v2_1.Encoding;

            /**
             * Encodes the specified OutOfLineBitpacking message. Does not implicitly {@link lance.v2_1.OutOfLineBitpacking.verify|verify} messages.
             * @param message OutOfLineBitpacking message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.OutOfLineBitpacking.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an OutOfLineBitpacking message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.OutOfLineBitpacking & lance.v2_1.OutOfLineBitpacking.$Shape} OutOfLineBitpacking
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.OutOfLineBitpacking & lance.v2_1.OutOfLineBitpacking.$Shape;
        }

        namespace OutOfLineBitpacking {

            /** Properties of an OutOfLineBitpacking. */
            interface $Properties {

                /** OutOfLineBitpacking unpackedBits */
                unpackedBits?: (number|Long);

                /** OutOfLineBitpacking values */
                values?: lance.v2_1.Encoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an OutOfLineBitpacking. */
            type $Shape = lance.v2_1.OutOfLineBitpacking.$Properties;
        }

        /**
         * Properties of an InlineBitpacking.
         * @deprecated Use lance.v2_1.InlineBitpacking.$Properties instead.
         */
        interface IInlineBitpacking extends lance.v2_1.InlineBitpacking.$Properties {
        }

        /** Represents an InlineBitpacking. */
        class InlineBitpacking {

            /**
             * Constructs a new InlineBitpacking.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.InlineBitpacking.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** InlineBitpacking unpackedBits. */
            unpackedBits: (number|Long);

            /** InlineBitpacking compression. */
            compression: lance.v2_1.Compression;

            /**
             * Encodes the specified InlineBitpacking message. Does not implicitly {@link lance.v2_1.InlineBitpacking.verify|verify} messages.
             * @param message InlineBitpacking message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.InlineBitpacking.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an InlineBitpacking message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.InlineBitpacking & lance.v2_1.InlineBitpacking.$Shape} InlineBitpacking
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.InlineBitpacking & lance.v2_1.InlineBitpacking.$Shape;
        }

        namespace InlineBitpacking {

            /** Properties of an InlineBitpacking. */
            interface $Properties {

                /** InlineBitpacking unpackedBits */
                unpackedBits?: (number|Long);

                /** InlineBitpacking compression */
                compression?: lance.v2_1.Compression.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an InlineBitpacking. */
            type $Shape = lance.v2_1.InlineBitpacking.$Properties;
        }

        /**
         * Properties of a Fsst.
         * @deprecated Use lance.v2_1.Fsst.$Properties instead.
         */
        interface IFsst extends lance.v2_1.Fsst.$Properties {
        }

        /** Represents a Fsst. */
        class Fsst {

            /**
             * Constructs a new Fsst.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Fsst.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Fsst symbolTable. */
            symbolTable: Uint8Array;

            /** Fsst values. */
            values: lance.v2_1.Encoding;

            /**
             * Encodes the specified Fsst message. Does not implicitly {@link lance.v2_1.Fsst.verify|verify} messages.
             * @param message Fsst message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Fsst.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Fsst message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Fsst & lance.v2_1.Fsst.$Shape} Fsst
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Fsst & lance.v2_1.Fsst.$Shape;
        }

        namespace Fsst {

            /** Properties of a Fsst. */
            interface $Properties {

                /** Fsst symbolTable */
                symbolTable?: Uint8Array;

                /** Fsst values */
                values?: lance.v2_1.Encoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Fsst. */
            type $Shape = lance.v2_1.Fsst.$Properties;
        }

        /**
         * Properties of a Rle.
         * @deprecated Use lance.v2_1.Rle.$Properties instead.
         */
        interface IRle extends lance.v2_1.Rle.$Properties {
        }

        /** Represents a Rle. */
        class Rle {

            /**
             * Constructs a new Rle.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.Rle.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Rle values. */
            values: lance.v2_1.Encoding;

            /** Rle runLengths. */
            runLengths: lance.v2_1.Encoding;

            /**
             * Encodes the specified Rle message. Does not implicitly {@link lance.v2_1.Rle.verify|verify} messages.
             * @param message Rle message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.Rle.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Rle message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.Rle & lance.v2_1.Rle.$Shape} Rle
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.Rle & lance.v2_1.Rle.$Shape;
        }

        namespace Rle {

            /** Properties of a Rle. */
            interface $Properties {

                /** Rle values */
                values?: lance.v2_1.Encoding.$Properties;

                /** Rle runLengths */
                runLengths?: lance.v2_1.Encoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Rle. */
            type $Shape = lance.v2_1.Rle.$Properties;
        }

        /**
         * Properties of a ByteStreamSplit.
         * @deprecated Use lance.v2_1.ByteStreamSplit.$Properties instead.
         */
        interface IByteStreamSplit extends lance.v2_1.ByteStreamSplit.$Properties {
        }

        /** Represents a ByteStreamSplit. */
        class ByteStreamSplit {

            /**
             * Constructs a new ByteStreamSplit.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.ByteStreamSplit.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ByteStreamSplit values. */
            values: lance.v2_1.Encoding;

            /**
             * Encodes the specified ByteStreamSplit message. Does not implicitly {@link lance.v2_1.ByteStreamSplit.verify|verify} messages.
             * @param message ByteStreamSplit message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.ByteStreamSplit.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a ByteStreamSplit message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.ByteStreamSplit & lance.v2_1.ByteStreamSplit.$Shape} ByteStreamSplit
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.ByteStreamSplit & lance.v2_1.ByteStreamSplit.$Shape;
        }

        namespace ByteStreamSplit {

            /** Properties of a ByteStreamSplit. */
            interface $Properties {

                /** ByteStreamSplit values */
                values?: lance.v2_1.Encoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a ByteStreamSplit. */
            type $Shape = lance.v2_1.ByteStreamSplit.$Properties;
        }

        /**
         * Properties of a General.
         * @deprecated Use lance.v2_1.General.$Properties instead.
         */
        interface IGeneral extends lance.v2_1.General.$Properties {
        }

        /** Represents a General. */
        class General {

            /**
             * Constructs a new General.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.General.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** General compression. */
            compression: lance.v2_1.Compression;

            /** General values. */
            values: lance.v2_1.Encoding;

            /**
             * Encodes the specified General message. Does not implicitly {@link lance.v2_1.General.verify|verify} messages.
             * @param message General message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.General.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a General message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.General & lance.v2_1.General.$Shape} General
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.General & lance.v2_1.General.$Shape;
        }

        namespace General {

            /** Properties of a General. */
            interface $Properties {

                /** General compression */
                compression?: lance.v2_1.Compression.$Properties;

                /** General values */
                values?: lance.v2_1.Encoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a General. */
            type $Shape = lance.v2_1.General.$Properties;
        }

        /**
         * Properties of a FixedSizeList.
         * @deprecated Use lance.v2_1.FixedSizeList.$Properties instead.
         */
        interface IFixedSizeList extends lance.v2_1.FixedSizeList.$Properties {
        }

        /** Represents a FixedSizeList. */
        class FixedSizeList {

            /**
             * Constructs a new FixedSizeList.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.FixedSizeList.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** FixedSizeList dimension. */
            dimension: (number|Long);

            /** FixedSizeList values. */
            values: lance.v2_1.Encoding;

            /** FixedSizeList hasValidity. */
            hasValidity: boolean;

            /**
             * Encodes the specified FixedSizeList message. Does not implicitly {@link lance.v2_1.FixedSizeList.verify|verify} messages.
             * @param message FixedSizeList message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.FixedSizeList.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a FixedSizeList message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.FixedSizeList & lance.v2_1.FixedSizeList.$Shape} FixedSizeList
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.FixedSizeList & lance.v2_1.FixedSizeList.$Shape;
        }

        namespace FixedSizeList {

            /** Properties of a FixedSizeList. */
            interface $Properties {

                /** FixedSizeList dimension */
                dimension?: (number|Long);

                /** FixedSizeList values */
                values?: lance.v2_1.Encoding.$Properties;

                /** FixedSizeList hasValidity */
                hasValidity?: boolean;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a FixedSizeList. */
            type $Shape = lance.v2_1.FixedSizeList.$Properties;
        }

        /**
         * Properties of a PackedStruct.
         * @deprecated Use lance.v2_1.PackedStruct.$Properties instead.
         */
        interface IPackedStruct extends lance.v2_1.PackedStruct.$Properties {
        }

        /** Represents a PackedStruct. */
        class PackedStruct {

            /**
             * Constructs a new PackedStruct.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.PackedStruct.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** PackedStruct bitsPerField. */
            bitsPerField: (number|Long)[];

            /** PackedStruct values. */
            values: lance.v2_1.Encoding;

            /**
             * Encodes the specified PackedStruct message. Does not implicitly {@link lance.v2_1.PackedStruct.verify|verify} messages.
             * @param message PackedStruct message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.PackedStruct.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a PackedStruct message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.PackedStruct & lance.v2_1.PackedStruct.$Shape} PackedStruct
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.PackedStruct & lance.v2_1.PackedStruct.$Shape;
        }

        namespace PackedStruct {

            /** Properties of a PackedStruct. */
            interface $Properties {

                /** PackedStruct bitsPerField */
                bitsPerField?: (number|Long)[];

                /** PackedStruct values */
                values?: lance.v2_1.Encoding.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a PackedStruct. */
            type $Shape = lance.v2_1.PackedStruct.$Properties;
        }

        /**
         * Properties of a VariablePackedStruct.
         * @deprecated Use lance.v2_1.VariablePackedStruct.$Properties instead.
         */
        interface IVariablePackedStruct extends lance.v2_1.VariablePackedStruct.$Properties {
        }

        /** Represents a VariablePackedStruct. */
        class VariablePackedStruct {

            /**
             * Constructs a new VariablePackedStruct.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.v2_1.VariablePackedStruct.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** VariablePackedStruct fields. */
            fields: lance.v2_1.VariablePackedStruct.Member[];

            /**
             * Encodes the specified VariablePackedStruct message. Does not implicitly {@link lance.v2_1.VariablePackedStruct.verify|verify} messages.
             * @param message VariablePackedStruct message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.v2_1.VariablePackedStruct.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a VariablePackedStruct message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.v2_1.VariablePackedStruct & lance.v2_1.VariablePackedStruct.$Shape} VariablePackedStruct
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.VariablePackedStruct & lance.v2_1.VariablePackedStruct.$Shape;
        }

        namespace VariablePackedStruct {

            /** Properties of a VariablePackedStruct. */
            interface $Properties {

                /** VariablePackedStruct fields */
                fields?: lance.v2_1.VariablePackedStruct.Member.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a VariablePackedStruct. */
            type $Shape = lance.v2_1.VariablePackedStruct.$Properties;

            /**
             * Properties of a Member.
             * @deprecated Use lance.v2_1.VariablePackedStruct.Member.$Properties instead.
             */
            interface IMember extends lance.v2_1.VariablePackedStruct.Member.$Properties {
            }

            /** Represents a Member. */
            class Member {

                /**
                 * Constructs a new Member.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.v2_1.VariablePackedStruct.Member.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Member values. */
                values: lance.v2_1.Encoding;

                /** Member bitsPerValue. */
                bitsPerValue: (number|Long|null);

                /** Member bitsPerLength. */
                bitsPerLength: (number|Long|null);

                /**
                 * Encodes the specified Member message. Does not implicitly {@link lance.v2_1.VariablePackedStruct.Member.verify|verify} messages.
                 * @param message Member message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.v2_1.VariablePackedStruct.Member.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a Member message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.v2_1.VariablePackedStruct.Member & lance.v2_1.VariablePackedStruct.Member.$Shape} Member
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.v2_1.VariablePackedStruct.Member & lance.v2_1.VariablePackedStruct.Member.$Shape;
            }

            namespace Member {

                /** Properties of a Member. */
                interface $Properties {

                    /** Member values */
                    values?: lance.v2_1.Encoding.$Properties;

                    /** Member bitsPerValue */
                    bitsPerValue?: (number|Long|null);

                    /** Member bitsPerLength */
                    bitsPerLength?: (number|Long|null);

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a Member. */
                type $Shape = lance.v2_1.VariablePackedStruct.Member.$Properties;
            }
        }
    }

    /**
     * Properties of a FileDescriptor.
     * @deprecated Use lance.FileDescriptor.$Properties instead.
     */
    interface IFileDescriptor extends lance.FileDescriptor.$Properties {
    }

    /** Represents a FileDescriptor. */
    class FileDescriptor {

        /**
         * Constructs a new FileDescriptor.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.FileDescriptor.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** FileDescriptor schema. */
        schema: lance.Schema;

        /** FileDescriptor rowCount. */
        rowCount: (number|Long);

        /**
         * Encodes the specified FileDescriptor message. Does not implicitly {@link lance.FileDescriptor.verify|verify} messages.
         * @param message FileDescriptor message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.FileDescriptor.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a FileDescriptor message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.FileDescriptor & lance.FileDescriptor.$Shape} FileDescriptor
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FileDescriptor & lance.FileDescriptor.$Shape;
    }

    namespace FileDescriptor {

        /** Properties of a FileDescriptor. */
        interface $Properties {

            /** FileDescriptor schema */
            schema?: lance.Schema.$Properties;

            /** FileDescriptor rowCount */
            rowCount?: (number|Long);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a FileDescriptor. */
        type $Shape = lance.FileDescriptor.$Properties;
    }

    /**
     * Properties of a ColumnMetadata.
     * @deprecated Use lance.ColumnMetadata.$Properties instead.
     */
    interface IColumnMetadata extends lance.ColumnMetadata.$Properties {
    }

    /** Represents a ColumnMetadata. */
    class ColumnMetadata {

        /**
         * Constructs a new ColumnMetadata.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.ColumnMetadata.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** ColumnMetadata encoding. */
        encoding: lance.EncodingSlot;

        /** ColumnMetadata pages. */
        pages: lance.Page[];

        /** ColumnMetadata bufferOffsets. */
        bufferOffsets: (number|Long)[];

        /** ColumnMetadata bufferSizes. */
        bufferSizes: (number|Long)[];

        /**
         * Encodes the specified ColumnMetadata message. Does not implicitly {@link lance.ColumnMetadata.verify|verify} messages.
         * @param message ColumnMetadata message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.ColumnMetadata.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a ColumnMetadata message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.ColumnMetadata & lance.ColumnMetadata.$Shape} ColumnMetadata
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.ColumnMetadata & lance.ColumnMetadata.$Shape;
    }

    namespace ColumnMetadata {

        /** Properties of a ColumnMetadata. */
        interface $Properties {

            /** ColumnMetadata encoding */
            encoding?: lance.EncodingSlot.$Properties;

            /** ColumnMetadata pages */
            pages?: lance.Page.$Properties[];

            /** ColumnMetadata bufferOffsets */
            bufferOffsets?: (number|Long)[];

            /** ColumnMetadata bufferSizes */
            bufferSizes?: (number|Long)[];

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a ColumnMetadata. */
        type $Shape = lance.ColumnMetadata.$Properties;
    }

    /**
     * Properties of a Page.
     * @deprecated Use lance.Page.$Properties instead.
     */
    interface IPage extends lance.Page.$Properties {
    }

    /** Represents a Page. */
    class Page {

        /**
         * Constructs a new Page.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Page.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Page bufferOffsets. */
        bufferOffsets: (number|Long)[];

        /** Page bufferSizes. */
        bufferSizes: (number|Long)[];

        /** Page rowCount. */
        rowCount: (number|Long);

        /** Page encoding. */
        encoding: lance.EncodingSlot;

        /** Page firstRow. */
        firstRow: (number|Long);

        /**
         * Encodes the specified Page message. Does not implicitly {@link lance.Page.verify|verify} messages.
         * @param message Page message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Page.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Page message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Page & lance.Page.$Shape} Page
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Page & lance.Page.$Shape;
    }

    namespace Page {

        /** Properties of a Page. */
        interface $Properties {

            /** Page bufferOffsets */
            bufferOffsets?: (number|Long)[];

            /** Page bufferSizes */
            bufferSizes?: (number|Long)[];

            /** Page rowCount */
            rowCount?: (number|Long);

            /** Page encoding */
            encoding?: lance.EncodingSlot.$Properties;

            /** Page firstRow */
            firstRow?: (number|Long);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Page. */
        type $Shape = lance.Page.$Properties;
    }

    /**
     * Properties of an EncodingSlot.
     * @deprecated Use lance.EncodingSlot.$Properties instead.
     */
    interface IEncodingSlot extends lance.EncodingSlot.$Properties {
    }

    /** Represents an EncodingSlot. */
    class EncodingSlot {

        /**
         * Constructs a new EncodingSlot.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.EncodingSlot.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** EncodingSlot indirect. */
        indirect: lance.EncodingSlot.Indirect;

        /** EncodingSlot direct. */
        direct: lance.EncodingSlot.Direct;

        /** EncodingSlot none. */
        none: lance.Empty;

        /**
         * Encodes the specified EncodingSlot message. Does not implicitly {@link lance.EncodingSlot.verify|verify} messages.
         * @param message EncodingSlot message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.EncodingSlot.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an EncodingSlot message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.EncodingSlot & lance.EncodingSlot.$Shape} EncodingSlot
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.EncodingSlot & lance.EncodingSlot.$Shape;
    }

    namespace EncodingSlot {

        /** Properties of an EncodingSlot. */
        interface $Properties {

            /** EncodingSlot indirect */
            indirect?: lance.EncodingSlot.Indirect.$Properties;

            /** EncodingSlot direct */
            direct?: lance.EncodingSlot.Direct.$Properties;

            /** EncodingSlot none */
            none?: lance.Empty.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an EncodingSlot. */
        type $Shape = lance.EncodingSlot.$Properties;

        /**
         * Properties of an Indirect.
         * @deprecated Use lance.EncodingSlot.Indirect.$Properties instead.
         */
        interface IIndirect extends lance.EncodingSlot.Indirect.$Properties {
        }

        /** Represents an Indirect. */
        class Indirect {

            /**
             * Constructs a new Indirect.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.EncodingSlot.Indirect.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Indirect offset. */
            offset: (number|Long);

            /** Indirect size. */
            size: (number|Long);

            /**
             * Encodes the specified Indirect message. Does not implicitly {@link lance.EncodingSlot.Indirect.verify|verify} messages.
             * @param message Indirect message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.EncodingSlot.Indirect.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Indirect message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.EncodingSlot.Indirect & lance.EncodingSlot.Indirect.$Shape} Indirect
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.EncodingSlot.Indirect & lance.EncodingSlot.Indirect.$Shape;
        }

        namespace Indirect {

            /** Properties of an Indirect. */
            interface $Properties {

                /** Indirect offset */
                offset?: (number|Long);

                /** Indirect size */
                size?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Indirect. */
            type $Shape = lance.EncodingSlot.Indirect.$Properties;
        }

        /**
         * Properties of a Direct.
         * @deprecated Use lance.EncodingSlot.Direct.$Properties instead.
         */
        interface IDirect extends lance.EncodingSlot.Direct.$Properties {
        }

        /** Represents a Direct. */
        class Direct {

            /**
             * Constructs a new Direct.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.EncodingSlot.Direct.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Direct encoding. */
            encoding: Uint8Array;

            /**
             * Encodes the specified Direct message. Does not implicitly {@link lance.EncodingSlot.Direct.verify|verify} messages.
             * @param message Direct message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.EncodingSlot.Direct.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Direct message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.EncodingSlot.Direct & lance.EncodingSlot.Direct.$Shape} Direct
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.EncodingSlot.Direct & lance.EncodingSlot.Direct.$Shape;
        }

        namespace Direct {

            /** Properties of a Direct. */
            interface $Properties {

                /** Direct encoding */
                encoding?: Uint8Array;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Direct. */
            type $Shape = lance.EncodingSlot.Direct.$Properties;
        }
    }

    /**
     * Properties of a LegacyMetadata.
     * @deprecated Use lance.LegacyMetadata.$Properties instead.
     */
    interface ILegacyMetadata extends lance.LegacyMetadata.$Properties {
    }

    /** Represents a LegacyMetadata. */
    class LegacyMetadata {

        /**
         * Constructs a new LegacyMetadata.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.LegacyMetadata.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** LegacyMetadata manifestPosition. */
        manifestPosition: (number|Long);

        /** LegacyMetadata batchOffsets. */
        batchOffsets: number[];

        /** LegacyMetadata pageTablePosition. */
        pageTablePosition: (number|Long);

        /**
         * Encodes the specified LegacyMetadata message. Does not implicitly {@link lance.LegacyMetadata.verify|verify} messages.
         * @param message LegacyMetadata message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.LegacyMetadata.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a LegacyMetadata message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.LegacyMetadata & lance.LegacyMetadata.$Shape} LegacyMetadata
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.LegacyMetadata & lance.LegacyMetadata.$Shape;
    }

    namespace LegacyMetadata {

        /** Properties of a LegacyMetadata. */
        interface $Properties {

            /** LegacyMetadata manifestPosition */
            manifestPosition?: (number|Long);

            /** LegacyMetadata batchOffsets */
            batchOffsets?: number[];

            /** LegacyMetadata pageTablePosition */
            pageTablePosition?: (number|Long);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a LegacyMetadata. */
        type $Shape = lance.LegacyMetadata.$Properties;
    }

    /**
     * Properties of an Ivf.
     * @deprecated Use lance.Ivf.$Properties instead.
     */
    interface IIvf extends lance.Ivf.$Properties {
    }

    /** Represents an Ivf. */
    class Ivf {

        /**
         * Constructs a new Ivf.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Ivf.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Ivf offsets. */
        offsets: (number|Long)[];

        /** Ivf lengths. */
        lengths: number[];

        /** Ivf centroids. */
        centroids: lance.Tensor;

        /**
         * Encodes the specified Ivf message. Does not implicitly {@link lance.Ivf.verify|verify} messages.
         * @param message Ivf message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Ivf.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an Ivf message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Ivf & lance.Ivf.$Shape} Ivf
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Ivf & lance.Ivf.$Shape;
    }

    namespace Ivf {

        /** Properties of an Ivf. */
        interface $Properties {

            /** Ivf offsets */
            offsets?: (number|Long)[];

            /** Ivf lengths */
            lengths?: number[];

            /** Ivf centroids */
            centroids?: lance.Tensor.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an Ivf. */
        type $Shape = lance.Ivf.$Properties;
    }

    /**
     * Properties of a Tensor.
     * @deprecated Use lance.Tensor.$Properties instead.
     */
    interface ITensor extends lance.Tensor.$Properties {
    }

    /** Represents a Tensor. */
    class Tensor {

        /**
         * Constructs a new Tensor.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Tensor.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Tensor type. */
        type: number;

        /** Tensor shape. */
        shape: number[];

        /** Tensor data. */
        data: Uint8Array;

        /**
         * Encodes the specified Tensor message. Does not implicitly {@link lance.Tensor.verify|verify} messages.
         * @param message Tensor message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Tensor.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Tensor message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Tensor & lance.Tensor.$Shape} Tensor
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Tensor & lance.Tensor.$Shape;
    }

    namespace Tensor {

        /** Properties of a Tensor. */
        interface $Properties {

            /** Tensor type */
            type?: number;

            /** Tensor shape */
            shape?: number[];

            /** Tensor data */
            data?: Uint8Array;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Tensor. */
        type $Shape = lance.Tensor.$Properties;
    }

    /**
     * Properties of a VectorDetails.
     * @deprecated Use lance.VectorDetails.$Properties instead.
     */
    interface IVectorDetails extends lance.VectorDetails.$Properties {
    }

    /** Represents a VectorDetails. */
    class VectorDetails {

        /**
         * Constructs a new VectorDetails.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.VectorDetails.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** VectorDetails metric. */
        metric: number;

        /** VectorDetails hnsw. */
        hnsw: lance.Empty;

        /** VectorDetails pq. */
        pq: lance.VectorDetails.Quantizer;

        /** VectorDetails sq. */
        sq: lance.VectorDetails.Quantizer;

        /** VectorDetails rq. */
        rq: lance.VectorDetails.Quantizer;

        /** VectorDetails flat. */
        flat: lance.Empty;

        /**
         * Encodes the specified VectorDetails message. Does not implicitly {@link lance.VectorDetails.verify|verify} messages.
         * @param message VectorDetails message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.VectorDetails.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a VectorDetails message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.VectorDetails & lance.VectorDetails.$Shape} VectorDetails
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.VectorDetails & lance.VectorDetails.$Shape;
    }

    namespace VectorDetails {

        /** Properties of a VectorDetails. */
        interface $Properties {

            /** VectorDetails metric */
            metric?: number;

            /** VectorDetails hnsw */
            hnsw?: lance.Empty.$Properties;

            /** VectorDetails pq */
            pq?: lance.VectorDetails.Quantizer.$Properties;

            /** VectorDetails sq */
            sq?: lance.VectorDetails.Quantizer.$Properties;

            /** VectorDetails rq */
            rq?: lance.VectorDetails.Quantizer.$Properties;

            /** VectorDetails flat */
            flat?: lance.Empty.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a VectorDetails. */
        type $Shape = lance.VectorDetails.$Properties;

        /**
         * Properties of a Quantizer.
         * @deprecated Use lance.VectorDetails.Quantizer.$Properties instead.
         */
        interface IQuantizer extends lance.VectorDetails.Quantizer.$Properties {
        }

        /** Represents a Quantizer. */
        class Quantizer {

            /**
             * Constructs a new Quantizer.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.VectorDetails.Quantizer.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Quantizer bits. */
            bits: number;

            /** Quantizer subVectors. */
            subVectors: number;

            /**
             * Encodes the specified Quantizer message. Does not implicitly {@link lance.VectorDetails.Quantizer.verify|verify} messages.
             * @param message Quantizer message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.VectorDetails.Quantizer.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Quantizer message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.VectorDetails.Quantizer & lance.VectorDetails.Quantizer.$Shape} Quantizer
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.VectorDetails.Quantizer & lance.VectorDetails.Quantizer.$Shape;
        }

        namespace Quantizer {

            /** Properties of a Quantizer. */
            interface $Properties {

                /** Quantizer bits */
                bits?: number;

                /** Quantizer subVectors */
                subVectors?: number;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Quantizer. */
            type $Shape = lance.VectorDetails.Quantizer.$Properties;
        }
    }

    /**
     * Properties of a FragmentReuse.
     * @deprecated Use lance.FragmentReuse.$Properties instead.
     */
    interface IFragmentReuse extends lance.FragmentReuse.$Properties {
    }

    /** Represents a FragmentReuse. */
    class FragmentReuse {

        /**
         * Constructs a new FragmentReuse.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.FragmentReuse.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** FragmentReuse inline. */
        inline: lance.FragmentReuse.Content;

        /** FragmentReuse external. */
        external: lance.FragmentReuse.External;

        /**
         * Encodes the specified FragmentReuse message. Does not implicitly {@link lance.FragmentReuse.verify|verify} messages.
         * @param message FragmentReuse message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.FragmentReuse.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a FragmentReuse message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.FragmentReuse & lance.FragmentReuse.$Shape} FragmentReuse
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FragmentReuse & lance.FragmentReuse.$Shape;
    }

    namespace FragmentReuse {

        /** Properties of a FragmentReuse. */
        interface $Properties {

            /** FragmentReuse inline */
            inline?: lance.FragmentReuse.Content.$Properties;

            /** FragmentReuse external */
            external?: lance.FragmentReuse.External.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a FragmentReuse. */
        type $Shape = lance.FragmentReuse.$Properties;

        /**
         * Properties of a Content.
         * @deprecated Use lance.FragmentReuse.Content.$Properties instead.
         */
        interface IContent extends lance.FragmentReuse.Content.$Properties {
        }

        /** Represents a Content. */
        class Content {

            /**
             * Constructs a new Content.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.FragmentReuse.Content.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Content versions. */
            versions: lance.FragmentReuse.Version[];

            /**
             * Encodes the specified Content message. Does not implicitly {@link lance.FragmentReuse.Content.verify|verify} messages.
             * @param message Content message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.FragmentReuse.Content.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Content message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.FragmentReuse.Content & lance.FragmentReuse.Content.$Shape} Content
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FragmentReuse.Content & lance.FragmentReuse.Content.$Shape;
        }

        namespace Content {

            /** Properties of a Content. */
            interface $Properties {

                /** Content versions */
                versions?: lance.FragmentReuse.Version.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Content. */
            type $Shape = lance.FragmentReuse.Content.$Properties;
        }

        /**
         * Properties of a Version.
         * @deprecated Use lance.FragmentReuse.Version.$Properties instead.
         */
        interface IVersion extends lance.FragmentReuse.Version.$Properties {
        }

        /** Represents a Version. */
        class Version {

            /**
             * Constructs a new Version.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.FragmentReuse.Version.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Version groups. */
            groups: lance.FragmentReuse.Group[];

            /**
             * Encodes the specified Version message. Does not implicitly {@link lance.FragmentReuse.Version.verify|verify} messages.
             * @param message Version message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.FragmentReuse.Version.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Version message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.FragmentReuse.Version & lance.FragmentReuse.Version.$Shape} Version
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FragmentReuse.Version & lance.FragmentReuse.Version.$Shape;
        }

        namespace Version {

            /** Properties of a Version. */
            interface $Properties {

                /** Version groups */
                groups?: lance.FragmentReuse.Group.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Version. */
            type $Shape = lance.FragmentReuse.Version.$Properties;
        }

        /**
         * Properties of a Group.
         * @deprecated Use lance.FragmentReuse.Group.$Properties instead.
         */
        interface IGroup extends lance.FragmentReuse.Group.$Properties {
        }

        /** Represents a Group. */
        class Group {

            /**
             * Constructs a new Group.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.FragmentReuse.Group.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Group movedRows. */
            movedRows: Uint8Array;

            /** Group oldFragments. */
            oldFragments: lance.FragmentReuse.Digest[];

            /** Group newFragments. */
            newFragments: lance.FragmentReuse.Digest[];

            /**
             * Encodes the specified Group message. Does not implicitly {@link lance.FragmentReuse.Group.verify|verify} messages.
             * @param message Group message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.FragmentReuse.Group.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Group message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.FragmentReuse.Group & lance.FragmentReuse.Group.$Shape} Group
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FragmentReuse.Group & lance.FragmentReuse.Group.$Shape;
        }

        namespace Group {

            /** Properties of a Group. */
            interface $Properties {

                /** Group movedRows */
                movedRows?: Uint8Array;

                /** Group oldFragments */
                oldFragments?: lance.FragmentReuse.Digest.$Properties[];

                /** Group newFragments */
                newFragments?: lance.FragmentReuse.Digest.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Group. */
            type $Shape = lance.FragmentReuse.Group.$Properties;
        }

        /**
         * Properties of a Digest.
         * @deprecated Use lance.FragmentReuse.Digest.$Properties instead.
         */
        interface IDigest extends lance.FragmentReuse.Digest.$Properties {
        }

        /** Represents a Digest. */
        class Digest {

            /**
             * Constructs a new Digest.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.FragmentReuse.Digest.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Digest id. */
            id: (number|Long);

            /** Digest physicalRows. */
            physicalRows: (number|Long);

            /**
             * Encodes the specified Digest message. Does not implicitly {@link lance.FragmentReuse.Digest.verify|verify} messages.
             * @param message Digest message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.FragmentReuse.Digest.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Digest message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.FragmentReuse.Digest & lance.FragmentReuse.Digest.$Shape} Digest
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FragmentReuse.Digest & lance.FragmentReuse.Digest.$Shape;
        }

        namespace Digest {

            /** Properties of a Digest. */
            interface $Properties {

                /** Digest id */
                id?: (number|Long);

                /** Digest physicalRows */
                physicalRows?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Digest. */
            type $Shape = lance.FragmentReuse.Digest.$Properties;
        }

        /**
         * Properties of an External.
         * @deprecated Use lance.FragmentReuse.External.$Properties instead.
         */
        interface IExternal extends lance.FragmentReuse.External.$Properties {
        }

        /** Represents an External. */
        class External {

            /**
             * Constructs a new External.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.FragmentReuse.External.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** External path. */
            path: string;

            /** External offset. */
            offset: (number|Long);

            /** External size. */
            size: (number|Long);

            /**
             * Encodes the specified External message. Does not implicitly {@link lance.FragmentReuse.External.verify|verify} messages.
             * @param message External message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.FragmentReuse.External.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an External message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.FragmentReuse.External & lance.FragmentReuse.External.$Shape} External
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.FragmentReuse.External & lance.FragmentReuse.External.$Shape;
        }

        namespace External {

            /** Properties of an External. */
            interface $Properties {

                /** External path */
                path?: string;

                /** External offset */
                offset?: (number|Long);

                /** External size */
                size?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an External. */
            type $Shape = lance.FragmentReuse.External.$Properties;
        }
    }

    /**
     * Properties of a TextDetails.
     * @deprecated Use lance.TextDetails.$Properties instead.
     */
    interface ITextDetails extends lance.TextDetails.$Properties {
    }

    /** Represents a TextDetails. */
    class TextDetails {

        /**
         * Constructs a new TextDetails.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.TextDetails.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** TextDetails baseTokenizer. */
        baseTokenizer: (string|null);

        /** TextDetails language. */
        language: string;

        /** TextDetails hasPositions. */
        hasPositions: boolean;

        /** TextDetails maxTokenLength. */
        maxTokenLength: (number|null);

        /** TextDetails lowerCase. */
        lowerCase: boolean;

        /** TextDetails stem. */
        stem: boolean;

        /** TextDetails removeStopWords. */
        removeStopWords: boolean;

        /** TextDetails asciiFolding. */
        asciiFolding: boolean;

        /** TextDetails minGram. */
        minGram: number;

        /** TextDetails maxGram. */
        maxGram: number;

        /** TextDetails prefixOnly. */
        prefixOnly: boolean;

        /** TextDetails blockSize. */
        blockSize: (number|null);

        /** TextDetails granularity. */
        granularity: number;

        /** TextDetails postingFormat. */
        postingFormat: (number|null);

        /**
         * Encodes the specified TextDetails message. Does not implicitly {@link lance.TextDetails.verify|verify} messages.
         * @param message TextDetails message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.TextDetails.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a TextDetails message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.TextDetails & lance.TextDetails.$Shape} TextDetails
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.TextDetails & lance.TextDetails.$Shape;
    }

    namespace TextDetails {

        /** Properties of a TextDetails. */
        interface $Properties {

            /** TextDetails baseTokenizer */
            baseTokenizer?: (string|null);

            /** TextDetails language */
            language?: string;

            /** TextDetails hasPositions */
            hasPositions?: boolean;

            /** TextDetails maxTokenLength */
            maxTokenLength?: (number|null);

            /** TextDetails lowerCase */
            lowerCase?: boolean;

            /** TextDetails stem */
            stem?: boolean;

            /** TextDetails removeStopWords */
            removeStopWords?: boolean;

            /** TextDetails asciiFolding */
            asciiFolding?: boolean;

            /** TextDetails minGram */
            minGram?: number;

            /** TextDetails maxGram */
            maxGram?: number;

            /** TextDetails prefixOnly */
            prefixOnly?: boolean;

            /** TextDetails blockSize */
            blockSize?: (number|null);

            /** TextDetails granularity */
            granularity?: number;

            /** TextDetails postingFormat */
            postingFormat?: (number|null);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a TextDetails. */
        type $Shape = lance.TextDetails.$Properties;
    }

    /**
     * Properties of a Manifest.
     * @deprecated Use lance.Manifest.$Properties instead.
     */
    interface IManifest extends lance.Manifest.$Properties {
    }

    /** Represents a Manifest. */
    class Manifest {

        /**
         * Constructs a new Manifest.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Manifest.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Manifest fields. */
        fields: lance.Field[];

        /** Manifest fragments. */
        fragments: lance.Fragment[];

        /** Manifest version. */
        version: (number|Long);

        /** Manifest auxDataPosition. */
        auxDataPosition: (number|Long);

        /** Manifest schemaMetadata. */
        schemaMetadata: { [k: string]: Uint8Array };

        /** Manifest indexPosition. */
        indexPosition: (number|Long|null);

        /** Manifest timestamp. */
        timestamp: lance.Timestamp;

        /** Manifest tag. */
        tag: string;

        /** Manifest readerFlags. */
        readerFlags: (number|Long);

        /** Manifest writerFlags. */
        writerFlags: (number|Long);

        /** Manifest maxFragmentId. */
        maxFragmentId: (number|null);

        /** Manifest transactionFile. */
        transactionFile: string;

        /** Manifest writer. */
        writer: lance.WriterVersion;

        /** Manifest nextRowId. */
        nextRowId: (number|Long);

        /** Manifest dataFormat. */
        dataFormat: lance.DataFormat;

        /** Manifest config. */
        config: { [k: string]: string };

        /** Manifest basePaths. */
        basePaths: lance.BasePath[];

        /** Manifest tableMetadata. */
        tableMetadata: { [k: string]: string };

        /** Manifest branch. */
        branch: (string|null);

        /** Manifest transactionPosition. */
        transactionPosition: (number|Long|null);

        /** Manifest laterTransactionPosition. */
        laterTransactionPosition: (number|Long|null);

        /**
         * Encodes the specified Manifest message. Does not implicitly {@link lance.Manifest.verify|verify} messages.
         * @param message Manifest message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Manifest.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Manifest message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Manifest & lance.Manifest.$Shape} Manifest
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Manifest & lance.Manifest.$Shape;
    }

    namespace Manifest {

        /** Properties of a Manifest. */
        interface $Properties {

            /** Manifest fields */
            fields?: lance.Field.$Properties[];

            /** Manifest fragments */
            fragments?: lance.Fragment.$Properties[];

            /** Manifest version */
            version?: (number|Long);

            /** Manifest auxDataPosition */
            auxDataPosition?: (number|Long);

            /** Manifest schemaMetadata */
            schemaMetadata?: { [k: string]: Uint8Array };

            /** Manifest indexPosition */
            indexPosition?: (number|Long|null);

            /** Manifest timestamp */
            timestamp?: lance.Timestamp.$Properties;

            /** Manifest tag */
            tag?: string;

            /** Manifest readerFlags */
            readerFlags?: (number|Long);

            /** Manifest writerFlags */
            writerFlags?: (number|Long);

            /** Manifest maxFragmentId */
            maxFragmentId?: (number|null);

            /** Manifest transactionFile */
            transactionFile?: string;

            /** Manifest writer */
            writer?: lance.WriterVersion.$Properties;

            /** Manifest nextRowId */
            nextRowId?: (number|Long);

            /** Manifest dataFormat */
            dataFormat?: lance.DataFormat.$Properties;

            /** Manifest config */
            config?: { [k: string]: string };

            /** Manifest basePaths */
            basePaths?: lance.BasePath.$Properties[];

            /** Manifest tableMetadata */
            tableMetadata?: { [k: string]: string };

            /** Manifest branch */
            branch?: (string|null);

            /** Manifest transactionPosition */
            transactionPosition?: (number|Long|null);

            /** Manifest laterTransactionPosition */
            laterTransactionPosition?: (number|Long|null);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Manifest. */
        type $Shape = lance.Manifest.$Properties;
    }

    /**
     * Properties of a Timestamp.
     * @deprecated Use lance.Timestamp.$Properties instead.
     */
    interface ITimestamp extends lance.Timestamp.$Properties {
    }

    /** Represents a Timestamp. */
    class Timestamp {

        /**
         * Constructs a new Timestamp.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Timestamp.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Timestamp seconds. */
        seconds: (number|Long);

        /** Timestamp nanos. */
        nanos: number;

        /**
         * Encodes the specified Timestamp message. Does not implicitly {@link lance.Timestamp.verify|verify} messages.
         * @param message Timestamp message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Timestamp.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Timestamp message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Timestamp & lance.Timestamp.$Shape} Timestamp
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Timestamp & lance.Timestamp.$Shape;
    }

    namespace Timestamp {

        /** Properties of a Timestamp. */
        interface $Properties {

            /** Timestamp seconds */
            seconds?: (number|Long);

            /** Timestamp nanos */
            nanos?: number;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Timestamp. */
        type $Shape = lance.Timestamp.$Properties;
    }

    /**
     * Properties of a WriterVersion.
     * @deprecated Use lance.WriterVersion.$Properties instead.
     */
    interface IWriterVersion extends lance.WriterVersion.$Properties {
    }

    /** Represents a WriterVersion. */
    class WriterVersion {

        /**
         * Constructs a new WriterVersion.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.WriterVersion.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** WriterVersion library. */
        library: string;

        /** WriterVersion version. */
        version: string;

        /**
         * Encodes the specified WriterVersion message. Does not implicitly {@link lance.WriterVersion.verify|verify} messages.
         * @param message WriterVersion message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.WriterVersion.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a WriterVersion message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.WriterVersion & lance.WriterVersion.$Shape} WriterVersion
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.WriterVersion & lance.WriterVersion.$Shape;
    }

    namespace WriterVersion {

        /** Properties of a WriterVersion. */
        interface $Properties {

            /** WriterVersion library */
            library?: string;

            /** WriterVersion version */
            version?: string;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a WriterVersion. */
        type $Shape = lance.WriterVersion.$Properties;
    }

    /**
     * Properties of a DataFormat.
     * @deprecated Use lance.DataFormat.$Properties instead.
     */
    interface IDataFormat extends lance.DataFormat.$Properties {
    }

    /** Represents a DataFormat. */
    class DataFormat {

        /**
         * Constructs a new DataFormat.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.DataFormat.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** DataFormat name. */
        name: string;

        /** DataFormat version. */
        version: string;

        /**
         * Encodes the specified DataFormat message. Does not implicitly {@link lance.DataFormat.verify|verify} messages.
         * @param message DataFormat message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.DataFormat.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a DataFormat message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.DataFormat & lance.DataFormat.$Shape} DataFormat
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.DataFormat & lance.DataFormat.$Shape;
    }

    namespace DataFormat {

        /** Properties of a DataFormat. */
        interface $Properties {

            /** DataFormat name */
            name?: string;

            /** DataFormat version */
            version?: string;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a DataFormat. */
        type $Shape = lance.DataFormat.$Properties;
    }

    /**
     * Properties of a BasePath.
     * @deprecated Use lance.BasePath.$Properties instead.
     */
    interface IBasePath extends lance.BasePath.$Properties {
    }

    /** Represents a BasePath. */
    class BasePath {

        /**
         * Constructs a new BasePath.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.BasePath.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** BasePath id. */
        id: number;

        /** BasePath name. */
        name: (string|null);

        /** BasePath isTableRoot. */
        isTableRoot: boolean;

        /** BasePath path. */
        path: string;

        /**
         * Encodes the specified BasePath message. Does not implicitly {@link lance.BasePath.verify|verify} messages.
         * @param message BasePath message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.BasePath.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a BasePath message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.BasePath & lance.BasePath.$Shape} BasePath
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.BasePath & lance.BasePath.$Shape;
    }

    namespace BasePath {

        /** Properties of a BasePath. */
        interface $Properties {

            /** BasePath id */
            id?: number;

            /** BasePath name */
            name?: (string|null);

            /** BasePath isTableRoot */
            isTableRoot?: boolean;

            /** BasePath path */
            path?: string;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a BasePath. */
        type $Shape = lance.BasePath.$Properties;
    }

    /**
     * Properties of a Fragment.
     * @deprecated Use lance.Fragment.$Properties instead.
     */
    interface IFragment extends lance.Fragment.$Properties {
    }

    /** Represents a Fragment. */
    class Fragment {

        /**
         * Constructs a new Fragment.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Fragment.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Fragment id. */
        id: (number|Long);

        /** Fragment files. */
        files: lance.DataFile[];

        /** Fragment deletionFile. */
        deletionFile: lance.DeletionFile;

        /** Fragment physicalRows. */
        physicalRows: (number|Long);

        /** Fragment rowIds. */
        rowIds: (Uint8Array|null);

        /** Fragment updatedAtVersions. */
        updatedAtVersions: (Uint8Array|null);

        /** Fragment createdAtVersions. */
        createdAtVersions: (Uint8Array|null);

        /**
         * Encodes the specified Fragment message. Does not implicitly {@link lance.Fragment.verify|verify} messages.
         * @param message Fragment message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Fragment.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Fragment message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Fragment & lance.Fragment.$Shape} Fragment
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Fragment & lance.Fragment.$Shape;
    }

    namespace Fragment {

        /** Properties of a Fragment. */
        interface $Properties {

            /** Fragment id */
            id?: (number|Long);

            /** Fragment files */
            files?: lance.DataFile.$Properties[];

            /** Fragment deletionFile */
            deletionFile?: lance.DeletionFile.$Properties;

            /** Fragment physicalRows */
            physicalRows?: (number|Long);

            /** Fragment rowIds */
            rowIds?: (Uint8Array|null);

            /** Fragment updatedAtVersions */
            updatedAtVersions?: (Uint8Array|null);

            /** Fragment createdAtVersions */
            createdAtVersions?: (Uint8Array|null);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Fragment. */
        type $Shape = lance.Fragment.$Properties;
    }

    /**
     * Properties of a DataFile.
     * @deprecated Use lance.DataFile.$Properties instead.
     */
    interface IDataFile extends lance.DataFile.$Properties {
    }

    /** Represents a DataFile. */
    class DataFile {

        /**
         * Constructs a new DataFile.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.DataFile.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** DataFile path. */
        path: string;

        /** DataFile fieldIds. */
        fieldIds: number[];

        /** DataFile columnIndices. */
        columnIndices: number[];

        /** DataFile majorVersion. */
        majorVersion: number;

        /** DataFile minorVersion. */
        minorVersion: number;

        /** DataFile size. */
        size: (number|Long);

        /** DataFile baseId. */
        baseId: (number|null);

        /**
         * Encodes the specified DataFile message. Does not implicitly {@link lance.DataFile.verify|verify} messages.
         * @param message DataFile message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.DataFile.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a DataFile message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.DataFile & lance.DataFile.$Shape} DataFile
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.DataFile & lance.DataFile.$Shape;
    }

    namespace DataFile {

        /** Properties of a DataFile. */
        interface $Properties {

            /** DataFile path */
            path?: string;

            /** DataFile fieldIds */
            fieldIds?: number[];

            /** DataFile columnIndices */
            columnIndices?: number[];

            /** DataFile majorVersion */
            majorVersion?: number;

            /** DataFile minorVersion */
            minorVersion?: number;

            /** DataFile size */
            size?: (number|Long);

            /** DataFile baseId */
            baseId?: (number|null);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a DataFile. */
        type $Shape = lance.DataFile.$Properties;
    }

    /**
     * Properties of a DeletionFile.
     * @deprecated Use lance.DeletionFile.$Properties instead.
     */
    interface IDeletionFile extends lance.DeletionFile.$Properties {
    }

    /** Represents a DeletionFile. */
    class DeletionFile {

        /**
         * Constructs a new DeletionFile.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.DeletionFile.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** DeletionFile kind. */
        kind: lance.DeletionFile.Kind;

        /** DeletionFile readVersion. */
        readVersion: (number|Long);

        /** DeletionFile id. */
        id: (number|Long);

        /** DeletionFile deletedRows. */
        deletedRows: (number|Long);

        /** DeletionFile baseId. */
        baseId: (number|null);

        /**
         * Encodes the specified DeletionFile message. Does not implicitly {@link lance.DeletionFile.verify|verify} messages.
         * @param message DeletionFile message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.DeletionFile.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a DeletionFile message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.DeletionFile & lance.DeletionFile.$Shape} DeletionFile
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.DeletionFile & lance.DeletionFile.$Shape;
    }

    namespace DeletionFile {

        /** Properties of a DeletionFile. */
        interface $Properties {

            /** DeletionFile kind */
            kind?: lance.DeletionFile.Kind;

            /** DeletionFile readVersion */
            readVersion?: (number|Long);

            /** DeletionFile id */
            id?: (number|Long);

            /** DeletionFile deletedRows */
            deletedRows?: (number|Long);

            /** DeletionFile baseId */
            baseId?: (number|null);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a DeletionFile. */
        type $Shape = lance.DeletionFile.$Properties;

        /** Kind enum. */
        enum Kind {

            /** ARROW value */
            ARROW = 0,

            /** ROARING value */
            ROARING = 1
        }
    }

    /**
     * Properties of an IndexSection.
     * @deprecated Use lance.IndexSection.$Properties instead.
     */
    interface IIndexSection extends lance.IndexSection.$Properties {
    }

    /** Represents an IndexSection. */
    class IndexSection {

        /**
         * Constructs a new IndexSection.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.IndexSection.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** IndexSection indices. */
        indices: lance.Index[];

        /**
         * Encodes the specified IndexSection message. Does not implicitly {@link lance.IndexSection.verify|verify} messages.
         * @param message IndexSection message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.IndexSection.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an IndexSection message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.IndexSection & lance.IndexSection.$Shape} IndexSection
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.IndexSection & lance.IndexSection.$Shape;
    }

    namespace IndexSection {

        /** Properties of an IndexSection. */
        interface $Properties {

            /** IndexSection indices */
            indices?: lance.Index.$Properties[];

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an IndexSection. */
        type $Shape = lance.IndexSection.$Properties;
    }

    /**
     * Properties of an Index.
     * @deprecated Use lance.Index.$Properties instead.
     */
    interface IIndex extends lance.Index.$Properties {
    }

    /** Represents an Index. */
    class Index {

        /**
         * Constructs a new Index.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Index.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Index uuid. */
        uuid: lance.Index.Uuid;

        /** Index fieldIds. */
        fieldIds: number[];

        /** Index name. */
        name: string;

        /** Index tableVersion. */
        tableVersion: (number|Long);

        /** Index fragmentBitmap. */
        fragmentBitmap: Uint8Array;

        /** Index details. */
        details: lance.Any;

        /** Index indexVersion. */
        indexVersion: (number|null);

        /** Index createdAt. */
        createdAt: (number|Long|null);

        /** Index baseId. */
        baseId: (number|null);

        /** Index files. */
        files: lance.Index.File[];

        /**
         * Encodes the specified Index message. Does not implicitly {@link lance.Index.verify|verify} messages.
         * @param message Index message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Index.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an Index message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Index & lance.Index.$Shape} Index
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Index & lance.Index.$Shape;
    }

    namespace Index {

        /** Properties of an Index. */
        interface $Properties {

            /** Index uuid */
            uuid?: lance.Index.Uuid.$Properties;

            /** Index fieldIds */
            fieldIds?: number[];

            /** Index name */
            name?: string;

            /** Index tableVersion */
            tableVersion?: (number|Long);

            /** Index fragmentBitmap */
            fragmentBitmap?: Uint8Array;

            /** Index details */
            details?: lance.Any.$Properties;

            /** Index indexVersion */
            indexVersion?: (number|null);

            /** Index createdAt */
            createdAt?: (number|Long|null);

            /** Index baseId */
            baseId?: (number|null);

            /** Index files */
            files?: lance.Index.File.$Properties[];

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an Index. */
        type $Shape = lance.Index.$Properties;

        /**
         * Properties of an Uuid.
         * @deprecated Use lance.Index.Uuid.$Properties instead.
         */
        interface IUuid extends lance.Index.Uuid.$Properties {
        }

        /** Represents an Uuid. */
        class Uuid {

            /**
             * Constructs a new Uuid.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Index.Uuid.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Uuid bytes. */
            bytes: Uint8Array;

            /**
             * Encodes the specified Uuid message. Does not implicitly {@link lance.Index.Uuid.verify|verify} messages.
             * @param message Uuid message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Index.Uuid.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Uuid message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Index.Uuid & lance.Index.Uuid.$Shape} Uuid
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Index.Uuid & lance.Index.Uuid.$Shape;
        }

        namespace Uuid {

            /** Properties of an Uuid. */
            interface $Properties {

                /** Uuid bytes */
                bytes?: Uint8Array;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Uuid. */
            type $Shape = lance.Index.Uuid.$Properties;
        }

        /**
         * Properties of a File.
         * @deprecated Use lance.Index.File.$Properties instead.
         */
        interface IFile extends lance.Index.File.$Properties {
        }

        /** Represents a File. */
        class File {

            /**
             * Constructs a new File.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Index.File.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** File path. */
            path: string;

            /** File size. */
            size: (number|Long);

            /**
             * Encodes the specified File message. Does not implicitly {@link lance.Index.File.verify|verify} messages.
             * @param message File message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Index.File.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a File message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Index.File & lance.Index.File.$Shape} File
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Index.File & lance.Index.File.$Shape;
        }

        namespace File {

            /** Properties of a File. */
            interface $Properties {

                /** File path */
                path?: string;

                /** File size */
                size?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a File. */
            type $Shape = lance.Index.File.$Properties;
        }
    }

    /**
     * Properties of a RowIdSequence.
     * @deprecated Use lance.RowIdSequence.$Properties instead.
     */
    interface IRowIdSequence extends lance.RowIdSequence.$Properties {
    }

    /** Represents a RowIdSequence. */
    class RowIdSequence {

        /**
         * Constructs a new RowIdSequence.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.RowIdSequence.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** RowIdSequence segments. */
        segments: lance.Segment[];

        /**
         * Encodes the specified RowIdSequence message. Does not implicitly {@link lance.RowIdSequence.verify|verify} messages.
         * @param message RowIdSequence message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.RowIdSequence.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a RowIdSequence message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.RowIdSequence & lance.RowIdSequence.$Shape} RowIdSequence
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.RowIdSequence & lance.RowIdSequence.$Shape;
    }

    namespace RowIdSequence {

        /** Properties of a RowIdSequence. */
        interface $Properties {

            /** RowIdSequence segments */
            segments?: lance.Segment.$Properties[];

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a RowIdSequence. */
        type $Shape = lance.RowIdSequence.$Properties;
    }

    /**
     * Properties of a VersionSequence.
     * @deprecated Use lance.VersionSequence.$Properties instead.
     */
    interface IVersionSequence extends lance.VersionSequence.$Properties {
    }

    /** Represents a VersionSequence. */
    class VersionSequence {

        /**
         * Constructs a new VersionSequence.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.VersionSequence.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** VersionSequence runs. */
        runs: lance.VersionSequence.Run[];

        /**
         * Encodes the specified VersionSequence message. Does not implicitly {@link lance.VersionSequence.verify|verify} messages.
         * @param message VersionSequence message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.VersionSequence.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a VersionSequence message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.VersionSequence & lance.VersionSequence.$Shape} VersionSequence
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.VersionSequence & lance.VersionSequence.$Shape;
    }

    namespace VersionSequence {

        /** Properties of a VersionSequence. */
        interface $Properties {

            /** VersionSequence runs */
            runs?: lance.VersionSequence.Run.$Properties[];

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a VersionSequence. */
        type $Shape = lance.VersionSequence.$Properties;

        /**
         * Properties of a Run.
         * @deprecated Use lance.VersionSequence.Run.$Properties instead.
         */
        interface IRun extends lance.VersionSequence.Run.$Properties {
        }

        /** Represents a Run. */
        class Run {

            /**
             * Constructs a new Run.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.VersionSequence.Run.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Run rows. */
            rows: lance.Segment;

            /** Run version. */
            version: (number|Long);

            /**
             * Encodes the specified Run message. Does not implicitly {@link lance.VersionSequence.Run.verify|verify} messages.
             * @param message Run message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.VersionSequence.Run.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Run message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.VersionSequence.Run & lance.VersionSequence.Run.$Shape} Run
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.VersionSequence.Run & lance.VersionSequence.Run.$Shape;
        }

        namespace Run {

            /** Properties of a Run. */
            interface $Properties {

                /** Run rows */
                rows?: lance.Segment.$Properties;

                /** Run version */
                version?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Run. */
            type $Shape = lance.VersionSequence.Run.$Properties;
        }
    }

    /**
     * Properties of a Segment.
     * @deprecated Use lance.Segment.$Properties instead.
     */
    interface ISegment extends lance.Segment.$Properties {
    }

    /** Represents a Segment. */
    class Segment {

        /**
         * Constructs a new Segment.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Segment.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Segment range. */
        range: lance.Segment.Range;

        /** Segment rangeWithHoles. */
        rangeWithHoles: lance.Segment.RangeWithHoles;

        /** Segment rangeWithBitmap. */
        rangeWithBitmap: lance.Segment.RangeWithBitmap;

        /** Segment sorted. */
        sorted: lance.IntegerArray;

        /** Segment unsorted. */
        unsorted: lance.IntegerArray;

        /**
         * Encodes the specified Segment message. Does not implicitly {@link lance.Segment.verify|verify} messages.
         * @param message Segment message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Segment.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Segment message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Segment & lance.Segment.$Shape} Segment
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Segment & lance.Segment.$Shape;
    }

    namespace Segment {

        /** Properties of a Segment. */
        interface $Properties {

            /** Segment range */
            range?: lance.Segment.Range.$Properties;

            /** Segment rangeWithHoles */
            rangeWithHoles?: lance.Segment.RangeWithHoles.$Properties;

            /** Segment rangeWithBitmap */
            rangeWithBitmap?: lance.Segment.RangeWithBitmap.$Properties;

            /** Segment sorted */
            sorted?: lance.IntegerArray.$Properties;

            /** Segment unsorted */
            unsorted?: lance.IntegerArray.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Segment. */
        type $Shape = lance.Segment.$Properties;

        /**
         * Properties of a Range.
         * @deprecated Use lance.Segment.Range.$Properties instead.
         */
        interface IRange extends lance.Segment.Range.$Properties {
        }

        /** Represents a Range. */
        class Range {

            /**
             * Constructs a new Range.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Segment.Range.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Range start. */
            start: (number|Long);

            /** Range end. */
            end: (number|Long);

            /**
             * Encodes the specified Range message. Does not implicitly {@link lance.Segment.Range.verify|verify} messages.
             * @param message Range message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Segment.Range.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Range message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Segment.Range & lance.Segment.Range.$Shape} Range
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Segment.Range & lance.Segment.Range.$Shape;
        }

        namespace Range {

            /** Properties of a Range. */
            interface $Properties {

                /** Range start */
                start?: (number|Long);

                /** Range end */
                end?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Range. */
            type $Shape = lance.Segment.Range.$Properties;
        }

        /**
         * Properties of a RangeWithHoles.
         * @deprecated Use lance.Segment.RangeWithHoles.$Properties instead.
         */
        interface IRangeWithHoles extends lance.Segment.RangeWithHoles.$Properties {
        }

        /** Represents a RangeWithHoles. */
        class RangeWithHoles {

            /**
             * Constructs a new RangeWithHoles.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Segment.RangeWithHoles.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** RangeWithHoles start. */
            start: (number|Long);

            /** RangeWithHoles end. */
            end: (number|Long);

            /** RangeWithHoles holes. */
            holes: lance.IntegerArray;

            /**
             * Encodes the specified RangeWithHoles message. Does not implicitly {@link lance.Segment.RangeWithHoles.verify|verify} messages.
             * @param message RangeWithHoles message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Segment.RangeWithHoles.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a RangeWithHoles message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Segment.RangeWithHoles & lance.Segment.RangeWithHoles.$Shape} RangeWithHoles
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Segment.RangeWithHoles & lance.Segment.RangeWithHoles.$Shape;
        }

        namespace RangeWithHoles {

            /** Properties of a RangeWithHoles. */
            interface $Properties {

                /** RangeWithHoles start */
                start?: (number|Long);

                /** RangeWithHoles end */
                end?: (number|Long);

                /** RangeWithHoles holes */
                holes?: lance.IntegerArray.$Properties;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a RangeWithHoles. */
            type $Shape = lance.Segment.RangeWithHoles.$Properties;
        }

        /**
         * Properties of a RangeWithBitmap.
         * @deprecated Use lance.Segment.RangeWithBitmap.$Properties instead.
         */
        interface IRangeWithBitmap extends lance.Segment.RangeWithBitmap.$Properties {
        }

        /** Represents a RangeWithBitmap. */
        class RangeWithBitmap {

            /**
             * Constructs a new RangeWithBitmap.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Segment.RangeWithBitmap.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** RangeWithBitmap start. */
            start: (number|Long);

            /** RangeWithBitmap end. */
            end: (number|Long);

            /** RangeWithBitmap present. */
            present: Uint8Array;

            /**
             * Encodes the specified RangeWithBitmap message. Does not implicitly {@link lance.Segment.RangeWithBitmap.verify|verify} messages.
             * @param message RangeWithBitmap message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Segment.RangeWithBitmap.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a RangeWithBitmap message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Segment.RangeWithBitmap & lance.Segment.RangeWithBitmap.$Shape} RangeWithBitmap
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Segment.RangeWithBitmap & lance.Segment.RangeWithBitmap.$Shape;
        }

        namespace RangeWithBitmap {

            /** Properties of a RangeWithBitmap. */
            interface $Properties {

                /** RangeWithBitmap start */
                start?: (number|Long);

                /** RangeWithBitmap end */
                end?: (number|Long);

                /** RangeWithBitmap present */
                present?: Uint8Array;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a RangeWithBitmap. */
            type $Shape = lance.Segment.RangeWithBitmap.$Properties;
        }
    }

    /**
     * Properties of an IntegerArray.
     * @deprecated Use lance.IntegerArray.$Properties instead.
     */
    interface IIntegerArray extends lance.IntegerArray.$Properties {
    }

    /** Represents an IntegerArray. */
    class IntegerArray {

        /**
         * Constructs a new IntegerArray.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.IntegerArray.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** IntegerArray u16. */
        u16: lance.IntegerArray.Offsets;

        /** IntegerArray u32. */
        u32: lance.IntegerArray.Offsets;

        /** IntegerArray u64. */
        u64: lance.IntegerArray.Values;

        /**
         * Encodes the specified IntegerArray message. Does not implicitly {@link lance.IntegerArray.verify|verify} messages.
         * @param message IntegerArray message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.IntegerArray.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes an IntegerArray message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.IntegerArray & lance.IntegerArray.$Shape} IntegerArray
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.IntegerArray & lance.IntegerArray.$Shape;
    }

    namespace IntegerArray {

        /** Properties of an IntegerArray. */
        interface $Properties {

            /** IntegerArray u16 */
            u16?: lance.IntegerArray.Offsets.$Properties;

            /** IntegerArray u32 */
            u32?: lance.IntegerArray.Offsets.$Properties;

            /** IntegerArray u64 */
            u64?: lance.IntegerArray.Values.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of an IntegerArray. */
        type $Shape = lance.IntegerArray.$Properties;

        /**
         * Properties of an Offsets.
         * @deprecated Use lance.IntegerArray.Offsets.$Properties instead.
         */
        interface IOffsets extends lance.IntegerArray.Offsets.$Properties {
        }

        /** Represents an Offsets. */
        class Offsets {

            /**
             * Constructs a new Offsets.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.IntegerArray.Offsets.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Offsets base. */
            base: (number|Long);

            /** Offsets offsets. */
            offsets: Uint8Array;

            /**
             * Encodes the specified Offsets message. Does not implicitly {@link lance.IntegerArray.Offsets.verify|verify} messages.
             * @param message Offsets message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.IntegerArray.Offsets.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Offsets message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.IntegerArray.Offsets & lance.IntegerArray.Offsets.$Shape} Offsets
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.IntegerArray.Offsets & lance.IntegerArray.Offsets.$Shape;
        }

        namespace Offsets {

            /** Properties of an Offsets. */
            interface $Properties {

                /** Offsets base */
                base?: (number|Long);

                /** Offsets offsets */
                offsets?: Uint8Array;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Offsets. */
            type $Shape = lance.IntegerArray.Offsets.$Properties;
        }

        /**
         * Properties of a Values.
         * @deprecated Use lance.IntegerArray.Values.$Properties instead.
         */
        interface IValues extends lance.IntegerArray.Values.$Properties {
        }

        /** Represents a Values. */
        class Values {

            /**
             * Constructs a new Values.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.IntegerArray.Values.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Values values. */
            values: Uint8Array;

            /**
             * Encodes the specified Values message. Does not implicitly {@link lance.IntegerArray.Values.verify|verify} messages.
             * @param message Values message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.IntegerArray.Values.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Values message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.IntegerArray.Values & lance.IntegerArray.Values.$Shape} Values
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.IntegerArray.Values & lance.IntegerArray.Values.$Shape;
        }

        namespace Values {

            /** Properties of a Values. */
            interface $Properties {

                /** Values values */
                values?: Uint8Array;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Values. */
            type $Shape = lance.IntegerArray.Values.$Properties;
        }
    }

    /**
     * Properties of a MemWalDetails.
     * @deprecated Use lance.MemWalDetails.$Properties instead.
     */
    interface IMemWalDetails extends lance.MemWalDetails.$Properties {
    }

    /** Represents a MemWalDetails. */
    class MemWalDetails {

        /**
         * Constructs a new MemWalDetails.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.MemWalDetails.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** MemWalDetails shardCount. */
        shardCount: number;

        /** MemWalDetails specs. */
        specs: lance.MemWalDetails.ShardSpec[];

        /** MemWalDetails maintainAllIndices. */
        maintainAllIndices: boolean;

        /**
         * Encodes the specified MemWalDetails message. Does not implicitly {@link lance.MemWalDetails.verify|verify} messages.
         * @param message MemWalDetails message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.MemWalDetails.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a MemWalDetails message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.MemWalDetails & lance.MemWalDetails.$Shape} MemWalDetails
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.MemWalDetails & lance.MemWalDetails.$Shape;
    }

    namespace MemWalDetails {

        /** Properties of a MemWalDetails. */
        interface $Properties {

            /** MemWalDetails shardCount */
            shardCount?: number;

            /** MemWalDetails specs */
            specs?: lance.MemWalDetails.ShardSpec.$Properties[];

            /** MemWalDetails maintainAllIndices */
            maintainAllIndices?: boolean;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a MemWalDetails. */
        type $Shape = lance.MemWalDetails.$Properties;

        /**
         * Properties of a ShardField.
         * @deprecated Use lance.MemWalDetails.ShardField.$Properties instead.
         */
        interface IShardField extends lance.MemWalDetails.ShardField.$Properties {
        }

        /** Represents a ShardField. */
        class ShardField {

            /**
             * Constructs a new ShardField.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.MemWalDetails.ShardField.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ShardField name. */
            name: string;

            /** ShardField sourceIds. */
            sourceIds: number[];

            /** ShardField transform. */
            transform: string;

            /** ShardField resultType. */
            resultType: string;

            /** ShardField parameters. */
            parameters: { [k: string]: string };

            /**
             * Encodes the specified ShardField message. Does not implicitly {@link lance.MemWalDetails.ShardField.verify|verify} messages.
             * @param message ShardField message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.MemWalDetails.ShardField.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a ShardField message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.MemWalDetails.ShardField & lance.MemWalDetails.ShardField.$Shape} ShardField
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.MemWalDetails.ShardField & lance.MemWalDetails.ShardField.$Shape;
        }

        namespace ShardField {

            /** Properties of a ShardField. */
            interface $Properties {

                /** ShardField name */
                name?: string;

                /** ShardField sourceIds */
                sourceIds?: number[];

                /** ShardField transform */
                transform?: string;

                /** ShardField resultType */
                resultType?: string;

                /** ShardField parameters */
                parameters?: { [k: string]: string };

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a ShardField. */
            type $Shape = lance.MemWalDetails.ShardField.$Properties;
        }

        /**
         * Properties of a ShardSpec.
         * @deprecated Use lance.MemWalDetails.ShardSpec.$Properties instead.
         */
        interface IShardSpec extends lance.MemWalDetails.ShardSpec.$Properties {
        }

        /** Represents a ShardSpec. */
        class ShardSpec {

            /**
             * Constructs a new ShardSpec.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.MemWalDetails.ShardSpec.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ShardSpec id. */
            id: number;

            /** ShardSpec fields. */
            fields: lance.MemWalDetails.ShardField[];

            /**
             * Encodes the specified ShardSpec message. Does not implicitly {@link lance.MemWalDetails.ShardSpec.verify|verify} messages.
             * @param message ShardSpec message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.MemWalDetails.ShardSpec.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a ShardSpec message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.MemWalDetails.ShardSpec & lance.MemWalDetails.ShardSpec.$Shape} ShardSpec
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.MemWalDetails.ShardSpec & lance.MemWalDetails.ShardSpec.$Shape;
        }

        namespace ShardSpec {

            /** Properties of a ShardSpec. */
            interface $Properties {

                /** ShardSpec id */
                id?: number;

                /** ShardSpec fields */
                fields?: lance.MemWalDetails.ShardField.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a ShardSpec. */
            type $Shape = lance.MemWalDetails.ShardSpec.$Properties;
        }
    }

    /**
     * Properties of a Transaction.
     * @deprecated Use lance.Transaction.$Properties instead.
     */
    interface ITransaction extends lance.Transaction.$Properties {
    }

    /** Represents a Transaction. */
    class Transaction {

        /**
         * Constructs a new Transaction.
         * @param [properties] Properties to set
         */
        constructor(properties?: lance.Transaction.$Properties);

        /** Unknown fields preserved while decoding when enabled */
        $unknowns?: Uint8Array[];

        /** Transaction readVersion. */
        readVersion: (number|Long);

        /** Transaction uuid. */
        uuid: string;

        /** Transaction properties. */
        properties: { [k: string]: string };

        /** Transaction append. */
        append: lance.Transaction.Append;

        /** Transaction deletion. */
        deletion: lance.Transaction.Delete;

        /** Transaction overwrite. */
        overwrite: lance.Transaction.Overwrite;

        /** Transaction createIndex. */
        createIndex: lance.Transaction.CreateIndex;

        /** Transaction rewrite. */
        rewrite: lance.Transaction.Rewrite;

        /** Transaction merge. */
        merge: lance.Transaction.Merge;

        /** Transaction restore. */
        restore: lance.Transaction.Restore;

        /** Transaction reserveFragments. */
        reserveFragments: lance.Transaction.ReserveFragments;

        /** Transaction update. */
        update: lance.Transaction.Update;

        /** Transaction project. */
        project: lance.Transaction.Project;

        /** Transaction updateConfig. */
        updateConfig: lance.Transaction.UpdateConfig;

        /** Transaction dataReplacement. */
        dataReplacement: lance.Transaction.DataReplacement;

        /** Transaction updateMemWalState. */
        updateMemWalState: lance.Empty;

        /** Transaction clone. */
        clone: lance.Empty;

        /** Transaction updateBases. */
        updateBases: lance.Empty;

        /**
         * Encodes the specified Transaction message. Does not implicitly {@link lance.Transaction.verify|verify} messages.
         * @param message Transaction message or plain object to encode
         * @param [writer] Writer to encode to
         * @returns Writer
         */
        static encode(message: lance.Transaction.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

        /**
         * Decodes a Transaction message from the specified reader or buffer.
         * @param reader Reader or buffer to decode from
         * @param [length] Message length if known beforehand
         * @returns {lance.Transaction & lance.Transaction.$Shape} Transaction
         * @throws {Error} If the payload is not a reader or valid buffer
         * @throws {$protobuf.util.ProtocolError} If required fields are missing
         */
        static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction & lance.Transaction.$Shape;
    }

    namespace Transaction {

        /** Properties of a Transaction. */
        interface $Properties {

            /** Transaction readVersion */
            readVersion?: (number|Long);

            /** Transaction uuid */
            uuid?: string;

            /** Transaction properties */
            properties?: { [k: string]: string };

            /** Transaction append */
            append?: lance.Transaction.Append.$Properties;

            /** Transaction deletion */
            deletion?: lance.Transaction.Delete.$Properties;

            /** Transaction overwrite */
            overwrite?: lance.Transaction.Overwrite.$Properties;

            /** Transaction createIndex */
            createIndex?: lance.Transaction.CreateIndex.$Properties;

            /** Transaction rewrite */
            rewrite?: lance.Transaction.Rewrite.$Properties;

            /** Transaction merge */
            merge?: lance.Transaction.Merge.$Properties;

            /** Transaction restore */
            restore?: lance.Transaction.Restore.$Properties;

            /** Transaction reserveFragments */
            reserveFragments?: lance.Transaction.ReserveFragments.$Properties;

            /** Transaction update */
            update?: lance.Transaction.Update.$Properties;

            /** Transaction project */
            project?: lance.Transaction.Project.$Properties;

            /** Transaction updateConfig */
            updateConfig?: lance.Transaction.UpdateConfig.$Properties;

            /** Transaction dataReplacement */
            dataReplacement?: lance.Transaction.DataReplacement.$Properties;

            /** Transaction updateMemWalState */
            updateMemWalState?: lance.Empty.$Properties;

            /** Transaction clone */
            clone?: lance.Empty.$Properties;

            /** Transaction updateBases */
            updateBases?: lance.Empty.$Properties;

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];
        }

        /** Shape of a Transaction. */
        type $Shape = lance.Transaction.$Properties;

        /**
         * Properties of an Append.
         * @deprecated Use lance.Transaction.Append.$Properties instead.
         */
        interface IAppend extends lance.Transaction.Append.$Properties {
        }

        /** Represents an Append. */
        class Append {

            /**
             * Constructs a new Append.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Append.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Append fragments. */
            fragments: lance.Fragment[];

            /**
             * Encodes the specified Append message. Does not implicitly {@link lance.Transaction.Append.verify|verify} messages.
             * @param message Append message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Append.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Append message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Append & lance.Transaction.Append.$Shape} Append
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Append & lance.Transaction.Append.$Shape;
        }

        namespace Append {

            /** Properties of an Append. */
            interface $Properties {

                /** Append fragments */
                fragments?: lance.Fragment.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Append. */
            type $Shape = lance.Transaction.Append.$Properties;
        }

        /**
         * Properties of a Delete.
         * @deprecated Use lance.Transaction.Delete.$Properties instead.
         */
        interface IDelete extends lance.Transaction.Delete.$Properties {
        }

        /** Represents a Delete. */
        class Delete {

            /**
             * Constructs a new Delete.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Delete.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Delete updatedFragments. */
            updatedFragments: lance.Fragment[];

            /** Delete removedFragmentIds. */
            removedFragmentIds: (number|Long)[];

            /** Delete predicate. */
            predicate: string;

            /**
             * Encodes the specified Delete message. Does not implicitly {@link lance.Transaction.Delete.verify|verify} messages.
             * @param message Delete message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Delete.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Delete message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Delete & lance.Transaction.Delete.$Shape} Delete
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Delete & lance.Transaction.Delete.$Shape;
        }

        namespace Delete {

            /** Properties of a Delete. */
            interface $Properties {

                /** Delete updatedFragments */
                updatedFragments?: lance.Fragment.$Properties[];

                /** Delete removedFragmentIds */
                removedFragmentIds?: (number|Long)[];

                /** Delete predicate */
                predicate?: string;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Delete. */
            type $Shape = lance.Transaction.Delete.$Properties;
        }

        /**
         * Properties of an Overwrite.
         * @deprecated Use lance.Transaction.Overwrite.$Properties instead.
         */
        interface IOverwrite extends lance.Transaction.Overwrite.$Properties {
        }

        /** Represents an Overwrite. */
        class Overwrite {

            /**
             * Constructs a new Overwrite.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Overwrite.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Overwrite fragments. */
            fragments: lance.Fragment[];

            /** Overwrite fields. */
            fields: lance.Field[];

            /** Overwrite schemaMetadata. */
            schemaMetadata: { [k: string]: Uint8Array };

            /** Overwrite config. */
            config: { [k: string]: string };

            /**
             * Encodes the specified Overwrite message. Does not implicitly {@link lance.Transaction.Overwrite.verify|verify} messages.
             * @param message Overwrite message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Overwrite.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Overwrite message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Overwrite & lance.Transaction.Overwrite.$Shape} Overwrite
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Overwrite & lance.Transaction.Overwrite.$Shape;
        }

        namespace Overwrite {

            /** Properties of an Overwrite. */
            interface $Properties {

                /** Overwrite fragments */
                fragments?: lance.Fragment.$Properties[];

                /** Overwrite fields */
                fields?: lance.Field.$Properties[];

                /** Overwrite schemaMetadata */
                schemaMetadata?: { [k: string]: Uint8Array };

                /** Overwrite config */
                config?: { [k: string]: string };

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Overwrite. */
            type $Shape = lance.Transaction.Overwrite.$Properties;
        }

        /**
         * Properties of a CreateIndex.
         * @deprecated Use lance.Transaction.CreateIndex.$Properties instead.
         */
        interface ICreateIndex extends lance.Transaction.CreateIndex.$Properties {
        }

        /** Represents a CreateIndex. */
        class CreateIndex {

            /**
             * Constructs a new CreateIndex.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.CreateIndex.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** CreateIndex added. */
            added: lance.Index[];

            /** CreateIndex removed. */
            removed: lance.Index[];

            /**
             * Encodes the specified CreateIndex message. Does not implicitly {@link lance.Transaction.CreateIndex.verify|verify} messages.
             * @param message CreateIndex message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.CreateIndex.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a CreateIndex message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.CreateIndex & lance.Transaction.CreateIndex.$Shape} CreateIndex
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.CreateIndex & lance.Transaction.CreateIndex.$Shape;
        }

        namespace CreateIndex {

            /** Properties of a CreateIndex. */
            interface $Properties {

                /** CreateIndex added */
                added?: lance.Index.$Properties[];

                /** CreateIndex removed */
                removed?: lance.Index.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a CreateIndex. */
            type $Shape = lance.Transaction.CreateIndex.$Properties;
        }

        /**
         * Properties of a Rewrite.
         * @deprecated Use lance.Transaction.Rewrite.$Properties instead.
         */
        interface IRewrite extends lance.Transaction.Rewrite.$Properties {
        }

        /** Represents a Rewrite. */
        class Rewrite {

            /**
             * Constructs a new Rewrite.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Rewrite.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Rewrite oldFragments. */
            oldFragments: lance.Fragment[];

            /** Rewrite groups. */
            groups: lance.Transaction.Rewrite.Group[];

            /** Rewrite rewrittenSegments. */
            rewrittenSegments: lance.Transaction.Rewrite.Segment[];

            /**
             * Encodes the specified Rewrite message. Does not implicitly {@link lance.Transaction.Rewrite.verify|verify} messages.
             * @param message Rewrite message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Rewrite.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Rewrite message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Rewrite & lance.Transaction.Rewrite.$Shape} Rewrite
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Rewrite & lance.Transaction.Rewrite.$Shape;
        }

        namespace Rewrite {

            /** Properties of a Rewrite. */
            interface $Properties {

                /** Rewrite oldFragments */
                oldFragments?: lance.Fragment.$Properties[];

                /** Rewrite groups */
                groups?: lance.Transaction.Rewrite.Group.$Properties[];

                /** Rewrite rewrittenSegments */
                rewrittenSegments?: lance.Transaction.Rewrite.Segment.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Rewrite. */
            type $Shape = lance.Transaction.Rewrite.$Properties;

            /**
             * Properties of a Group.
             * @deprecated Use lance.Transaction.Rewrite.Group.$Properties instead.
             */
            interface IGroup extends lance.Transaction.Rewrite.Group.$Properties {
            }

            /** Represents a Group. */
            class Group {

                /**
                 * Constructs a new Group.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.Transaction.Rewrite.Group.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Group oldFragments. */
                oldFragments: lance.Fragment[];

                /** Group newFragments. */
                newFragments: lance.Fragment[];

                /**
                 * Encodes the specified Group message. Does not implicitly {@link lance.Transaction.Rewrite.Group.verify|verify} messages.
                 * @param message Group message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.Transaction.Rewrite.Group.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a Group message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.Transaction.Rewrite.Group & lance.Transaction.Rewrite.Group.$Shape} Group
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Rewrite.Group & lance.Transaction.Rewrite.Group.$Shape;
            }

            namespace Group {

                /** Properties of a Group. */
                interface $Properties {

                    /** Group oldFragments */
                    oldFragments?: lance.Fragment.$Properties[];

                    /** Group newFragments */
                    newFragments?: lance.Fragment.$Properties[];

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a Group. */
                type $Shape = lance.Transaction.Rewrite.Group.$Properties;
            }

            /**
             * Properties of a Segment.
             * @deprecated Use lance.Transaction.Rewrite.Segment.$Properties instead.
             */
            interface ISegment extends lance.Transaction.Rewrite.Segment.$Properties {
            }

            /** Represents a Segment. */
            class Segment {

                /**
                 * Constructs a new Segment.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.Transaction.Rewrite.Segment.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Segment oldUuid. */
                oldUuid: lance.Index.Uuid;

                /** Segment newUuid. */
                newUuid: lance.Index.Uuid;

                /** Segment details. */
                details: lance.Any;

                /** Segment indexVersion. */
                indexVersion: number;

                /** Segment files. */
                files: lance.Index.File[];

                /**
                 * Encodes the specified Segment message. Does not implicitly {@link lance.Transaction.Rewrite.Segment.verify|verify} messages.
                 * @param message Segment message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.Transaction.Rewrite.Segment.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a Segment message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.Transaction.Rewrite.Segment & lance.Transaction.Rewrite.Segment.$Shape} Segment
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Rewrite.Segment & lance.Transaction.Rewrite.Segment.$Shape;
            }

            namespace Segment {

                /** Properties of a Segment. */
                interface $Properties {

                    /** Segment oldUuid */
                    oldUuid?: lance.Index.Uuid.$Properties;

                    /** Segment newUuid */
                    newUuid?: lance.Index.Uuid.$Properties;

                    /** Segment details */
                    details?: lance.Any.$Properties;

                    /** Segment indexVersion */
                    indexVersion?: number;

                    /** Segment files */
                    files?: lance.Index.File.$Properties[];

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a Segment. */
                type $Shape = lance.Transaction.Rewrite.Segment.$Properties;
            }
        }

        /**
         * Properties of a Merge.
         * @deprecated Use lance.Transaction.Merge.$Properties instead.
         */
        interface IMerge extends lance.Transaction.Merge.$Properties {
        }

        /** Represents a Merge. */
        class Merge {

            /**
             * Constructs a new Merge.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Merge.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Merge fragments. */
            fragments: lance.Fragment[];

            /** Merge fields. */
            fields: lance.Field[];

            /** Merge schemaMetadata. */
            schemaMetadata: { [k: string]: Uint8Array };

            /**
             * Encodes the specified Merge message. Does not implicitly {@link lance.Transaction.Merge.verify|verify} messages.
             * @param message Merge message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Merge.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Merge message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Merge & lance.Transaction.Merge.$Shape} Merge
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Merge & lance.Transaction.Merge.$Shape;
        }

        namespace Merge {

            /** Properties of a Merge. */
            interface $Properties {

                /** Merge fragments */
                fragments?: lance.Fragment.$Properties[];

                /** Merge fields */
                fields?: lance.Field.$Properties[];

                /** Merge schemaMetadata */
                schemaMetadata?: { [k: string]: Uint8Array };

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Merge. */
            type $Shape = lance.Transaction.Merge.$Properties;
        }

        /**
         * Properties of a Restore.
         * @deprecated Use lance.Transaction.Restore.$Properties instead.
         */
        interface IRestore extends lance.Transaction.Restore.$Properties {
        }

        /** Represents a Restore. */
        class Restore {

            /**
             * Constructs a new Restore.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Restore.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Restore version. */
            version: (number|Long);

            /**
             * Encodes the specified Restore message. Does not implicitly {@link lance.Transaction.Restore.verify|verify} messages.
             * @param message Restore message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Restore.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Restore message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Restore & lance.Transaction.Restore.$Shape} Restore
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Restore & lance.Transaction.Restore.$Shape;
        }

        namespace Restore {

            /** Properties of a Restore. */
            interface $Properties {

                /** Restore version */
                version?: (number|Long);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Restore. */
            type $Shape = lance.Transaction.Restore.$Properties;
        }

        /**
         * Properties of a ReserveFragments.
         * @deprecated Use lance.Transaction.ReserveFragments.$Properties instead.
         */
        interface IReserveFragments extends lance.Transaction.ReserveFragments.$Properties {
        }

        /** Represents a ReserveFragments. */
        class ReserveFragments {

            /**
             * Constructs a new ReserveFragments.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.ReserveFragments.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** ReserveFragments count. */
            count: number;

            /**
             * Encodes the specified ReserveFragments message. Does not implicitly {@link lance.Transaction.ReserveFragments.verify|verify} messages.
             * @param message ReserveFragments message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.ReserveFragments.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a ReserveFragments message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.ReserveFragments & lance.Transaction.ReserveFragments.$Shape} ReserveFragments
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.ReserveFragments & lance.Transaction.ReserveFragments.$Shape;
        }

        namespace ReserveFragments {

            /** Properties of a ReserveFragments. */
            interface $Properties {

                /** ReserveFragments count */
                count?: number;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a ReserveFragments. */
            type $Shape = lance.Transaction.ReserveFragments.$Properties;
        }

        /**
         * Properties of an Update.
         * @deprecated Use lance.Transaction.Update.$Properties instead.
         */
        interface IUpdate extends lance.Transaction.Update.$Properties {
        }

        /** Represents an Update. */
        class Update {

            /**
             * Constructs a new Update.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Update.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Update removedFragmentIds. */
            removedFragmentIds: (number|Long)[];

            /** Update updatedFragments. */
            updatedFragments: lance.Fragment[];

            /** Update newFragments. */
            newFragments: lance.Fragment[];

            /** Update modifiedFieldIds. */
            modifiedFieldIds: number[];

            /** Update changedValueFieldIds. */
            changedValueFieldIds: number[];

            /** Update mode. */
            mode: number;

            /**
             * Encodes the specified Update message. Does not implicitly {@link lance.Transaction.Update.verify|verify} messages.
             * @param message Update message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Update.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an Update message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Update & lance.Transaction.Update.$Shape} Update
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Update & lance.Transaction.Update.$Shape;
        }

        namespace Update {

            /** Properties of an Update. */
            interface $Properties {

                /** Update removedFragmentIds */
                removedFragmentIds?: (number|Long)[];

                /** Update updatedFragments */
                updatedFragments?: lance.Fragment.$Properties[];

                /** Update newFragments */
                newFragments?: lance.Fragment.$Properties[];

                /** Update modifiedFieldIds */
                modifiedFieldIds?: number[];

                /** Update changedValueFieldIds */
                changedValueFieldIds?: number[];

                /** Update mode */
                mode?: number;

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an Update. */
            type $Shape = lance.Transaction.Update.$Properties;
        }

        /**
         * Properties of a Project.
         * @deprecated Use lance.Transaction.Project.$Properties instead.
         */
        interface IProject extends lance.Transaction.Project.$Properties {
        }

        /** Represents a Project. */
        class Project {

            /**
             * Constructs a new Project.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.Project.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** Project fields. */
            fields: lance.Field[];

            /**
             * Encodes the specified Project message. Does not implicitly {@link lance.Transaction.Project.verify|verify} messages.
             * @param message Project message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.Project.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a Project message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.Project & lance.Transaction.Project.$Shape} Project
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.Project & lance.Transaction.Project.$Shape;
        }

        namespace Project {

            /** Properties of a Project. */
            interface $Properties {

                /** Project fields */
                fields?: lance.Field.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a Project. */
            type $Shape = lance.Transaction.Project.$Properties;
        }

        /**
         * Properties of an UpdateConfig.
         * @deprecated Use lance.Transaction.UpdateConfig.$Properties instead.
         */
        interface IUpdateConfig extends lance.Transaction.UpdateConfig.$Properties {
        }

        /** Represents an UpdateConfig. */
        class UpdateConfig {

            /**
             * Constructs a new UpdateConfig.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.UpdateConfig.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** UpdateConfig earlyUpserts. */
            earlyUpserts: { [k: string]: string };

            /** UpdateConfig earlyRemovals. */
            earlyRemovals: string[];

            /** UpdateConfig config. */
            config: lance.Transaction.UpdateConfig.Changes;

            /** UpdateConfig tableMetadata. */
            tableMetadata: lance.Transaction.UpdateConfig.Changes;

            /** UpdateConfig schemaMetadata. */
            schemaMetadata: lance.Transaction.UpdateConfig.Changes;

            /** UpdateConfig fieldMetadata. */
            fieldMetadata: { [k: string]: lance.Transaction.UpdateConfig.Changes };

            /**
             * Encodes the specified UpdateConfig message. Does not implicitly {@link lance.Transaction.UpdateConfig.verify|verify} messages.
             * @param message UpdateConfig message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.UpdateConfig.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes an UpdateConfig message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.UpdateConfig & lance.Transaction.UpdateConfig.$Shape} UpdateConfig
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.UpdateConfig & lance.Transaction.UpdateConfig.$Shape;
        }

        namespace UpdateConfig {

            /** Properties of an UpdateConfig. */
            interface $Properties {

                /** UpdateConfig earlyUpserts */
                earlyUpserts?: { [k: string]: string };

                /** UpdateConfig earlyRemovals */
                earlyRemovals?: string[];

                /** UpdateConfig config */
                config?: lance.Transaction.UpdateConfig.Changes.$Properties;

                /** UpdateConfig tableMetadata */
                tableMetadata?: lance.Transaction.UpdateConfig.Changes.$Properties;

                /** UpdateConfig schemaMetadata */
                schemaMetadata?: lance.Transaction.UpdateConfig.Changes.$Properties;

                /** UpdateConfig fieldMetadata */
                fieldMetadata?: { [k: string]: lance.Transaction.UpdateConfig.Changes.$Properties };

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of an UpdateConfig. */
            type $Shape = lance.Transaction.UpdateConfig.$Properties;

            /**
             * Properties of an Entry.
             * @deprecated Use lance.Transaction.UpdateConfig.Entry.$Properties instead.
             */
            interface IEntry extends lance.Transaction.UpdateConfig.Entry.$Properties {
            }

            /** Represents an Entry. */
            class Entry {

                /**
                 * Constructs a new Entry.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.Transaction.UpdateConfig.Entry.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Entry key. */
                key: string;

                /** Entry value. */
                value: (string|null);

                /**
                 * Encodes the specified Entry message. Does not implicitly {@link lance.Transaction.UpdateConfig.Entry.verify|verify} messages.
                 * @param message Entry message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.Transaction.UpdateConfig.Entry.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes an Entry message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.Transaction.UpdateConfig.Entry & lance.Transaction.UpdateConfig.Entry.$Shape} Entry
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.UpdateConfig.Entry & lance.Transaction.UpdateConfig.Entry.$Shape;
            }

            namespace Entry {

                /** Properties of an Entry. */
                interface $Properties {

                    /** Entry key */
                    key?: string;

                    /** Entry value */
                    value?: (string|null);

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of an Entry. */
                type $Shape = lance.Transaction.UpdateConfig.Entry.$Properties;
            }

            /**
             * Properties of a Changes.
             * @deprecated Use lance.Transaction.UpdateConfig.Changes.$Properties instead.
             */
            interface IChanges extends lance.Transaction.UpdateConfig.Changes.$Properties {
            }

            /** Represents a Changes. */
            class Changes {

                /**
                 * Constructs a new Changes.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.Transaction.UpdateConfig.Changes.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Changes entries. */
                entries: lance.Transaction.UpdateConfig.Entry[];

                /** Changes replace. */
                replace: boolean;

                /**
                 * Encodes the specified Changes message. Does not implicitly {@link lance.Transaction.UpdateConfig.Changes.verify|verify} messages.
                 * @param message Changes message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.Transaction.UpdateConfig.Changes.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a Changes message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.Transaction.UpdateConfig.Changes & lance.Transaction.UpdateConfig.Changes.$Shape} Changes
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.UpdateConfig.Changes & lance.Transaction.UpdateConfig.Changes.$Shape;
            }

            namespace Changes {

                /** Properties of a Changes. */
                interface $Properties {

                    /** Changes entries */
                    entries?: lance.Transaction.UpdateConfig.Entry.$Properties[];

                    /** Changes replace */
                    replace?: boolean;

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a Changes. */
                type $Shape = lance.Transaction.UpdateConfig.Changes.$Properties;
            }
        }

        /**
         * Properties of a DataReplacement.
         * @deprecated Use lance.Transaction.DataReplacement.$Properties instead.
         */
        interface IDataReplacement extends lance.Transaction.DataReplacement.$Properties {
        }

        /** Represents a DataReplacement. */
        class DataReplacement {

            /**
             * Constructs a new DataReplacement.
             * @param [properties] Properties to set
             */
            constructor(properties?: lance.Transaction.DataReplacement.$Properties);

            /** Unknown fields preserved while decoding when enabled */
            $unknowns?: Uint8Array[];

            /** DataReplacement replacements. */
            replacements: lance.Transaction.DataReplacement.Replacement[];

            /**
             * Encodes the specified DataReplacement message. Does not implicitly {@link lance.Transaction.DataReplacement.verify|verify} messages.
             * @param message DataReplacement message or plain object to encode
             * @param [writer] Writer to encode to
             * @returns Writer
             */
            static encode(message: lance.Transaction.DataReplacement.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

            /**
             * Decodes a DataReplacement message from the specified reader or buffer.
             * @param reader Reader or buffer to decode from
             * @param [length] Message length if known beforehand
             * @returns {lance.Transaction.DataReplacement & lance.Transaction.DataReplacement.$Shape} DataReplacement
             * @throws {Error} If the payload is not a reader or valid buffer
             * @throws {$protobuf.util.ProtocolError} If required fields are missing
             */
            static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.DataReplacement & lance.Transaction.DataReplacement.$Shape;
        }

        namespace DataReplacement {

            /** Properties of a DataReplacement. */
            interface $Properties {

                /** DataReplacement replacements */
                replacements?: lance.Transaction.DataReplacement.Replacement.$Properties[];

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];
            }

            /** Shape of a DataReplacement. */
            type $Shape = lance.Transaction.DataReplacement.$Properties;

            /**
             * Properties of a Replacement.
             * @deprecated Use lance.Transaction.DataReplacement.Replacement.$Properties instead.
             */
            interface IReplacement extends lance.Transaction.DataReplacement.Replacement.$Properties {
            }

            /** Represents a Replacement. */
            class Replacement {

                /**
                 * Constructs a new Replacement.
                 * @param [properties] Properties to set
                 */
                constructor(properties?: lance.Transaction.DataReplacement.Replacement.$Properties);

                /** Unknown fields preserved while decoding when enabled */
                $unknowns?: Uint8Array[];

                /** Replacement fragmentId. */
                fragmentId: (number|Long);

                /** Replacement file. */
                file: lance.DataFile;

                /**
                 * Encodes the specified Replacement message. Does not implicitly {@link lance.Transaction.DataReplacement.Replacement.verify|verify} messages.
                 * @param message Replacement message or plain object to encode
                 * @param [writer] Writer to encode to
                 * @returns Writer
                 */
                static encode(message: lance.Transaction.DataReplacement.Replacement.$Properties, writer?: $protobuf.Writer): $protobuf.Writer;

                /**
                 * Decodes a Replacement message from the specified reader or buffer.
                 * @param reader Reader or buffer to decode from
                 * @param [length] Message length if known beforehand
                 * @returns {lance.Transaction.DataReplacement.Replacement & lance.Transaction.DataReplacement.Replacement.$Shape} Replacement
                 * @throws {Error} If the payload is not a reader or valid buffer
                 * @throws {$protobuf.util.ProtocolError} If required fields are missing
                 */
                static decode(reader: ($protobuf.Reader|Uint8Array), length?: number): lance.Transaction.DataReplacement.Replacement & lance.Transaction.DataReplacement.Replacement.$Shape;
            }

            namespace Replacement {

                /** Properties of a Replacement. */
                interface $Properties {

                    /** Replacement fragmentId */
                    fragmentId?: (number|Long);

                    /** Replacement file */
                    file?: lance.DataFile.$Properties;

                    /** Unknown fields preserved while decoding when enabled */
                    $unknowns?: Uint8Array[];
                }

                /** Shape of a Replacement. */
                type $Shape = lance.Transaction.DataReplacement.Replacement.$Properties;
            }
        }
    }
}
