/** The column for each row of a square cost matrix that makes the total least (Hungarian method). */
export function leastCostAssignment(cost: readonly (readonly number[])[]): number[] {
  const n = cost.length;
  const rowPrice = Array<number>(n).fill(0);
  const columnPrice = Array<number>(n + 1).fill(0);
  // Column n is a spare that holds the row being placed.
  const rowIn = Array<number>(n + 1).fill(-1);
  for (let placing = 0; placing < n; placing++) {
    const slack = Array<number>(n).fill(Infinity);
    const reachedFrom = Array<number>(n).fill(n);
    const visited = Array<boolean>(n + 1).fill(false);
    let column = n;
    rowIn[n] = placing;
    while (rowIn[column] !== -1) {
      visited[column] = true;
      const row = rowIn[column];
      let nearest = -1;
      for (let j = 0; j < n; j++) {
        if (visited[j]) continue;
        const reduced = cost[row][j] - rowPrice[row] - columnPrice[j];
        if (reduced < slack[j]) [slack[j], reachedFrom[j]] = [reduced, column];
        if (nearest === -1 || slack[j] < slack[nearest]) nearest = j;
      }
      const step = slack[nearest];
      for (let j = 0; j <= n; j++) {
        if (visited[j]) {
          rowPrice[rowIn[j]] += step;
          columnPrice[j] -= step;
        } else slack[j] -= step;
      }
      column = nearest;
    }
    for (; column !== n; column = reachedFrom[column]) rowIn[column] = rowIn[reachedFrom[column]];
  }
  return cost.map((_, row) => rowIn.indexOf(row));
}
