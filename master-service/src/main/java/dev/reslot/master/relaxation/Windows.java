package dev.reslot.master.relaxation;

import dev.reslot.core.plan.Schedule;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The positions that branching has left to each job, as a chain of decisions. Immutable. */
final class Windows {
  static final Windows ALL = new Windows(null, 0, 0, Integer.MAX_VALUE);

  private final @Nullable Windows parent;
  private final int job;
  private final int first;
  private final int last;

  private Windows(@Nullable Windows parent, int job, int first, int last) {
    this.parent = parent;
    this.job = job;
    this.first = first;
    this.last = last;
  }

  /** The two cases of a job being at or before a position, and after it. */
  Windows[] split(int splitJob, int position) {
    return new Windows[] {
      new Windows(this, splitJob, 0, position),
      new Windows(this, splitJob, position + 1, Integer.MAX_VALUE)
    };
  }

  /** The first and last position of each job, both included. */
  record Limits(int[] first, int[] last) {
    boolean allow(int job, int position) {
      return first[job] <= position && position <= last[job];
    }

    /** Some schedule within the limits, if there is one: the most urgent job first. */
    Optional<Schedule> anySchedule() {
      int n = first.length;
      int[] jobs = new int[n];
      boolean[] placed = new boolean[n];
      for (int position = 0; position < n; position++) {
        int urgent = -1;
        for (int job = 0; job < n; job++) {
          if (!placed[job] && allow(job, position) && (urgent < 0 || last[job] < last[urgent])) {
            urgent = job;
          }
        }
        if (urgent < 0) {
          return Optional.empty();
        }
        placed[urgent] = true;
        jobs[position] = urgent;
      }
      return Optional.of(Schedule.of(jobs));
    }
  }

  Limits limits(int jobCount, int positionCount) {
    var limits = new Limits(new int[jobCount], new int[jobCount]);
    Arrays.fill(limits.last, positionCount - 1);
    for (Windows step = this; step != null; step = step.parent) {
      limits.first[step.job] = Math.max(limits.first[step.job], step.first);
      limits.last[step.job] = Math.min(limits.last[step.job], step.last);
    }
    return limits;
  }
}
