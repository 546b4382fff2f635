package dev.reslot.master.models;

import dev.reslot.core.lp.Sum;

/**
 * The assignment-based model of Bold and Goerigk, appendix B.3. Job i takes the place of job j to
 * the degree y_ij:
 *
 * <pre>u_i = Σ_j ((n + 1) y_ij - Σ_ℓ ℓ · y_ij x_jℓ)</pre>
 */
public final class AssignmentFormulation extends Formulation {
  @Override
  Sum[] effectiveWeights(Blocks blocks) {
    int n = blocks.size();
    var swaps = Assignment.swaps(blocks.model(), n, blocks.maxSwaps(), "y", false);
    double[] ranks = blocks.ranks();
    Sum[] weights = blocks.emptySums();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        weights[i].add(blocks.weightOfPositionZero(), swaps.at(i, j));
        for (int l = 0; l < n; l++) {
          weights[i].add(-ranks[l], blocks.product(swaps.at(i, j), blocks.plan().at(j, l)));
        }
      }
    }
    return weights;
  }

  @Override
  double size(int jobCount) {
    return 4 * Math.pow(jobCount, 3);
  }
}
