package sdpl.syntax;

/** What a judgment concludes: a value V, a trace term C, or a type T. */
public sealed interface Result permits Value, Term, Type {}
