package sdpl.analysis.transform;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.Line;
import sdpl.analysis.transform.Companions.Companion;
import sdpl.base.failure.Source;
import sdpl.base.limit.Budget;
import sdpl.language.parse.Syntax;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.run.interpreter.Interpreter;

/**
 * A program with no derivative left in it, ready to print. It has the value and the domain of the
 * original.
 */
public final class Transformed {
  private final Program program;
  private final Companions all;
  private final Definitions definitions;

  /** The names that are taken, for functions and top-level values alike. */
  private final Set<String> taken = new HashSet<>(PrimitiveTable.names());

  private final Names names = new Names(taken);

  private final Map<Term.Constant, Term.Constant> values = new LinkedHashMap<>();
  private final Map<Companion, String> functionNames = new HashMap<>();
  private final Map<Companion, List<Companion>> callees = new HashMap<>();
  private final Flattening.Scope scope =
      new Flattening.Scope(Env.empty(), Env.empty(), new HashMap<>(), 0);

  public static Transformed of(Interpreter interpreter, Program program) {
    return new Transformed(
        program,
        interpreter.definitions(),
        interpreter.settings().totality(),
        interpreter.newBudget());
  }

  /** M ⇒ V by source transformation. It runs the very text that a user would see. */
  public static Value value(Interpreter interpreter, Program program) {
    Transformed transformed = of(interpreter, program);
    Interpreter clean = interpreter.with(Definitions.NONE);
    Source text = Source.of(transformed.printer().print(transformed.term()));
    return clean.fastMachine(clean.program(Syntax.term(text.whole()))).run();
  }

  private Transformed(Program program, Definitions definitions, Totality totality, Budget budget) {
    this.program = program;
    this.all = new Companions(totality, budget);
    this.definitions = definitions;
    NestingDepths.requireBounded(program.whole());
    taken.addAll(definitions.entries().names());
    taken.addAll(List.of("fst", "snd", "len", "range", "ln", "pi", "π", "it"));
    for (Term.Constant value : program.valuesUsed()) {
      String name = requireNonNull(value.name);
      boolean isCurrent = definitions.value(name) == value && !name.equals("it");
      values.put(
          value, new Term.Constant(value.value, value.type, isCurrent ? name : names.like(name)));
    }
  }

  /** Prints what this gives. */
  public Printer printer() {
    return Printer.PLAIN
        .withSums()
        .naming(constant -> true)
        .avoiding(name -> definitions.entries().find(name) != null);
  }

  /** The program as one term that needs no definitions. */
  public Term term() {
    Term whole = program.whole();
    return whole instanceof Term.Pred pred
        ? pred.withParts(
            List.of(new Term.Pair(closed(pred.argument.left), closed(pred.argument.right))))
        : closed(whole);
  }

  /** The top-level values that the program uses. */
  public List<Lets.Definition> values() {
    return values.entrySet().stream()
        .filter(
            value -> value.getKey() != Definitions.PI || definitions.value("pi") != Definitions.PI)
        .map(
            value ->
                new Lets.Definition(
                    new Term.Var(requireNonNull(value.getValue().name), value.getKey().type, false),
                    new Term.Constant(value.getKey().value, value.getKey().type, null)))
        .toList();
  }

  /**
   * The program as the body of a function of its free variables, which comes last, after those that
   * it needs.
   */
  public List<Closure> function(String stem, List<Term.Var> parameters) {
    List<Term.Var> own = parameters.stream().map(x -> all.fresh(x.type)).toList();
    Term.Var whole = all.fresh(Terms.tuple(own).type);
    Flattening.Scope inside = scope;
    for (int i = 0; i < own.size(); i++) {
      all.names.put(own.size() == 1 ? whole : own.get(i), parameters.get(i).name);
      inside = inside.with(parameters.get(i), own.size() == 1 ? whole : own.get(i));
    }
    Flattening lines = new Flattening(all, null);
    if (own.size() > 1) {
      lines.add(new Line(Terms.tuple(own), whole, List.of(), false));
    }
    Block body = lines.block(program.whole(), inside);
    List<Closure> defined = new ArrayList<>();
    define(
        all.add(
            new Signature(
                stem,
                whole,
                body.result().type,
                OptionalInt.empty(),
                false,
                Pattern.named("_"),
                0,
                false),
            whole,
            f -> body),
        new HashSet<>(),
        defined);
    return defined;
  }

  private Term closed(Term term) {
    Block block = new Flattening(all, null).block(term, scope);
    List<Closure> defined = new ArrayList<>();
    Set<Companion> visible = new HashSet<>();
    callsIn(block).forEach(f -> define(f, visible, defined));
    Lets lets = new Lets();
    values().forEach(value -> lets.add(value.variable(), value.bound()));
    return term.type == Type.BOOL
        ? term
        : lets.around(Program.under(defined, phrasing().term(block)));
  }

  /**
   * Adds a function, after those that it needs. The language has no mutual recursion, so of several
   * that call each other, the outermost gets the rest inside it.
   */
  private void define(Companion f, Set<Companion> visible, List<Closure> defined) {
    while (!visible.contains(f)) {
      Set<Companion> reached = reach(f, visible, this::callees);
      Map<Companion, List<Companion>> callers = new HashMap<>();
      reached.forEach(
          caller ->
              callees(caller)
                  .forEach(
                      callee ->
                          callers.computeIfAbsent(callee, key -> new ArrayList<>()).add(caller)));
      Set<Companion> circle = reach(f, visible, callee -> callers.getOrDefault(callee, List.of()));
      reached.stream()
          .filter(circle::contains)
          .flatMap(member -> callees(member).stream())
          .filter(callee -> !circle.contains(callee))
          .toList()
          .forEach(callee -> define(callee, visible, defined));
      Companion head = Collections.min(circle, Comparator.comparingInt(each -> each.origin.number));
      visible.add(head);
      List<Closure> inner = new ArrayList<>();
      Set<Companion> inside = circle.size() == 1 ? visible : new HashSet<>(visible);
      callees(head).forEach(callee -> define(callee, inside, inner));
      defined.add(closure(head, inner, circle.size() > 1 || callees(head).contains(head)));
    }
  }

  private Closure closure(Companion f, List<Closure> inner, boolean isRecursive) {
    Lets.Definition text = phrasing().function(f.parameter, f.body());
    OptionalInt bound = f.reversals == 0 ? f.signature.bound() : OptionalInt.empty();
    boolean isPlain = inner.isEmpty() && (f.result == Type.REAL || !isRecursive);
    return new Closure(
        Env.empty(),
        new Signature(
            nameOf(f),
            text.variable(),
            f.result,
            bound,
            isRecursive || bound.isPresent(),
            f.signature.written(),
            0,
            isPlain),
        Program.under(inner, text.bound()));
  }

  private BlockWriter phrasing() {
    return new BlockWriter(
        all,
        values.values().stream()
            .map(value -> requireNonNull(value.name))
            .collect(Collectors.toSet()),
        this::renamed);
  }

  /** A call or a top-level value, by its name in the transformed program. */
  private Term renamed(Term part) {
    if (part instanceof Term.App app) {
      return new Term.App(nameOf(all.called(app)), app.argument, app.type, null);
    }
    return part instanceof Term.Constant constant ? values.getOrDefault(constant, constant) : part;
  }

  /** A top-level function keeps its name. No other name that the user has is taken. */
  private String nameOf(Companion f) {
    if (!functionNames.containsKey(f)) {
      Closure current = definitions.function(f.signature.name());
      boolean keeps =
          f.reversals == 0
              && current != null
              && current.signature == f.signature
              && !functionNames.containsValue(f.signature.name());
      functionNames.put(
          f,
          keeps
              ? f.signature.name()
              : names.like(
                  f.reversals == 0
                      ? f.signature.name()
                      : nameOf(f.origin) + "_rev".repeat(f.reversals)));
    }
    return requireNonNull(functionNames.get(f));
  }

  private List<Companion> callees(Companion f) {
    return callees.computeIfAbsent(f, key -> callsIn(f.body()));
  }

  private List<Companion> callsIn(Block block) {
    return block.lines().stream()
        .flatMap(
            line ->
                line.bound instanceof Term.App app
                    ? Stream.of(all.called(app))
                    : line.branches.stream().flatMap(branch -> callsIn(branch).stream()))
        .distinct()
        .toList();
  }

  private Set<Companion> reach(
      Companion from, Set<Companion> avoided, Function<Companion, List<Companion>> next) {
    Set<Companion> reached = new LinkedHashSet<>(List.of(from));
    Deque<Companion> pending = new ArrayDeque<>(reached);
    while (!pending.isEmpty()) {
      all.budget.spend(1);
      next.apply(pending.pop()).stream()
          .filter(f -> !avoided.contains(f) && reached.add(f))
          .forEach(pending::add);
    }
    return reached;
  }
}
