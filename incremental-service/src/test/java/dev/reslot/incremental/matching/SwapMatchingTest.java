package dev.reslot.incremental.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.reslot.core.control.Stop;
import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Sum;
import dev.reslot.core.plan.Recovery;
import dev.reslot.core.plan.Swap;
import dev.reslot.core.problem.JobIds;
import dev.reslot.core.problem.Positions;
import dev.reslot.core.problem.RecoveryProblem;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

/** Sizes beyond enumeration, where pricing skips blocks, against the LP with every column. */
class SwapMatchingTest {
  private static final int JOBS = 100;

  @RepeatedTest(12)
  void equalsThePlainLp(RepetitionInfo repetition) {
    int seed = repetition.getCurrentRepetition();
    var random = new Random(seed);
    double[] durations = new double[JOBS];
    int trend = seed % 3 - 1;
    Arrays.setAll(durations, k -> JOBS + trend * k + random.nextInt(seed % 2 == 0 ? 8 : 60));
    RecoveryProblem problem = problem(durations, 1 + random.nextInt(JOBS / 2));

    Recovery recovery = SwapMatching.recover(problem, Stop.onRequest());

    assertThat(recovery.optimal()).isTrue();
    assertThat(saving(problem, recovery)).isCloseTo(plainLp(problem), withinPercentage(1e-7));
  }

  @Test
  void withNoTimeItGivesValidSwapsAndSaysTheyAreUnproved() {
    RecoveryProblem problem = problem(new Random(1).doubles(JOBS).toArray(), 20);
    Recovery recovery = SwapMatching.recover(problem, Stop.onRequest().within(Duration.ZERO));
    assertThat(recovery.optimal()).isFalse();
    assertThat(saving(problem, recovery)).isPositive();
  }

  private static RecoveryProblem problem(double[] durations, int maxSwaps) {
    var ids = new JobIds(IntStream.range(0, JOBS).mapToObj(job -> "j" + job).toList(), "jobs");
    return new RecoveryProblem(
        ids, durations, Positions.of(JOBS, new double[0], null, ""), maxSwaps, 0);
  }

  private static double saving(RecoveryProblem problem, Recovery recovery) {
    assertThat(recovery.swaps()).hasSizeLessThanOrEqualTo(problem.maxSwaps());
    assertThat(recovery.swaps()).flatMap(Swap::first, Swap::second).doesNotHaveDuplicates();
    double[] p = problem.durations();
    return recovery.swaps().stream()
        .mapToDouble(swap -> (p[swap.first()] - p[swap.second()]) * (swap.second() - swap.first()))
        .sum();
  }

  private static double plainLp(RecoveryProblem problem) {
    try (Model model = Model.linear()) {
      for (int k = 0; k < JOBS; k++) {
        model.atMost(new Sum(), 1);
      }
      int cardinality = model.atMost(new Sum(), problem.maxSwaps());
      var saving = new Sum();
      for (int k = 0; k < JOBS; k++) {
        for (int l = k + 1; l < JOBS; l++) {
          int swap = model.variable(0, 1);
          IntStream.of(k, l, cardinality).forEach(row -> model.setCoefficient(row, swap, 1));
          saving.add((problem.durations()[k] - problem.durations()[l]) * (l - k), swap);
        }
      }
      model.maximize(saving);
      return model.solve(Stop.onRequest()).objective();
    }
  }
}
