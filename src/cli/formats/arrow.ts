// Rows as an Arrow IPC stream.
import { AsyncByteQueue, type RecordBatch, RecordBatchStreamWriter } from "apache-arrow";
import { concatBytes } from "../../base/bytes.js";

/** Arrow's own queue takes all that is written however slowly it is read, so this one is emptied after each batch. */
class Pieces extends AsyncByteQueue {
  readonly pieces: Uint8Array[] = [];

  override write(piece: Uint8Array): void {
    this.pieces.push(piece);
  }
}

/** The batches, of which there is at least one, as an Arrow IPC stream. */
export async function* arrowStream(batches: AsyncIterable<RecordBatch>): AsyncGenerator<Uint8Array> {
  const sink = new Pieces();
  const writer = new RecordBatchStreamWriter().reset(sink);
  for await (const batch of batches) {
    writer.write(batch);
    yield concatBytes(sink.pieces.splice(0));
  }
  writer.finish();
  yield concatBytes(sink.pieces);
}
