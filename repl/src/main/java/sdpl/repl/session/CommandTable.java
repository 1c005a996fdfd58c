package sdpl.repl.session;

import java.util.List;
import sdpl.parse.Expr;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.step.Quiz;

/** Every command, once. Help, completion and the reference in the docs all come from here. */
final class CommandTable {
  /** Commands that are listed together. */
  record Group(String title, List<Command> commands) {}

  static final List<Group> GROUPS =
      List.of(
          new Group(
              "See how it is computed",
              List.of(
                  new Command(
                      "tree",
                      "M",
                      Argument.TERM,
                      "the derivation of M ⇒ V",
                      "Rules that start with E- or B- are ordinary (⇒), and those with S- are"
                          + " symbolic (⇝). A tree taller than the setting lines is folded. Try"
                          + " :tree grad[2](x. sin(x)).",
                      DerivationCommands::tree),
                  new Command(
                      "node",
                      "N",
                      Argument.NUMBER,
                      "step N of the last tree, in full",
                      "It shows the rule, the environments, the whole terms and the subtree; for"
                          + " S-Rd, the clauses of R as well.",
                      DerivationCommands::node),
                  new Command(
                      "trace",
                      "M",
                      Argument.TERM,
                      "the trace C of each derivative in M, and its guards",
                      "With no derivative in M, it shows M ⇝ C. Try :trace grad[2](x. if x < 0 then"
                          + " 0 else x * x).",
                      (session, term) -> DerivationCommands.trace(session, term, false)),
                  new Command(
                      "reverse",
                      "M",
                      Argument.TERM,
                      "the same, with R(C) and its value",
                      "The setting reverse says how R(C) is built. R(C) can be pasted back in.",
                      (session, term) -> DerivationCommands.trace(session, term, true)),
                  new Command(
                      "stats",
                      "M",
                      Argument.TERM,
                      "how often each rule was applied",
                      "It records the whole derivation, as :tree does.",
                      DerivationCommands::stats),
                  new Command(
                      "step",
                      "M",
                      Argument.TERM,
                      "walk through the derivation",
                      "Type help at its prompt. It also works on a program that never ends.",
                      DerivationCommands::step),
                  new Command(
                      "quiz",
                      "M",
                      Argument.TERM,
                      "predict each rule and result",
                      "A number is right if it is rounded to four digits or more. Type hint, skip"
                          + " or quit at its prompt.",
                      (session, term) -> DerivationCommands.converse(session, term, Quiz::new)),
                  new Command(
                      "rule",
                      "[NAME]",
                      Argument.RULE,
                      "a rule as an inference figure, or the list",
                      "Try :rule S-Rd.",
                      (session, name) -> DerivationCommands.rule(name)),
                  new Command(
                      "type",
                      "M",
                      Argument.TERM,
                      "the type of a term or a function",
                      "It does not evaluate M.",
                      DerivationCommands::type),
                  new Command(
                      "typing",
                      "M",
                      Argument.TERM,
                      "the typing derivation",
                      "Its rules are those of Figure 1, on the term without its sugar.",
                      DerivationCommands::typing),
                  new Command(
                      "core",
                      "M",
                      Argument.TERM,
                      "a term or a function without its sugar",
                      "Try :core 1.fd[2](x. x * x).",
                      DerivationCommands::core))),
          new Group(
              "Explore a derivative",
              List.of(
                  new Command(
                      "formula",
                      "M",
                      Argument.TERM,
                      "a derivative as a formula, and where that holds",
                      "Try :formula grad[2](x. x * x * x).",
                      ExploreCommands::formula),
                  new Command(
                      "adjoints",
                      "M",
                      Argument.TERM,
                      "each line of the trace, with its value and its adjoint",
                      "Try :adjoints grad[2, 5](a, b. a * b + sin(b)).",
                      ExploreCommands::adjoints),
                  new Command(
                      "jacobian",
                      "[L](x. N)",
                      Argument.MATRIX,
                      "the matrix of first derivatives at L",
                      "Try :jacobian [2, 5](a, b. (a * b, a + b)). A function's name can stand for"
                          + " x. N.",
                      (session, text) -> ExploreCommands.matrix(session, text, Expr.Mode.JACOBIAN)),
                  new Command(
                      "hessian",
                      "[L](f)",
                      Argument.MATRIX,
                      "the matrix of second derivatives at L",
                      "Try :hessian [2, 5](a, b. a * a * b). With several outputs, their Hessians"
                          + " are stacked.",
                      (session, text) -> ExploreCommands.matrix(session, text, Expr.Mode.HESSIAN)),
                  new Command(
                      "plot",
                      "f, M from A to B",
                      Argument.CURVES,
                      "curves, with gaps where they are undefined",
                      "Each curve is a function's name or a term in one variable. The range can be"
                          + " left out. Try :plot tanh, tanh'.",
                      ExploreCommands::plot),
                  new Command(
                      "check",
                      "M",
                      Argument.TERM,
                      "M by both semantics and by finite differences",
                      "Try :check sin'(1).",
                      ExploreCommands::check),
                  new Command(
                      "approx",
                      "M",
                      Argument.CURVES,
                      "the approximants of M, up to the first that is defined",
                      "With a function and a range, as in :approx f from 0 to 10, it shows the"
                          + " domain growing with n.",
                      ExploreCommands::approx))),
          new Group(
              "Files and lessons",
              List.of(
                  new Command(
                      "play",
                      "[NAME]",
                      Argument.LESSON,
                      "present a lesson or a transcript, or list the lessons",
                      "Each input is put on the prompt, to run or to edit. :play stop ends it.",
                      TranscriptCommands::play),
                  new Command(
                      "load",
                      "FILE",
                      Argument.PATH,
                      "run a source file",
                      "If one of its inputs fails, none of its definitions is kept.",
                      (session, name) -> session.loader.load(FileCommands.name(name, "load FILE"))),
                  new Command(
                      "reload",
                      "",
                      Argument.LAST_PATH,
                      "run the last file again",
                      "It reads the file anew.",
                      (session, nothing) -> session.loader.reload()),
                  new Command(
                      "save",
                      "FILE",
                      Argument.PATH,
                      "write a transcript (.md), or the definitions (.sdpl)",
                      "To replace a file that exists, write :save --force FILE.",
                      FileCommands::save),
                  new Command(
                      "replay",
                      "FILE",
                      Argument.PATH,
                      "check a transcript, and keep its definitions",
                      "It runs from a clean state, under your limit on steps, and cannot write to"
                          + " your files.",
                      TranscriptCommands::replay),
                  new Command(
                      "export",
                      "FILE",
                      Argument.PATH,
                      "write the last view: .txt .tex .html .json .dot .svg",
                      "To replace a file that you did not just export, write :export --force FILE.",
                      FileCommands::export))),
          new Group(
              "The rest",
              List.of(
                  new Command(
                      "env",
                      "",
                      Argument.NOTHING,
                      "the definitions",
                      "it is the last value.",
                      (session, nothing) -> SessionCommands.env(session)),
                  new Command(
                      "set",
                      "[NAME VALUE]",
                      Argument.SETTING,
                      "change a setting, or list them",
                      "Try :set digits 5.",
                      SessionCommands::set),
                  new Command(
                      "time",
                      "INPUT",
                      Argument.INPUT,
                      "run any input, and add its time",
                      "The time includes parsing, and not printing.",
                      SessionCommands::time),
                  new Command(
                      "reset",
                      "",
                      Argument.NOTHING,
                      "clear the definitions and the settings",
                      "What was typed before is still there for :save.",
                      (session, nothing) -> SessionCommands.reset(session)),
                  new Command(
                      "help",
                      "[TOPIC]",
                      Argument.TOPIC,
                      "help on a command, or on one of the topics",
                      "The topics are " + String.join(", ", Help.TOPICS) + ".",
                      (session, topic) -> Help.on(topic)),
                  new Command(
                      "quit",
                      "",
                      Argument.NOTHING,
                      "leave; so does Ctrl-D",
                      "Nothing is saved but the history.",
                      (session, nothing) -> SessionCommands.quit(session)))));

  private CommandTable() {}

  static List<Command> all() {
    return GROUPS.stream().flatMap(group -> group.commands.stream()).toList();
  }
}
