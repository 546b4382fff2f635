package dev.reslot.core.plan;

/**
 * The scenario whose best order costs most.
 *
 * @param value the cost of the shortest-first order under {@code durations}, a lower bound
 * @param durations the scenario, by job
 * @param dualWeights each job's mean position weight in the best random order
 * @param optimal whether no scenario has a larger value
 */
public record MaxMin(double value, double[] durations, double[] dualWeights, boolean optimal) {}
