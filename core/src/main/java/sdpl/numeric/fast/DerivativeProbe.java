package sdpl.numeric.fast;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/**
 * A probe that attends to one outermost differentiation of a run, and ends the run there. For an
 * {@code fd}, the point and the body are those that the user wrote, inside its expansion.
 */
public abstract class DerivativeProbe implements Probe {
  private static final class Finished extends RuntimeException {
    Finished() {
      super(null, null, false, false);
    }
  }

  private final int wanted;
  private int count;
  private Term.@Nullable Rd written;
  private int writtenDepth;

  /** Counts the outermost differentiations from 0. */
  protected DerivativeProbe(int wanted) {
    this.wanted = wanted;
  }

  /** The number of the differentiation whose result is the program's own, if there is one. */
  public static OptionalInt numberOfResult(Supplier<FastMachine> machines) {
    final class Counter implements Probe {
      final FastMachine machine = machines.get();
      int marked = -1;
      int count;
      Value last = Value.UNIT;

      @Override
      public Value closed(Term.Rd rd, int depth, Value derivative) {
        if (depth > 0) {
          return derivative;
        }
        last = count++ == marked ? machine.tape().open(derivative).variable() : derivative;
        return last;
      }

      boolean endsWithTheLast() {
        Value result = machine.run(this);
        return count > 0
            && Values.typeOf(result).equals(Values.typeOf(last))
            && Values.reals(result).equals(Values.reals(last));
      }
    }
    Counter plain = new Counter();
    if (!plain.endsWithTheLast()) {
      return OptionalInt.empty();
    }
    // Equal numbers could be chance. So a second run gives the derivative nodes, to be known by.
    Counter marking = new Counter();
    marking.marked = plain.count - 1;
    return marking.endsWithTheLast() ? OptionalInt.of(marking.marked) : OptionalInt.empty();
  }

  /** The differentiation begins. Returns the point to take it at. */
  protected abstract Value begin(Term.Rd rd, Value point);

  /** Its body has a result. */
  protected void bodyGave(Value result, Value seed) {}

  /** The outer half of an {@code fd} has this direction as its seed. */
  protected void direction(Value direction) {}

  /** It has its derivative. */
  protected void end(Value derivative) {}

  /** Whether the run can end once the body has its result, without the sweep back. */
  protected boolean needsOnlyTheBody() {
    return false;
  }

  public final void watch(FastMachine machine) {
    try {
      machine.run(this);
    } catch (Finished finished) {
      // The rest of the program does not matter.
    }
  }

  @Override
  public final Value opening(Term.Rd rd, int depth, Value point) {
    if (depth == 0 && count++ == wanted) {
      writtenDepth = rd.kind == Term.Rd.Kind.FORWARD ? 1 : 0;
      written = rd.asWritten();
    }
    return rd == written && depth == writtenDepth ? begin(rd, point) : point;
  }

  @Override
  public final void traced(Term.Rd rd, int depth, Value result, Value seed) {
    if (rd == written && depth == writtenDepth) {
      bodyGave(result, seed);
      if (needsOnlyTheBody()) {
        throw new Finished();
      }
    } else if (written != null && depth == 0) {
      direction(seed);
    }
  }

  @Override
  public final Value closed(Term.Rd rd, int depth, Value derivative) {
    if (written != null && depth == 0) {
      end(derivative);
      throw new Finished();
    }
    return derivative;
  }
}
