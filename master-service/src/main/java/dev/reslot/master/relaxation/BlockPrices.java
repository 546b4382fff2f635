package dev.reslot.master.relaxation;

/**
 * Multipliers on every row that ties jobs together, each by block. Under them each job picks its
 * placement alone, and {@link LagrangianBound} turns any values into a true bound.
 *
 * @param seat for a place in the block
 * @param ownWeight for each unit of own weight above the block's mean
 * @param priceShare for the share of the price's range
 * @param cap what a job pays for each unit of weight that swaps take from it. It acts as the
 *     longest duration that the adversary can leave there without inviting a swap
 * @param floor what a job earns for each unit that swaps give it: the shortest such duration
 * @param swapEnd for a swap that starts or ends in the block, 0 or more
 * @param swap for any swap, 0 or more
 */
record BlockPrices(
    double[] seat,
    double[] ownWeight,
    double[] priceShare,
    double[] cap,
    double[] floor,
    double[] swapEnd,
    double swap) {

  /** The cost of a loaded corner, less what its block pays it. */
  double netCost(Placements placements, int corner, int block, PositionBlocks blocks) {
    double gain = placements.gain(corner);
    return placements.cost(corner)
        - seat[block]
        - ownWeight[block] * (placements.ownWeight(corner) - blocks.mean()[block])
        - priceShare[block] * placements.priceShare(corner)
        - gain * (gain > 0 ? floor[block] : cap[block]);
  }

  /** What a swap between two blocks earns beyond its charge. */
  double swapProfit(int earlier, int later, PositionBlocks blocks) {
    return blocks.distance(earlier, later) * (cap[earlier] - floor[later])
        - swapEnd[earlier]
        - swapEnd[later]
        - swap;
  }
}
