package dev.reslot.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class SwapPlanTest {
  @RepeatedTest(50)
  void halfAsManySwapsAsJobsReachAnySortedMixOfOrders(RepetitionInfo seed) {
    var random = new Random(seed.getCurrentRepetition());
    int n = 2 + random.nextInt(30);
    double[] weights = falling(random.ints(n, 0, 20).asDoubleStream().toArray());
    double[] mix = new double[n];
    for (int order = 0; order < 4; order++) {
      double[] shuffled = Schedule.byRising(random.doubles(n).toArray()).byJob(weights);
      Arrays.setAll(mix, job -> mix[job] + shuffled[job] / 4);
    }
    double[] target = falling(mix);

    assertThat(SwapPlan.toward(target, weights, n / 2).effectiveWeights(weights))
        .containsExactly(target, within(1e-9));
  }

  @Test
  void partsThatOvershootAreShrunkToFit() {
    List<SwapPlan.Part> parts =
        List.of(part(0, 1, 1), part(0, 2, 1), part(3, 4, 1), part(1, 4, -1e-12));
    assertThat(SwapPlan.fitted(parts, 5, 2).parts())
        .containsExactly(part(0, 1, 0.5), part(0, 2, 0.5), part(3, 4, 1));
    assertThat(SwapPlan.fitted(parts, 5, 1).parts())
        .containsExactly(part(0, 1, 0.25), part(0, 2, 0.25), part(3, 4, 0.5));
    assertThat(SwapPlan.fitted(parts, 5, 0).parts()).isEmpty();
  }

  private static SwapPlan.Part part(int first, int second, double fraction) {
    return new SwapPlan.Part(new Swap(first, second), fraction);
  }

  private static double[] falling(double[] values) {
    double[] rising = Arrays.stream(values).sorted().toArray();
    return IntStream.range(0, rising.length)
        .mapToDouble(k -> rising[rising.length - 1 - k])
        .toArray();
  }
}
