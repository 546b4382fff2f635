package dev.reslot.master.relaxation;

import dev.reslot.master.search.PriceRange;
import java.util.Arrays;
import java.util.List;

/**
 * The plans that remain after some branching: a range of the budget's price and, on the exact grid,
 * windows for the jobs.
 *
 * @param level the grid to solve it on
 * @param bound none of its plans costs less
 * @param seeds columns worth starting from
 * @param cuts cuts worth starting with
 */
record Node(
    PriceRange range,
    Windows windows,
    int level,
    double bound,
    List<Column> seeds,
    List<ReachCut> cuts) {
  /** A node with no seeds or cuts to start from. */
  Node(PriceRange range, Windows windows, int level, double bound) {
    this(range, windows, level, bound, List.of(), List.of());
  }

  /** The same plans, to be solved from nothing. */
  Node bare() {
    return new Node(range, windows, level, bound);
  }

  /** The same plans as two bare nodes, with half of the price's range each. */
  List<Node> halves() {
    return Arrays.stream(range.splitAt(range.at(0.5)))
        .map(half -> new Node(half, windows, level, bound))
        .toList();
  }
}
