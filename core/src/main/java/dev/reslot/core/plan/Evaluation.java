package dev.reslot.core.plan;

import org.jspecify.annotations.Nullable;

/**
 * The adversary's verdict on a schedule.
 *
 * @param objective the guarantee that {@code swapPlan} proves, first-stage cost included
 * @param exact whether {@code durations} reach the objective
 * @param durations the worst scenario found, by job
 * @param recovery the swaps for that scenario; null if the objective was not below the cutoff
 */
public record Evaluation(
    Schedule schedule,
    double objective,
    boolean exact,
    SwapPlan swapPlan,
    double[] durations,
    @Nullable Recovery recovery) {}
