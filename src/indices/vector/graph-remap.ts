// Gives the rows of an HNSW segment new ids, and takes those that are gone out of its graphs.
//
// An edge to a node that is gone makes way for one to a neighbour of that node, so that the graph stays connected.
import { typed } from "../../base/bytes.js";
import { asLayout, type Column, listColumn } from "../../column/column.js";
import { usedItems } from "../../column/concat.js";
import { numberColumn, packedBytes } from "../index-file.js";
import type { SegmentWriter } from "../segment-writer.js";
import { GRAPH_FIELDS, Graph } from "./graph.js";
import { AUXILIARY_FILE, describeAuxiliary, describeMain, type GraphLayout, ID_FIELD, INDEX_FILE } from "./model.js";
import { columnsOf, readPartition } from "./partition.js";
import { type KeptSegment, survivorsOf } from "./write.js";

/** How many nodes that are gone are passed through, at most, to find a node's new neighbours. */
const MAX_DETOURS = 256;

/** By old node, the lengths of edges. One that replaces several has their sum. */
function edgesOf(
  graph: Graph,
  lengths: Float32Array,
  newNodes: Int32Array,
  node: number,
  level: number,
): Map<number, number> {
  const capacity = graph.neighboursOf(node, level).length;
  const edges = new Map<number, number>();
  const detours = new Map([[node, 0]]);
  for (const [from, soFar] of detours) {
    const first = graph.offsets[graph.levels[level].get(from) ?? 0];
    for (const [i, to] of graph.neighboursOf(from, level).entries()) {
      const known = newNodes[to] < 0 ? detours : edges;
      if (to !== node && !known.has(to) && known.size < (known === edges ? capacity : MAX_DETOURS))
        known.set(to, soFar + lengths[first + i]);
    }
  }
  return edges;
}

function prune(
  graph: Graph,
  lengths: Float32Array,
  newNodes: Int32Array,
): { columns: Column[]; entry: number; levelStarts: number[] } {
  const [nodes, neighbours, distances]: number[][] = [[], [], []];
  const [offsets, levelStarts] = [[0], [0]];
  for (const level of graph.levels.keys()) {
    for (const node of graph.nodes.subarray(graph.levelStarts[level], graph.levelStarts[level + 1])) {
      if (newNodes[node] < 0) continue;
      for (const [to, length] of edgesOf(graph, lengths, newNodes, node, level)) {
        neighbours.push(newNodes[to]);
        distances.push(length);
      }
      nodes.push(newNodes[node]);
      offsets.push(neighbours.length);
    }
    levelStarts.push(nodes.length);
  }
  const lists = [Uint32Array.from(neighbours), Float32Array.from(distances)].map((items) =>
    listColumn(Int32Array.from(offsets), numberColumn(items)),
  );
  // The last node is one of the highest level.
  const entry = newNodes[graph.entry] >= 0 ? newNodes[graph.entry] : (nodes.at(-1) ?? 0);
  return { columns: [numberColumn(Uint32Array.from(nodes)), ...lists], entry, levelStarts };
}

export async function remapGraphs(
  out: SegmentWriter,
  { segment, model, newIdOf }: KeptSegment,
  graphs: GraphLayout,
): Promise<void> {
  const { fields } = model.quantizer;
  const [oldMain, oldAuxiliary] = await Promise.all([segment.open(INDEX_FILE), segment.open(AUXILIARY_FILE)]);
  const main = out.create(INDEX_FILE, oldMain.schema.fields);
  const auxiliary = out.create(AUXILIARY_FILE, [ID_FIELD, ...fields], { isPlain: true });
  const [rowCounts, lengths]: number[][] = [[], []];
  const descriptions: string[] = [];
  for (const number of model.partitions.keys()) {
    const old = await readPartition(oldAuxiliary.reader(), model, number);
    const { kept, rows } = survivorsOf(old, newIdOf);
    rowCounts.push(rows.length);
    await auxiliary.write(columnsOf(kept, fields));
    await oldMain.checked(async () => {
      const description = String(graphs.descriptions[number]);
      if (old.ids.length === 0) return [lengths.push(0), descriptions.push(description)];
      const graph = await Graph.read(oldMain.reader(), graphs, number, old.ids.length);
      const [stored] = await oldMain.reader()([GRAPH_FIELDS[2].name], [graphs.rows[number]]);
      const newNodes = new Int32Array(old.ids.length).fill(-1);
      for (const [node, row] of rows.entries()) newNodes[row] = node;
      const { columns, entry, levelStarts } = prune(
        graph,
        typed(Float32Array, packedBytes(usedItems(asLayout(stored, "list")))),
        newNodes,
      );
      await main.write(columns);
      const changed = JSON.stringify({ ...JSON.parse(description), entry_point: entry, level_offsets: levelStarts });
      return [lengths.push(columns[0].length), descriptions.push(changed)];
    });
    await out.step("write", (number + 1) / model.partitions.length);
  }
  describeAuxiliary(auxiliary, model, rowCounts);
  describeMain(main, model, { lengths, descriptions });
  await auxiliary.close();
  await main.close();
}
