package dev.reslot.adversary.maxmin;

import dev.reslot.core.uncertainty.Polyhedron.Charges;

/**
 * What every max-min algorithm gives.
 *
 * @param durations a scenario of the set, by job
 * @param charges the dual solution, on the set's rows
 */
record PricedScenario(double[] durations, Charges charges) {}
