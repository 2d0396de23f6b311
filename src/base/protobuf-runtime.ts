// protobufjs takes any global named Long for its 64-bit integers, whatever that is. This runs before the generated code.
import Long from "long";
import protobuf from "protobufjs/minimal.js";

protobuf.util.Long = Long;
protobuf.configure();

export { Long, protobuf };
