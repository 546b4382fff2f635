package dev.reslot.kit.mapping;

import dev.reslot.core.plan.Recovery;
import dev.reslot.core.plan.Swap;
import dev.reslot.core.plan.SwapPlan;
import dev.reslot.v1.FractionalSwap;
import java.util.List;

/** Reads swaps from messages, as they are: {@link SwapPlan#given} validates those of users. */
public final class PlanReader {
  private PlanReader() {}

  public static Recovery recovery(List<dev.reslot.v1.Swap> swaps, boolean optimal) {
    return new Recovery(
        swaps.stream().map(s -> swap(s.getFirstPosition(), s.getSecondPosition())).toList(),
        optimal);
  }

  public static List<SwapPlan.Part> parts(List<FractionalSwap> swapPlan) {
    return swapPlan.stream()
        .map(
            s ->
                new SwapPlan.Part(
                    swap(s.getFirstPosition(), s.getSecondPosition()), s.getFraction()))
        .toList();
  }

  private static Swap swap(int firstPosition, int secondPosition) {
    return new Swap(firstPosition - 1, secondPosition - 1);
  }
}
