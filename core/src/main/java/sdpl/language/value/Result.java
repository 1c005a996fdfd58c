package sdpl.language.value;

/** What a judgment concludes: a value V, a trace term C, or a type T. */
public interface Result {}
