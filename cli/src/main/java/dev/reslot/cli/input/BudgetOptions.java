package dev.reslot.cli.input;

import dev.reslot.v1.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --gamma} and {@code --swaps}. */
public final class BudgetOptions implements ProblemInput.Budget {
  @Option(
      names = "--gamma",
      paramLabel = "G",
      converter = Converters.NonNegative.class,
      description = "How many jobs' worth of full delay to guard against. A table needs it.")
  @Nullable Double gamma;

  @Option(
      names = "--swaps",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "How many pairs of jobs may trade places. Default for a table: 1.")
  @Nullable Integer swaps;

  @Override
  public boolean setsGamma() {
    return gamma != null;
  }

  @Override
  public void override(Problem.Builder problem) {
    if (gamma != null) {
      problem.getUncertaintyBuilder().setGamma(gamma);
    }
    if (swaps != null) {
      problem.setMaxSwaps(swaps);
    }
  }
}
