package dev.reslot.master.relaxation;

import dev.reslot.master.search.PriceRange;

/**
 * The ways to place one job in one block that an optimum can need.
 *
 * <p>A placement fixes three numbers: the weight of the job's own position, its effective weight W
 * after swaps, and where in its range the budget's price π lies. It costs {@code nominal W + max(0,
 * maxDelay W - π)}. That, and every charge on it, is linear between the planes "W is the own
 * weight" and "maxDelay W = π", so only the corners that those cut from the box of the three
 * numbers matter. Corners keep their numbers from range to range; one that falls outside the box is
 * pulled in.
 *
 * <p>One object is loaded again and again, to spare the collector. Not thread-safe.
 */
final class Placements {
  static final int MOST = 24;

  private final PositionBlocks blocks;
  private final PriceRange range;
  private final boolean swapsAllowed;
  private final double nominalCostWeight;
  private final double heaviest;
  private final double lightest;

  private final double[] own = new double[MOST];
  private final double[] effective = new double[MOST];
  private final double[] priceShare = new double[MOST];
  private int count;
  private double nominal;
  private double maxDelay;

  Placements(Grid grid, PriceRange range) {
    this.blocks = grid.blocks();
    this.range = range;
    swapsAllowed = grid.problem().maxSwaps() > 0;
    nominalCostWeight = grid.problem().nominalCostWeight();
    heaviest = blocks.heaviest()[0];
    lightest = blocks.lightest()[blocks.count() - 1];
  }

  /** How many of a block's first corners need no swap, and suffice for any schedule and price. */
  int plainCorners(int block) {
    return blocks.heaviest()[block] > blocks.lightest()[block] ? 4 : 2;
  }

  /** Lists the corners for a job in a block. */
  void load(double jobNominal, double jobMaxDelay, int block) {
    nominal = jobNominal;
    maxDelay = jobMaxDelay;
    count = 0;
    double top = blocks.heaviest()[block];
    double bottom = blocks.lightest()[block];
    double lowKink = maxDelay == 0 ? heaviest : range.low() / maxDelay;
    double highKink = maxDelay == 0 ? heaviest : range.high() / maxDelay;
    addAtBothEnds(top, top);
    if (top > bottom) {
      addAtBothEnds(bottom, bottom);
      add(clamp(lowKink, bottom, top), clamp(lowKink, bottom, top), 0);
      add(clamp(highKink, bottom, top), clamp(highKink, bottom, top), 1);
      addOthers(bottom, lowKink, highKink);
    }
    addOthers(top, lowKink, highKink);
  }

  private void addOthers(double ownWeight, double lowKink, double highKink) {
    addAtKink(ownWeight, ownWeight);
    if (swapsAllowed) {
      add(ownWeight, clamp(lowKink, lightest, heaviest), 0);
      add(ownWeight, clamp(highKink, lightest, heaviest), 1);
      addAtBothEnds(ownWeight, lightest);
      addAtBothEnds(ownWeight, heaviest);
      addAtKink(ownWeight, lightest);
      addAtKink(ownWeight, heaviest);
    }
  }

  private void addAtBothEnds(double ownWeight, double effectiveWeight) {
    add(ownWeight, effectiveWeight, 0);
    add(ownWeight, effectiveWeight, 1);
  }

  private void addAtKink(double ownWeight, double effectiveWeight) {
    add(ownWeight, effectiveWeight, range.shareAt(maxDelay * effectiveWeight));
  }

  private void add(double ownWeight, double effectiveWeight, double share) {
    own[count] = ownWeight;
    effective[count] = effectiveWeight;
    priceShare[count++] = share;
  }

  private static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  int count() {
    return count;
  }

  double ownWeight(int corner) {
    return own[corner];
  }

  /** The weight that swaps add; negative if they take some away. */
  double gain(int corner) {
    return effective[corner] - own[corner];
  }

  /** Where in its range the price lies, from 0 to 1. */
  double priceShare(int corner) {
    return priceShare[corner];
  }

  double cost(int corner) {
    return costAt(corner, range.at(priceShare[corner]));
  }

  /** What the corner's weights would cost at another price. */
  double costAt(int corner, double price) {
    double harm = maxDelay * effective[corner] - price;
    return nominal * (effective[corner] + nominalCostWeight * own[corner]) + (harm > 0 ? harm : 0);
  }
}
