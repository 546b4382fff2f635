package dev.reslot.core.uncertainty;

/**
 * The scenario that costs most under some weights.
 *
 * @param bound no scenario costs more, even if the search was stopped
 * @param durations a scenario of the set, by job; it reaches the bound unless it was stopped
 * @param prices what the set's rows charge for each job's whole span of delay
 */
public record CostliestScenario(double bound, double[] durations, double[] prices) {}
