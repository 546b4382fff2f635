package dev.reslot.master.models;

import dev.reslot.core.lp.Sum;

/**
 * The matching-based model of Bold and Goerigk, appendix B.2. Jobs i and j swap to the degree z_ij,
 * which moves weight from the earlier to the later:
 *
 * <pre>u_i = n + 1 - Σ_ℓ ℓ x_iℓ - Σ_j Σ_ℓ ℓ (z_ij x_jℓ - z_ij x_iℓ)</pre>
 */
public final class MatchingFormulation extends Formulation {
  @Override
  Sum[] effectiveWeights(Blocks blocks) {
    int n = blocks.size();
    var swaps = new FractionalMatching(blocks.model(), n, blocks.maxSwaps());
    double[] ranks = blocks.ranks();
    Sum[] weights = blocks.emptySums();
    for (int i = 0; i < n; i++) {
      weights[i].addConstant(blocks.weightOfPositionZero()).add(-1, blocks.plan().picked(i, ranks));
      for (int j = i + 1; j < n; j++) {
        var moved = new Sum();
        for (int l = 0; l < n; l++) {
          moved.add(ranks[l], blocks.product(swaps.at(i, j), blocks.plan().at(j, l)));
          moved.add(-ranks[l], blocks.product(swaps.at(i, j), blocks.plan().at(i, l)));
        }
        weights[i].add(-1, moved);
        weights[j].add(1, moved);
      }
    }
    return weights;
  }

  @Override
  double size(int jobCount) {
    return 4 * Math.pow(jobCount, 3);
  }
}
