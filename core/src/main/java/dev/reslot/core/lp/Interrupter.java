package dev.reslot.core.lp;

import com.google.ortools.linearsolver.MPSolver;
import dev.reslot.core.control.Stop;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Interrupts one native solve once its stop is due. It does so again and again, because OR-Tools
 * loses an interrupt that arrives before the solve has started.
 */
final class Interrupter implements AutoCloseable {
  private static final long POLL_MILLIS = 20;
  private static final ScheduledThreadPoolExecutor CLOCK = newClock();

  private final ScheduledFuture<?> polling;
  private boolean closed;

  Interrupter(MPSolver solver, Stop stop) {
    polling =
        CLOCK.scheduleWithFixedDelay(
            () -> poll(solver, stop), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static ScheduledThreadPoolExecutor newClock() {
    var clock =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              var thread = new Thread(task, "solver-interrupter");
              thread.setDaemon(true);
              return thread;
            });
    clock.setRemoveOnCancelPolicy(true);
    return clock;
  }

  private synchronized void poll(MPSolver solver, Stop stop) {
    if (!closed && stop.isDue()) {
      solver.interruptSolve();
    }
  }

  /** Once this returns the solver is left alone, and may be deleted. */
  @Override
  public synchronized void close() {
    closed = true;
    polling.cancel(false);
  }
}
