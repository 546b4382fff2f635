package dev.reslot.master.relaxation;

import dev.reslot.core.lp.Tolerance;
import dev.reslot.master.search.PriceRange;
import java.util.Arrays;
import java.util.List;

/**
 * Decides how to tighten a node. Its bound can fall short in three ways, taken in this order: its
 * jobs see different prices, its grid is coarse, or its jobs are spread over several positions.
 */
final class Branching {
  /** The share of the shortfall from which the range of prices is worth splitting. */
  private static final double PRICE_MATTERS = 0.3;

  /** The same, when nothing else is left to try. */
  private static final double PRICE_STILL_MATTERS = 0.03;

  /** Keeps splits away from the ends of a range. */
  private static final double EDGE = 0.25;

  private final Grid grid;
  private final Node node;
  private final NodeSolver.Outcome outcome;
  private final Optimum optimum;

  Branching(Grid grid, Node node, NodeSolver.Outcome outcome, Optimum optimum) {
    this.grid = grid;
    this.node = node;
    this.outcome = outcome;
    this.optimum = optimum;
  }

  /** Whether the LP was left too rough for a target that a better plan has since lowered. */
  boolean isUnfinishedFor(double target) {
    return grid.exact() && 2 * (optimum.value() - outcome.bound()) > target - outcome.bound();
  }

  Node sameAgain() {
    return child(node.range(), node.windows());
  }

  /** Nodes that together hold all the node's plans, or none if it cannot be tightened. */
  List<Node> children(double target, boolean hasFinerGrid) {
    double share = (optimum.priceError(grid) + outcome.lostToRange()) / (target - outcome.bound());
    if (share > PRICE_MATTERS) {
      return splitPrices();
    }
    if (hasFinerGrid) {
      return List.of(new Node(node.range(), node.windows(), node.level() + 1, outcome.bound()));
    }
    List<Node> byJob = grid.exact() ? splitJob() : List.of();
    return byJob.isEmpty() && share > PRICE_STILL_MATTERS ? splitPrices() : byJob;
  }

  private List<Node> splitPrices() {
    PriceRange range = node.range();
    double share = Math.max(EDGE, Math.min(1 - EDGE, range.shareAt(optimum.price())));
    return Arrays.stream(range.splitAt(range.at(share)))
        .map(part -> child(part, node.windows()))
        .toList();
  }

  /** Cuts the job that is most evenly and widely spread, at its median position. */
  private List<Node> splitJob() {
    double[][] spread = Rounding.spread(grid, optimum);
    double[] weights = grid.problem().weights();
    int bestJob = -1;
    int bestCut = -1;
    double bestScore = 0;
    for (int job = 0; job < spread.length; job++) {
      double before = 0;
      double score = 0;
      double mostEven = Tolerance.INTEGER;
      int cut = -1;
      for (int k = 0; k + 1 < weights.length; k++) {
        before += spread[job][k];
        double evenness = Math.min(before, 1 - before);
        score += evenness * (weights[k] - weights[k + 1]);
        if (evenness > mostEven) {
          mostEven = evenness;
          cut = k;
        }
      }
      score *= grid.jobs().maxDelay()[job];
      if (cut >= 0 && (bestJob < 0 || score > bestScore)) {
        bestScore = score;
        bestJob = job;
        bestCut = cut;
      }
    }
    if (bestJob < 0) {
      return List.of();
    }
    return Arrays.stream(node.windows().split(bestJob, bestCut))
        .map(windows -> child(node.range(), windows))
        .toList();
  }

  private Node child(PriceRange range, Windows windows) {
    return new Node(
        range, windows, node.level(), outcome.bound(), outcome.seeds(), optimum.bindingCuts());
  }
}
