package dev.reslot.core.problem;

import java.util.OptionalDouble;

/** A job as it was given; {@link Problem} validates it. */
public record Job(String id, double nominal, OptionalDouble maxDelay) {
  public Job(String id, double nominal, double maxDelay) {
    this(id, nominal, OptionalDouble.of(maxDelay));
  }
}
