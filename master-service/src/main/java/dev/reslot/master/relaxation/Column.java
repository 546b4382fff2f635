package dev.reslot.master.relaxation;

/** A column of the {@link PlacementLp}. */
sealed interface Column {
  /** Jobs of a class in a block, at one corner of its {@link Placements}. */
  record Placement(int job, int block, int corner) implements Column {}

  /** Swaps between a block and the same or a later one. */
  record Exchange(int earlier, int later) implements Column {}
}
