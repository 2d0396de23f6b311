// Finds centroids, and the nearest of them for a vector, in about √k steps where the plain way takes k.
//
// No reader depends on either being exact: a vector in the second nearest partition is only a little harder to find.
import { bytesOf, concatBytes, typed } from "../../base/bytes.js";
import { SeededRandom } from "../../base/random.js";
import { Assignment, allOf, Centroids, countOf, groupRows, type Points, pickPoints } from "./assign.js";
import { squaredDistance } from "./distance.js";

/** Up to this many centroids, each vector is compared with all. */
const FEW = 48;
const ROUNDS = 6;
/** Over all centroids together, after each group of them was trained alone. */
const JOINT_ROUNDS = 4;
/** Products between two pauses. */
const WORK_PER_STEP = 2 ** 24;

export type Pause = () => Promise<void>;

/** Goes to the nearest group of centroids, to the nearest in that group, and then to the nearest of its neighbours. */
export class Router {
  private readonly neighbours = new Map<number, Uint32Array>();

  private constructor(
    private readonly centroids: Centroids,
    private readonly pause: Pause,
    private readonly top?: { readonly router: Router; readonly members: readonly Uint32Array[] },
  ) {}

  static async of(points: Points, pause: Pause): Promise<Router> {
    const centroids = new Centroids(points);
    if (centroids.count <= FEW) return new Router(centroids, pause);
    const groupCount = Math.round(Math.sqrt(centroids.count));
    const means = await lloyd(points, groupCount, new SeededRandom(), pause);
    const router = new Router(new Centroids(means), pause);
    return new Router(centroids, pause, { router, members: groupRows(await router.assign(points), groupCount).groups });
  }

  static exact(points: Points, pause: Pause): Router {
    return new Router(new Centroids(points), pause);
  }

  /** The centroid of each point. */
  async assign(points: Points): Promise<Uint32Array> {
    const { centroids, top } = this;
    const all = allOf(centroids.count);
    const assignment = new Assignment(countOf(points));
    if (!top) await this.improve(points, allOf(countOf(points)), all, assignment);
    else {
      for (const [group, rows] of groupRows(await top.router.assign(points), top.members.length).groups.entries())
        await this.improve(points, rows, top.members[group].length > 0 ? top.members[group] : all, assignment);
      for (const [centroid, rows] of groupRows(assignment.nearest, centroids.count).groups.entries())
        if (rows.length > 0) await this.improve(points, rows, this.neighboursOf(centroid), assignment);
    }
    return assignment.nearest;
  }

  private async improve(
    points: Points,
    rows: Uint32Array,
    candidates: Uint32Array,
    assignment: Assignment,
  ): Promise<void> {
    const step = 4 * Math.ceil(WORK_PER_STEP / (4 * candidates.length * points.dimension));
    for (let start = 0; start < rows.length; start += step) {
      this.centroids.improve(points, rows.subarray(start, start + step), candidates, assignment);
      await this.pause();
    }
  }

  private neighboursOf(centroid: number): Uint32Array {
    const known = this.neighbours.get(centroid);
    if (known) return known;
    const { values, dimension, count } = this.centroids;
    const own = values.subarray(centroid * dimension, (centroid + 1) * dimension);
    const distances = new Float64Array(count).map((_, other) =>
      squaredDistance(own, values, other * dimension, Number.POSITIVE_INFINITY),
    );
    const nearest = allOf(count)
      .sort((a, b) => distances[a] - distances[b])
      .slice(1, 1 + Math.ceil(Math.sqrt(count) * Math.min(4, 1 + dimension / 16)));
    this.neighbours.set(centroid, nearest);
    return nearest;
  }
}

/** The mean of each cluster. An empty one starts again at a point of the largest, which it will then split. */
function meansOf(points: Points, nearest: Uint32Array, count: number, random: SeededRandom): Points {
  const { values, dimension } = points;
  const { groups } = groupRows(nearest, count);
  const largest = groups.reduce((a, b) => (b.length > a.length ? b : a));
  const [means, sums] = [new Float32Array(count * dimension), new Float64Array(dimension)];
  for (const [cluster, own] of groups.entries()) {
    const rows = own.length > 0 ? own : [largest[random.below(largest.length)]];
    sums.fill(0);
    for (const row of rows) for (let i = 0, from = row * dimension; i < dimension; i++) sums[i] += values[from + i];
    for (let i = 0; i < dimension; i++) means[cluster * dimension + i] = sums[i] / rows.length;
  }
  return { values: means, dimension };
}

/** Lloyd's algorithm, from random points. With fewer points than centroids, some centroids are the same. */
async function lloyd(points: Points, count: number, random: SeededRandom, pause: Pause): Promise<Points> {
  const chosen = random.choose(allOf(countOf(points)), count);
  let centroids = pickPoints(
    points,
    allOf(count).map((i) => chosen[i % chosen.length]),
  );
  for (let round = 0; round < (count === 1 ? 1 : ROUNDS); round++)
    centroids = meansOf(points, await Router.exact(centroids, pause).assign(points), count, random);
  return centroids;
}

/** Centroids that are near each other get numbers that are near each other, so that a query's partitions lie close. */
export async function trainCentroids(
  points: Points,
  count: number,
  step: (done: number) => Promise<void>,
): Promise<Points> {
  const random = new SeededRandom();
  let done = 0;
  const pause = (): Promise<void> => step(done);
  if (count <= FEW || count >= countOf(points)) return lloyd(points, count, random, pause);

  const groupCount = Math.round(Math.sqrt(count));
  const top = Router.exact(await lloyd(points, groupCount, random, pause), pause);
  const pieces: Uint8Array[] = [];
  let [pointsSoFar, centroidsSoFar] = [0, 0];
  for (const rows of groupRows(await top.assign(points), groupCount).groups) {
    pointsSoFar += rows.length;
    const share = Math.round((count * pointsSoFar) / countOf(points)) - centroidsSoFar;
    if (share > 0) pieces.push(bytesOf((await lloyd(pickPoints(points, rows), share, random, pause)).values));
    centroidsSoFar += share;
    done = 0.15 + (0.2 * centroidsSoFar) / count;
  }
  let centroids: Points = { values: typed(Float32Array, concatBytes(pieces)), dimension: points.dimension };
  for (let round = 1; round <= JOINT_ROUNDS; round++) {
    centroids = meansOf(points, await (await Router.of(centroids, pause)).assign(points), count, random);
    done = 0.35 + (0.65 * round) / JOINT_ROUNDS;
  }
  return centroids;
}
