package dev.reslot.cli.call;

/**
 * Limits the calls under way to what the server takes: a refusal lowers the limit to the number
 * that were not refused, and answers slowly raise it again.
 */
final class Throttle {
  private double limit = Double.POSITIVE_INFINITY;
  private int running;

  synchronized void enter() throws InterruptedException {
    while (running + 1 > limit) {
      wait();
    }
    running++;
  }

  synchronized void leave(boolean refused) {
    running--;
    limit = refused ? Math.max(1, running) : limit + 1 / limit;
    notifyAll();
  }
}
