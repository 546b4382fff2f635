package dev.reslot.master.models;

import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Sum;
import java.util.Arrays;

/**
 * The position-space model. It matches positions rather than jobs, so the weight that a swap moves
 * is a constant and O(n²) variables suffice:
 *
 * <pre>
 * Σ_i down_ik = Σ_{l>k} (w_k - w_l) z_kl      down_ik ≤ (w_k - w_n) x_ik
 * Σ_i up_ik   = Σ_{j<k} (w_j - w_k) z_jk      up_ik   ≤ (w_1 - w_k) x_ik
 * u_i = Σ_k (w_k x_ik + up_ik - down_ik)
 * </pre>
 */
public final class PositionFormulation extends Formulation {
  @Override
  Sum[] effectiveWeights(Blocks blocks) {
    Sum[] weights = new Sum[blocks.size()];
    Arrays.setAll(weights, job -> blocks.plan().picked(job, blocks.weights()));
    if (blocks.maxSwaps() > 0) {
      var swaps = new FractionalMatching(blocks.model(), blocks.size(), blocks.maxSwaps());
      for (int k = 0; k < blocks.size(); k++) {
        blocks.checkStop();
        moveWeight(blocks, swaps, k, 0, k, weights);
        moveWeight(blocks, swaps, k, k + 1, blocks.size(), weights);
      }
    }
    return asMixOfOrders(blocks, weights);
  }

  /** Hands the weight that swaps with positions {@code [from, to)} move to the job at k. */
  private static void moveWeight(
      Blocks blocks, FractionalMatching swaps, int k, int from, int to, Sum[] weights) {
    double[] w = blocks.weights();
    var balance = new Sum();
    double reach = 0;
    for (int l = from; l < to; l++) {
      balance.add(-Math.abs(w[l] - w[k]), swaps.at(k, l));
      reach = Math.max(reach, Math.abs(w[l] - w[k]));
    }
    if (reach == 0) {
      return;
    }
    for (int job = 0; job < w.length; job++) {
      int moved = blocks.model().variable(0, Model.INFINITY);
      blocks.model().atMost(Sum.of(moved).add(-reach, blocks.plan().at(job, k)), 0);
      balance.add(1, moved);
      weights[job].add(from < k ? 1 : -1, moved);
    }
    blocks.model().equal(balance, 0);
  }

  /**
   * Gives each weight a variable, and makes them those of a random order. That holds anyway for a
   * whole plan, but lifts the relaxation to the max-min bound.
   */
  private static Sum[] asMixOfOrders(Blocks blocks, Sum[] weights) {
    Model model = blocks.model();
    Assignment mix =
        blocks.maxSwaps() > 0 ? Assignment.mixOfOrders(model, weights.length) : blocks.plan();
    Sum[] named = new Sum[weights.length];
    for (int job = 0; job < weights.length; job++) {
      named[job] = Sum.of(model.variable(0, Model.INFINITY, "u_" + (job + 1)));
      model.equal(weights[job].add(-1, named[job]), 0);
      if (blocks.maxSwaps() > 0) {
        model.equal(mix.picked(job, blocks.weights()).add(-1, named[job]), 0);
      }
    }
    return named;
  }

  @Override
  public Model newModel() {
    return Model.mixedIntegerByPlainBranching();
  }

  @Override
  double size(int jobCount) {
    return 7 * Math.pow(jobCount, 2);
  }
}
