package dev.reslot.kit.mapping;

import dev.reslot.core.control.InvalidInputException;
import dev.reslot.core.control.Stop;
import dev.reslot.core.problem.Limits;
import dev.reslot.core.problem.Require;
import java.time.Duration;

/** Durations and time limits. */
public final class Durations {
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);
  private static final int NANOS_PER_SECOND = 1_000_000_000;

  private Durations() {}

  /** Validates the time limit at {@code field}, or gives the default if there is none. */
  public static Duration timeLimit(
      boolean present, com.google.protobuf.Duration given, String field) {
    if (!present) {
      return DEFAULT_TIME_LIMIT;
    }
    long seconds = given.getSeconds();
    int nanos = given.getNanos();
    if (Math.abs((long) nanos) >= NANOS_PER_SECOND || Long.signum(seconds) * nanos < 0) {
      throw new InvalidInputException(
          field,
          "the time limit is malformed: its nanos must be under a second, with the sign of its"
              + " seconds.");
    }
    double total = seconds + nanos / (double) NANOS_PER_SECOND;
    long most = Limits.TIME_LIMIT.toSeconds();
    if (total <= 0 || total > most) {
      String rule = total <= 0 ? "be above 0" : "be within the limit of " + most;
      throw Require.broken(total, field, "the time limit in seconds", rule);
    }
    return Duration.ofSeconds(seconds, nanos);
  }

  /** The valid time limit nearest to what a stop leaves. */
  public static com.google.protobuf.Duration timeLeft(Stop stop) {
    long nanos = Math.min(stop.remaining().toNanos(), Limits.TIME_LIMIT.toNanos());
    return toMessage(Duration.ofNanos(Math.max(1, nanos)));
  }

  public static com.google.protobuf.Duration toMessage(Duration duration) {
    return com.google.protobuf.Duration.newBuilder()
        .setSeconds(duration.getSeconds())
        .setNanos(duration.getNano())
        .build();
  }
}
