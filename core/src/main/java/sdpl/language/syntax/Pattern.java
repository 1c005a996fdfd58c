package sdpl.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;

/** What the user wrote where a variable is bound. Core terms keep it to label their results. */
public sealed interface Pattern {
  Span span();

  /** A type as it is written. The parser has its forms. */
  interface Annotation {
    Span span();
  }

  /** {@code x}, {@code x: T} or {@code _}. */
  record Name(String name, @Nullable Annotation type, Span span) implements Pattern {
    public boolean isWildcard() {
      return name.equals("_");
    }
  }

  /** {@code ()}, {@code (P, P, …)} or {@code (P, P, …): T}. */
  record Tuple(List<Pattern> elements, @Nullable Annotation type, Span span) implements Pattern {
    public Tuple(List<Pattern> elements, Span span) {
      this(elements, null, span);
    }
  }

  /** The type that is written after it, if one is. */
  @Nullable Annotation type();

  /** For a binder that nobody wrote. */
  static Name named(String name) {
    return new Name(name, null, Source.of(name).whole());
  }

  /** The names that it binds, from left to right. */
  default List<Name> names() {
    if (this instanceof Name name) {
      return name.isWildcard() ? List.of() : List.of(name);
    }
    List<Name> names = new ArrayList<>();
    for (Pattern element : ((Tuple) this).elements()) {
      names.addAll(element.names());
    }
    return names;
  }
}
