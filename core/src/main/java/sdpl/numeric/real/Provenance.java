package sdpl.numeric.real;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;

/**
 * What a top-level value means over the reals. Its doubles are rounded: after {@code let h = 1 / 3}
 * the machine has 0.333…, and the meaning is still a third.
 */
public sealed interface Provenance extends Term.Constant.Origin {
  /** A value from a long run is data, and means its decimals. */
  Provenance DATA = new Data();

  /** Whether a derivative was taken on the way to it. */
  boolean differentiates();

  /** See {@link #DATA}. */
  record Data() implements Provenance {
    @Override
    public boolean differentiates() {
      return false;
    }
  }

  /** A value from a short run means some of the reals of that run, from an offset on. */
  record Computed(Run run, int offset) implements Provenance {
    @Override
    public boolean differentiates() {
      return run.differentiates;
    }
  }

  /** In a long chain of definitions, enclosures take the place of all the runs so far. */
  record Enclosed(List<BigReal> reals, boolean differentiates) implements Provenance {}

  /** One evaluation, which a pattern may share among several names. */
  final class Run {
    public final Program program;
    public final Totality totality;
    public final boolean differentiates;

    /** The size of the work, and the length of the chain, with the runs that it uses. */
    public final long cost;

    public final int depth;

    /** Its meaning in intervals, once that is known. A plot asks for it thousands of times. */
    @Nullable List<Interval> intervals;

    /** Its meaning at a high precision, for where intervals of doubles grow too wide. */
    private Function<Run, Optional<List<BigReal>>> precisely;

    /** It is worked out at most once. */
    Optional<List<BigReal>> precisely() {
      Optional<List<BigReal>> meaning = precisely.apply(this);
      precisely = run -> meaning;
      return meaning;
    }

    public Run(
        Program program,
        Totality totality,
        long steps,
        Function<Run, Optional<List<BigReal>>> precisely) {
      this.precisely = precisely;
      this.program = program;
      this.totality = totality;
      List<Run> used =
          usedBy(program)
              .flatMap(
                  each ->
                      each instanceof Computed computed ? Stream.of(computed.run) : Stream.empty())
              .distinct()
              .toList();
      this.differentiates = Provenance.differentiates(program);
      this.cost = steps + used.stream().mapToLong(run -> run.cost).sum();
      this.depth = 1 + used.stream().mapToInt(run -> run.depth).max().orElse(0);
    }
  }

  /** Whether a program takes a derivative, or uses a value that came from one. */
  static boolean differentiates(Program program) {
    return Terms.any(
        program.whole(),
        part ->
            part instanceof Term.Rd
                || (part instanceof Term.Op op && op.symbol.reversals() > 0)
                || (part instanceof Term.Constant value
                    && value.origin instanceof Provenance origin
                    && origin.differentiates()));
  }

  /** The names of the values from long runs that a program rests on. */
  static List<String> dataIn(Program program) {
    Set<String> names = new LinkedHashSet<>();
    Set<Run> seen = new HashSet<>();
    Deque<Program> pending = new ArrayDeque<>(List.of(program));
    while (!pending.isEmpty()) {
      for (Term.Constant value : pending.pop().valuesUsed()) {
        if (value.origin instanceof Data) {
          names.add(requireNonNull(value.name));
        } else if (value.origin instanceof Computed computed && seen.add(computed.run)) {
          pending.add(computed.run.program);
        }
      }
    }
    return List.copyOf(names);
  }

  private static Stream<Provenance> usedBy(Program program) {
    return program.valuesUsed().stream()
        .flatMap(
            value ->
                value.origin instanceof Provenance origin ? Stream.of(origin) : Stream.empty());
  }
}
