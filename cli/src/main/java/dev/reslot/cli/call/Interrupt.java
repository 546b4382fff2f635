package dev.reslot.cli.call;

import io.grpc.Context;

/**
 * Turns Ctrl-C and SIGTERM into the cancellation of the current gRPC {@link Context}, and holds the
 * process until the command has printed what it has.
 */
public final class Interrupt implements AutoCloseable {
  private static final long GRACE_MILLIS = 10_000;

  private static volatile boolean shuttingDown;

  private final Context.CancellableContext context = Context.current().withCancellation();
  private final Context outer = context.attach();
  private final Thread hook = new Thread(this::cancelAndHold, "reslot-interrupt");

  private Interrupt() {}

  /** Covers the calls of this thread until it is closed. */
  public static Interrupt listen() {
    var interrupt = new Interrupt();
    Runtime.getRuntime().addShutdownHook(interrupt.hook);
    return interrupt;
  }

  /**
   * Ends the process. After a signal, {@link System#exit} would wait for the hook that holds it.
   */
  public static void exit(int exitCode) {
    if (shuttingDown) {
      Runtime.getRuntime().halt(exitCode);
    }
    System.exit(exitCode);
  }

  private void cancelAndHold() {
    shuttingDown = true;
    context.cancel(null);
    try {
      Thread.sleep(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    context.detachAndCancel(outer, null);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      shuttingDown = true;
    }
  }
}
