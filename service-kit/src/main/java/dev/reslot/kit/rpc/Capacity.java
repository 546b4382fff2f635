package dev.reslot.kit.rpc;

/**
 * How many calls a service takes on at once.
 *
 * @param workers how many run
 * @param queue how many more may wait
 */
public record Capacity(int workers, int queue) {
  private static final long HEAP_PER_WORKER = 64L << 20;

  /** The default for a service whose calls each keep a core busy for long. */
  public static Capacity forLongCalls() {
    return perCore(1, 8);
  }

  /** The default for a service whose calls are mostly short, and must not wait behind the rest. */
  public static Capacity forShortCalls() {
    return perCore(4, 8);
  }

  private static Capacity perCore(int workersPerCore, int queuePerWorker) {
    Runtime runtime = Runtime.getRuntime();
    long affordable = runtime.maxMemory() / HEAP_PER_WORKER;
    long wanted = (long) workersPerCore * runtime.availableProcessors();
    int workers = (int) Math.max(2, Math.min(wanted, affordable));
    return new Capacity(workers, queuePerWorker * workers);
  }
}
