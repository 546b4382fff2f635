package dev.reslot.adversary.maxmin;

/**
 * What every max-min algorithm gives.
 *
 * @param durations a scenario of the set, by job
 * @param prices what the set's rows charge for each job's whole span of delay
 */
record PricedScenario(double[] durations, double[] prices, boolean optimal) {}
