package sdpl.analysis.transform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.DerivativeTable;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.ReverseSweep;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.primitive.Trait;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;

/**
 * R on a block: its lines going forward, and then their adjoints going back. To the clauses for a
 * trace it adds two. The reverse of a conditional is the conditional of the reverses, under the
 * same guard. That of a call is a call of the function's companion.
 */
final class BlockReversal extends ReverseSweep {
  /** An element of a longer vector goes back by {@code index_r}, and not as a tuple of zeros. */
  private static final int MOST_ZEROS = 8;

  private final Flattening out;
  private final Companions all;

  /**
   * For a line, the result of its reverse, if that has the same domain. Where that is kept, the
   * line is needed only for its value.
   */
  private final Map<Line, Term> standIns = new HashMap<>();

  private BlockReversal(Flattening out, Set<Term.Var> active) {
    super(out, active);
    this.out = out;
    this.all = out.all;
  }

  /** Adds the lines of W.R_x(x. body), and gives its value. */
  static Term of(Block body, Term x, Term seed, Flattening around) {
    BlockReversal reversal = new BlockReversal(around.inner(), new HashSet<>(Terms.variables(x)));
    reversal.sweep(body, seed);
    Block block = reversal.finish(reversal.adjoint(x));
    block.lines().forEach(around::add);
    return block.result();
  }

  /** The lines going forward come first, since the adjoints use their values. */
  @Override
  protected void sweep(Block block, Term seed) {
    block.lines().forEach(out::add);
    super.sweep(block, seed);
  }

  @Override
  protected void passBack(Line line, Term adjoint) {
    if (!line.branches.isEmpty()) {
      conditional(line, adjoint);
    } else if (line.bound instanceof Term.App app) {
      call(line, app, adjoint);
    } else {
      super.passBack(line, adjoint);
    }
  }

  @Override
  protected Term reverse(Line line, Term.Op op, Term adjoint) {
    Term written = writtenOut(op, line.pattern, adjoint);
    Term value = out.derived(written);
    if (written instanceof Term.If
        || (written instanceof Term.Op same && same.symbol.equals(op.symbol.reverse()))) {
      standIns.put(line, value);
    }
    return value;
  }

  @Override
  protected void settled(Term.Var variable, Term adjoint) {
    if (adjoint instanceof Term.Var sum && !active.contains(sum)) {
      all.adjointOf.putIfAbsent(sum, variable);
    }
  }

  /**
   * W.R(if B then M else N) = if B then W.R(M) else W.R(N), for all the variables that either
   * reaches.
   */
  private void conditional(Line line, Term adjoint) {
    List<BlockReversal> branches = new ArrayList<>();
    for (Block branch : line.branches) {
      BlockReversal reversal = new BlockReversal(out.inner(), active);
      reversal.sweep(branch, adjoint);
      branches.add(reversal);
    }
    List<Term.Var> reached =
        line.uses.stream()
            .filter(x -> branches.stream().anyMatch(branch -> branch.isReached(x)))
            .sorted(Companions.OLDEST_FIRST)
            .toList();
    if (!reached.isEmpty()) {
      Term variables = Terms.tuple(reached);
      Term pattern = Terms.tuple(reached.stream().map(x -> all.fresh(x.type)).toList());
      out.add(
          new Line(
              pattern,
              line.bound,
              branches.stream().map(branch -> branch.finish(branch.adjoint(variables))).toList(),
              true));
      standIns.put(line, pattern);
      distribute(pattern, variables);
    }
  }

  /** W.R(f(V)) = f_rev(V, W). */
  private void call(Line line, Term.App app, Term adjoint) {
    Companions.Companion f = all.called(app);
    Term.Var result = all.fresh(app.argument.type);
    out.add(
        new Line(
            result,
            new Term.App(
                all.reverseOf(f).key, new Term.Pair(app.argument, adjoint), result.type, null),
            List.of(),
            true));
    // A companion has no bound on its calls, so whoever enters it must call the function itself
    // too.
    if (f.signature.bound().isEmpty()
        || f.reversals > 0
        || (out.owner != null && out.owner.reversals > 0 && out.owner.origin == f)) {
      standIns.put(line, result);
    }
    distribute(result, app.argument);
  }

  private Term writtenOut(Term.Op op, Term z, Term w) {

    OptionalInt index = Line.elementTaken(op);
    Type vector = index.isEmpty() ? Type.UNIT : SimplifyingBuilder.part(true, op.argument).type;
    if (index.isPresent() && vector.length().orElseThrow() <= MOST_ZEROS) {
      return new Term.Pair(
          Terms.tuple(
              IntStream.range(0, vector.length().orElseThrow())
                  .mapToObj(i -> i == index.getAsInt() ? w : Abbreviations.zero(w.type))
                  .toList()),
          Term.Constant.of(0));
    }
    if (op.symbol.is(Scalar.TANH)) {
      // Far out, 1 - z^2 would lose its digits, and cosh(x) would overflow.
      Term twice = SimplifyingBuilder.mul(Term.Constant.of(2), op.argument);
      return SimplifyingBuilder.mul(
          SimplifyingBuilder.mul(
              SimplifyingBuilder.mul(Term.Constant.of(4), w),
              SimplifyingBuilder.unary(Scalar.SIGMOID, twice)),
          SimplifyingBuilder.unary(Scalar.SIGMOID, SimplifyingBuilder.neg(twice)));
    }
    // A comparison has the domain of a kink only while both are partial.
    return op.symbol.primitive().has(Trait.KINK) && !all.totality.equals(Totality.PARTIAL)
        ? op.reverseAt(op.argument, w)
        : DerivativeTable.of(op, z, w);
  }

  /**
   * Drops the lines that nothing needs. Evaluation is strict, so one that could be undefined stays,
   * unless another has its domain.
   */
  private Block finish(Term result) {
    Set<Term.Var> needed = new HashSet<>(Terms.variables(result));
    Set<Term> divisors = new HashSet<>();
    Deque<Line> kept = new ArrayDeque<>();
    for (int i = out.lines().size() - 1; i >= 0; i--) {
      Line line = out.lines().get(i);
      Term divisor =
          line.bound instanceof Term.Op op && op.symbol.is(Scalar.DIV) && op.type.reals() > 0
              ? SimplifyingBuilder.part(false, op.argument)
              : null;
      boolean isCovered =
          divisors.contains(divisor)
              || Terms.variables(standIns.getOrDefault(line, Term.Constant.UNIT)).stream()
                  .anyMatch(needed::contains);
      if (Terms.variables(line.pattern).stream().anyMatch(needed::contains)
          || (line.isPartial() && !line.isDerived && !isCovered)) {
        kept.push(line.isDerived ? new Line(line.pattern, line.bound, line.branches, false) : line);
        needed.addAll(line.uses);
        Optional.ofNullable(divisor).ifPresent(divisors::add);
      }
    }
    return new Block(List.copyOf(kept), result);
  }
}
