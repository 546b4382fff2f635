package dev.reslot.master.models;

import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Sum;

/**
 * The general model of Bold and Goerigk, appendix B.1. It fixes K whole recoveries z^k in advance,
 * and mixes them by μ:
 *
 * <pre>u_i = Σ_k Σ_i' Σ_j w_j · μ_k (z^k_ii' x_i'j)</pre>
 */
public final class GeneralFormulation extends Formulation {
  private final int candidates;

  public GeneralFormulation(int candidates) {
    this.candidates = candidates;
  }

  @Override
  Sum[] effectiveWeights(Blocks blocks) {
    int n = blocks.size();
    Model model = blocks.model();
    Sum[] weights = blocks.emptySums();
    var mix = new Sum();
    for (int k = 1; k <= candidates; k++) {
      int part = model.variable(0, Model.INFINITY, "mu_" + k);
      mix.add(1, part);
      var swaps = Assignment.swaps(model, n, blocks.maxSwaps(), "z" + k, true);
      for (int i = 0; i < n; i++) {
        for (int other = 0; other < n; other++) {
          for (int j = 0; j < n; j++) {
            int lands = blocks.wholeProduct(swaps.at(i, other), blocks.plan().at(other, j));
            weights[i].add(blocks.weights()[j], blocks.product(part, lands));
          }
        }
      }
    }
    model.equal(mix, 1);
    return weights;
  }

  @Override
  double size(int jobCount) {
    return 8.0 * candidates * Math.pow(jobCount, 3);
  }

  /** Weights have a fixed sum, so by Carathéodory's theorem n recoveries mix to any of them. */
  @Override
  public boolean isExact(int jobCount, int maxSwaps) {
    return maxSwaps == 0 || candidates >= jobCount;
  }
}
