// The HNSW graph of a partition (Malkov and Yashunin). Nodes are rows of the partition. Level 0 has all of them, and
// each level above has a few of those below.
import { typed } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { type Candidate, compareCandidates, Heap, TopK } from "../../base/top-k.js";
import { asLayout } from "../../column/column.js";
import { usedItems, zeroBased } from "../../column/concat.js";
import { FLOAT32, listOf, makeField, UINT32 } from "../../schema/types.js";
import { packedBytes, type ReadColumns } from "../index-file.js";
import { StoredJson } from "../stored-json.js";
import type { GraphLayout } from "./model.js";

export const GRAPH_FIELDS = [
  makeField("__vector_id", UINT32),
  makeField("__neighbors", listOf(UINT32)),
  makeField("_distance", listOf(FLOAT32)),
];

const NONE = new Uint32Array(0);

export class Graph {
  /** For each level, the row of each node among the stored ones. */
  readonly levels: { get(node: number): number | undefined }[];

  private constructor(
    readonly entry: number,
    /** The first stored row of each level, then their count. */
    readonly levelStarts: readonly number[],
    readonly nodes: Uint32Array,
    readonly offsets: Int32Array,
    private readonly neighbours: Uint32Array,
    private readonly nodeCount: number,
  ) {
    const bottom = new Int32Array(nodeCount).fill(-1);
    for (let row = 0; row < levelStarts[1]; row++) bottom[nodes[row]] = row;
    const above = levelStarts.slice(1, -1).map((start, i) => {
      return new Map(Array.from(nodes.subarray(start, levelStarts[i + 2]), (node, row) => [node, start + row]));
    });
    this.levels = [{ get: (node) => (bottom[node] < 0 ? undefined : bottom[node]) }, ...above];
  }

  /** `nodeCount` is not 0. */
  static async read(read: ReadColumns, layout: GraphLayout, partition: number, nodeCount: number): Promise<Graph> {
    const description = StoredJson.parse(layout.descriptions[partition], "the description of a graph");
    const [ids, lists] = await read([GRAPH_FIELDS[0].name, GRAPH_FIELDS[1].name], [layout.rows[partition]]);
    const list = asLayout(lists, "list");
    const [nodes, neighbours] = [ids, usedItems(list)].map((column) => typed(Uint32Array, packedBytes(column)).slice());
    const starts = description.counts("level_offsets");
    const isInOrder = starts.length > 1 && starts.every((start, i) => start <= (starts[i + 1] ?? nodes.length));
    if (!isInOrder || [nodes, neighbours].some((all) => all.some((node) => node >= nodeCount)))
      throw corrupt("a graph does not match its partition");
    const entry = description.count("entry_point", 0, nodeCount - 1);
    return new Graph(entry, starts, nodes, zeroBased(list.offsets).slice(), neighbours, nodeCount);
  }

  get byteSize(): number {
    return this.neighbours.byteLength + 16 * this.nodes.length;
  }

  neighboursOf(node: number, level: number): Uint32Array {
    const row = this.levels[level].get(node);
    return row === undefined ? NONE : this.neighbours.subarray(this.offsets[row], this.offsets[row + 1]);
  }

  /** About the `width` nearest of the nodes that count. The walk passes through the others too. */
  search(distanceOf: (node: number) => number, counts: (node: number) => boolean, width: number): Candidate[] {
    const start = this.descend(distanceOf);
    const [found, frontier] = [new TopK(width), new Heap<Candidate>(compareCandidates)];
    const seen = new Uint8Array(this.nodeCount);
    const visit = (node: number, cost: number): void => {
      frontier.push({ cost, id: node });
      if (counts(node)) found.offer(cost, node);
    };
    seen[start.id] = 1;
    visit(start.id, start.cost);
    for (let next = frontier.pop(); next && next.cost <= found.bound; next = frontier.pop()) {
      for (const node of this.neighboursOf(next.id, 0)) {
        if (seen[node]) continue;
        seen[node] = 1;
        const cost = distanceOf(node);
        if (cost <= found.bound) visit(node, cost);
      }
    }
    return found.sorted();
  }

  /** Goes to the nearest neighbour for as long as that is nearer, on each level from the top. */
  private descend(distanceOf: (node: number) => number): Candidate {
    let best = { id: this.entry, cost: distanceOf(this.entry) };
    for (let level = this.levels.length - 1; level > 0; level--) {
      for (let from = -1; from !== best.id; ) {
        from = best.id;
        for (const id of this.neighboursOf(from, level)) {
          const cost = distanceOf(id);
          if (cost < best.cost) best = { id, cost };
        }
      }
    }
    return best;
  }
}
