package dev.reslot.master.relaxation;

/**
 * Multipliers on every row that ties jobs together; the arrays are by block. Under them each job
 * picks its placement alone, and {@link LagrangianBound} turns any values into a true bound.
 *
 * @param seat paid to a job for taking a place in the block
 * @param ownWeight paid for each unit of own weight above the block's mean
 * @param priceShare paid for the share of the price's range
 * @param loss charged for each unit of weight that swaps take from the job
 * @param gain paid for each unit of weight that swaps give it
 * @param spread charged on every effective weight
 * @param reach the same plus the block's {@link ReachCut}s, which is what its jobs pay
 * @param swapEnd charged for a swap that starts or ends in the block, 0 or more
 * @param swap charged for any swap, 0 or more
 */
record BlockPrices(
    double[] seat,
    double[] ownWeight,
    double[] priceShare,
    double[] loss,
    double[] gain,
    SpreadCharge spread,
    SpreadCharge[] reach,
    double[] swapEnd,
    double swap) {

  /** What a swap between two blocks earns beyond its charge. */
  double swapProfit(int earlier, int later, PositionBlocks blocks) {
    return blocks.distance(earlier, later) * (loss[earlier] - gain[later])
        + cutCharge(earlier, blocks.lightest()[later])
        + cutCharge(later, blocks.heaviest()[earlier])
        - swapEnd[earlier]
        - swapEnd[later]
        - swap;
  }

  private double cutCharge(int block, double weight) {
    return reach[block] == spread ? 0 : reach[block].at(weight) - spread.at(weight);
  }
}
