package dev.reslot.core.plan;

/** Where and when a job runs. The job and the machine count from 0. */
public record TimetableEntry(int job, int machine, double start, double end) {}
