package dev.reslot.core.control;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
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
  private final Duration overtime;
  private final AtomicLong dueNanos;
  private final Cause causeWhenDue;
  private final AtomicReference<@Nullable Cause> requested = new AtomicReference<>();

  private Stop(@Nullable Stop parent, Duration overtime, Duration limit, Cause causeWhenDue) {
    this.parent = parent;
    this.overtime = overtime;
    this.dueNanos = new AtomicLong(System.nanoTime() + min(limit, FOREVER).toNanos());
    this.causeWhenDue = causeWhenDue;
  }

  /** A stop that is due only once it is requested. */
  public static Stop onRequest() {
    return new Stop(null, Duration.ZERO, FOREVER, Cause.TIME_LIMIT);
  }

  /** A stop that is due when this one is, or after a time limit. */
  public Stop within(Duration limit) {
    return within(limit, Cause.TIME_LIMIT);
  }

  /** A stop that is due when this one is, or with {@code cause} after {@code limit}. */
  public Stop within(Duration limit, Cause cause) {
    return new Stop(this, Duration.ZERO, limit, cause);
  }

  /** A stop for finishing an answer: due {@code extra} after this one, or at once if cancelled. */
  public Stop withOvertime(Duration extra) {
    return new Stop(this, extra, remaining().plus(extra), Cause.TIME_LIMIT);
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
    long now = System.nanoTime();
    if (inherited.isPresent()) {
      if (overtime.isZero() || inherited.get() == Cause.CANCELLED) {
        return inherited;
      }
      // The parent may have been requested early, and then the overtime starts now.
      long end = now + overtime.toNanos();
      dueNanos.updateAndGet(due -> end - due < 0 ? end : due);
    }
    return now - dueNanos.get() >= 0
        ? Optional.of(inherited.orElse(causeWhenDue))
        : Optional.empty();
  }

  /** The time until the stop is due by itself; zero once it is due. */
  public Duration remaining() {
    if (isDue()) {
      return Duration.ZERO;
    }
    Duration own = Duration.ofNanos(Math.max(0, dueNanos.get() - System.nanoTime()));
    return parent == null || !overtime.isZero() ? own : min(own, parent.remaining());
  }

  private static Duration min(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
