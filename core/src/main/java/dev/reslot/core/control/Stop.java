package dev.reslot.core.control;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells running work to wrap up. Work polls {@link #isDue}, then returns the best that it has.
 *
 * <p>Once due, a stop stays due, and so do those derived from it. Thread-safe.
 */
public final class Stop {
  /** Why work should end. */
  public enum Cause {
    TIME_LIMIT,
    DEADLINE,
    CANCELLED,
    SHUTDOWN
  }

  private static final Duration FOREVER = Duration.ofDays(3650);

  private final @Nullable Stop parent;
  private final boolean onlyCancellationIsInherited;
  private final long dueNanos;
  private final Cause causeWhenDue;
  private final AtomicReference<@Nullable Cause> requested = new AtomicReference<>();

  private Stop(@Nullable Stop parent, boolean overtime, Duration limit, Cause causeWhenDue) {
    this.parent = parent;
    this.onlyCancellationIsInherited = overtime;
    this.dueNanos = System.nanoTime() + min(limit, FOREVER).toNanos();
    this.causeWhenDue = causeWhenDue;
  }

  /** A stop that is due only once it is requested. */
  public static Stop onRequest() {
    return new Stop(null, false, FOREVER, Cause.TIME_LIMIT);
  }

  /** A stop that is due when this one is, or after a time limit. */
  public Stop within(Duration limit) {
    return within(limit, Cause.TIME_LIMIT);
  }

  /** A stop that is due when this one is, or with {@code cause} after {@code limit}. */
  public Stop within(Duration limit, Cause cause) {
    return new Stop(this, false, limit, cause);
  }

  /** A stop for finishing an answer: due {@code extra} after this one, or at once if cancelled. */
  public Stop withOvertime(Duration extra) {
    return new Stop(this, true, remaining().plus(extra), cause().orElse(Cause.TIME_LIMIT));
  }

  /** Makes this stop due now. The first cause stays, unless the caller is gone. */
  public void request(Cause cause) {
    requested.updateAndGet(first -> first == null || cause == Cause.CANCELLED ? cause : first);
  }

  public boolean isDue() {
    return cause().isPresent();
  }

  /** Why the stop is due, if it is. */
  public Optional<Cause> cause() {
    Cause own = requested.get();
    if (own != null) {
      return Optional.of(own);
    }
    Optional<Cause> inherited = parent == null ? Optional.empty() : parent.cause();
    if (inherited.isPresent()
        && (!onlyCancellationIsInherited || inherited.get() == Cause.CANCELLED)) {
      return inherited;
    }
    return System.nanoTime() - dueNanos >= 0 ? Optional.of(causeWhenDue) : Optional.empty();
  }

  /** The time until the stop is due by itself; zero once it is due. */
  public Duration remaining() {
    if (isDue()) {
      return Duration.ZERO;
    }
    Duration own = Duration.ofNanos(Math.max(0, dueNanos - System.nanoTime()));
    return parent == null || onlyCancellationIsInherited ? own : min(own, parent.remaining());
  }

  private static Duration min(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
