package dev.reslot.kit.rpc;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;

/** The threads that all services of a process share. They never keep the JVM alive. */
public final class Threads {
  /** Runs calls and sends their progress. Admission by {@link Workers} is what bounds it. */
  public static final ExecutorService POOL = Executors.newCachedThreadPool(named("reslot-%d"));

  /** For short, delayed tasks. */
  public static final ScheduledExecutorService CLOCK = newClock();

  private Threads() {}

  private static ScheduledExecutorService newClock() {
    var clock = new ScheduledThreadPoolExecutor(1, named("reslot-clock"));
    clock.setRemoveOnCancelPolicy(true);
    return clock;
  }

  private static ThreadFactory named(String format) {
    return new ThreadFactoryBuilder().setNameFormat(format).setDaemon(true).build();
  }
}
