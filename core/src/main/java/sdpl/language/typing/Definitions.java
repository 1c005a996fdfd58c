package sdpl.language.typing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * The top-level definitions. Values and functions share the one alphabet here, so a new definition
 * hides an old one of either kind. Making one gives a new object and leaves this one as it was.
 *
 * @param functions the φ in which an input starts
 */
public record Definitions(Env<Entry> entries, Env<Closure> functions) {
  /** What a name stands for. */
  public sealed interface Entry {}

  /** A value, which stands in terms as this constant. */
  public record Fixed(Term.Constant constant) implements Entry {}

  /** A function. */
  public record Callable(Closure closure) implements Entry {}

  /** A function of vectors of any length, with all that its copies are made from. */
  public record Generic(
      Syntax.Parsed<Expr.LetFunction> source,
      Definitions before,
      boolean totalComparisons,
      String type,
      LatestCopy latest)
      implements Entry {
    Generic(
        Syntax.Parsed<Expr.LetFunction> source,
        Definitions before,
        boolean totalComparisons,
        String type) {
      this(source, before, totalComparisons, type, new LatestCopy());
    }
  }

  /** A type. Types have an alphabet of their own, so its name has {@link #TYPE} in front. */
  public record Alias(Type type) implements Entry {}

  public static final String TYPE = "type ";
  public static final Definitions NONE = new Definitions(Env.empty(), Env.empty());
  public static final Term.Constant PI = new Term.Constant(Value.Real.PI, Type.REAL, "pi");

  public Definitions with(String name, Value value, Type type) {
    return with(name, value, type, null);
  }

  public Definitions with(
      String name, Value value, Type type, Term.Constant.@Nullable Origin origin) {
    return with(name, new Fixed(new Term.Constant(value, type, name, origin)));
  }

  public Definitions with(String name, Entry entry) {
    return new Definitions(withoutHidden(entries.with(name, entry)), functions);
  }

  /**
   * Now and then this lets go of what newer definitions have hidden, such as each earlier {@code
   * it}.
   */
  private static Env<Entry> withoutHidden(Env<Entry> all) {
    if (all.length() < 8 || Integer.bitCount(all.length()) > 1) {
      return all;
    }
    List<Env.Binding<Entry>> visible = all.bindings();
    if (2 * visible.size() > all.length()) {
      return all;
    }
    Env<Entry> kept = Env.empty();
    for (Env.Binding<Entry> binding : visible) {
      kept = kept.with(binding.name(), binding.meaning());
    }
    return kept;
  }

  public boolean isFunction(String name) {
    return entries.find(name) instanceof Callable || entries.find(name) instanceof Generic;
  }

  /** The type that a text means. */
  public Type type(String text) {
    return new Elaborator(this, Set.of(), false).type(Syntax.type(Source.of(text).whole()));
  }

  public Definitions with(Closure closure) {
    String name = closure.signature.name();
    return new Definitions(
        entries.with(name, new Callable(closure)), functions.with(name, closure));
  }

  public Term.@Nullable Constant value(String name) {
    Entry entry = entries.find(name);
    if (entry == null) {
      return name.equals("pi") || name.equals("π") ? PI : null;
    }
    return entry instanceof Fixed fixed ? fixed.constant() : null;
  }

  public @Nullable Closure function(String name) {
    return entries.find(name) instanceof Callable callable ? callable.closure() : null;
  }

  /** A printer that shows a value by its name wherever that name would read back as the value. */
  public Printer printerFor(Program program) {
    Set<String> bound = program.boundNames();
    Set<String> local = new HashSet<>();
    Terms.forEach(
        program.whole(),
        part -> local.add(part instanceof Term.Letrec letrec ? letrec.signature.name() : ""));
    return Printer.PLAIN
        .avoiding(name -> entries.find(name) != null || local.contains(name))
        .naming(
            constant ->
                constant.name != null
                    && !constant.name.equals("it")
                    && value(constant.name) == constant
                    && !bound.contains(constant.name));
  }
}
