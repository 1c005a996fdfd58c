package sdpl.run.truth;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Watch;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Provenance;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Denotation;

/** Decides what the value of a run is to mean, once it has a name. */
public final class Origins {
  /**
   * A longer chain of definitions gives way to enclosures, so that it takes no more time or memory.
   */
  private static final int LONGEST_CHAIN = 40;

  private static final long MOST_STEPS_IN_A_CHAIN = 200_000;
  private static final int BITS = 2048;
  private static final long STEPS_TO_ENCLOSE = 30_000_000;

  /** The origin of some of the reals of the value. There is none if those mean their decimals. */
  public interface Parts {
    @Nullable Provenance of(int offset, int count);
  }

  public static final Parts WRITTEN = (offset, count) -> null;

  private Origins() {}

  public static Parts of(Program program, RunLength length, Totality totality, Watch watch) {
    if (program.term().isValue() && program.valuesUsed().isEmpty()) {
      return WRITTEN;
    }
    if (!length.isShort(program)) {
      return (offset, count) -> Provenance.DATA;
    }
    Provenance.Run run =
        new Provenance.Run(program, totality, length.steps(), whole -> enclosures(whole, watch));
    if (run.depth == 1
        || (run.depth <= LONGEST_CHAIN
            && run.cost <= Math.max(MOST_STEPS_IN_A_CHAIN, 2 * length.steps()))) {
      return (offset, count) -> new Provenance.Computed(run, offset);
    }
    Optional<List<BigReal>> reals =
        Provenance.dataIn(program).isEmpty() ? enclosures(run, watch) : Optional.empty();
    boolean differentiates = run.differentiates;
    return (offset, count) ->
        reals
            .<Provenance>map(
                all ->
                    new Provenance.Enclosed(
                        List.copyOf(all.subList(offset, offset + count)), differentiates))
            .orElse(Provenance.DATA);
  }

  private static Optional<List<BigReal>> enclosures(Provenance.Run run, Watch watch) {
    Budget budget = new Budget(STEPS_TO_ENCLOSE, watch);
    int bits = run.cost > 10_000 ? BITS / 8 : BITS;
    try {
      return Optional.of(
          watch
              .host()
              .onDeepStack(
                  () ->
                      new Denotation<>(new BigArithmetic(bits, budget), run.totality, budget)
                          .of(run.program)));
    } catch (Unsure | Failure none) {
      watch.check();
      return Optional.empty();
    }
  }
}
