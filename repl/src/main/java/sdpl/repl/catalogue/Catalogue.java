package sdpl.repl.catalogue;

import java.util.List;
import java.util.Set;
import sdpl.base.limit.Host;
import sdpl.base.limit.Watch;
import sdpl.repl.derivations.CoreReport;
import sdpl.repl.derivations.ExplainReport;
import sdpl.repl.derivations.NodeReport;
import sdpl.repl.derivations.ReduceReport;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.derivations.StatsReport;
import sdpl.repl.derivations.TraceReport;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.derivations.TypeReport;
import sdpl.repl.exploring.AdjointsReport;
import sdpl.repl.exploring.ApproximantsReport;
import sdpl.repl.exploring.BoundsReport;
import sdpl.repl.exploring.CheckReport;
import sdpl.repl.exploring.ClarkeReport;
import sdpl.repl.exploring.ExactReport;
import sdpl.repl.exploring.FormulaReport;
import sdpl.repl.exploring.MatrixReport;
import sdpl.repl.exploring.PlotReport;
import sdpl.repl.exploring.TangentsReport;
import sdpl.repl.exploring.TransformReport;
import sdpl.repl.file.FileAccess;
import sdpl.repl.general.Data;
import sdpl.repl.general.Exporting;
import sdpl.repl.general.Help;
import sdpl.repl.general.Housekeeping;
import sdpl.repl.general.Loader;
import sdpl.repl.general.Timed;
import sdpl.repl.session.Command;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Quiz;
import sdpl.repl.teaching.Stepper;
import sdpl.repl.transcripts.Lecture;
import sdpl.repl.transcripts.Replay;
import sdpl.repl.transcripts.Saving;

/** Every command, once. Help, completion and the reference in the docs all come from here. */
public final class Catalogue {
  private static final List<Commands.Group> GROUPS =
      List.of(
          group(
              "See how it is computed",
              ExplainReport.EXPLAIN,
              TreeReport.TREE,
              NodeReport.NODE,
              ReduceReport.REDUCE,
              TraceReport.TRACE,
              TraceReport.REVERSE,
              StatsReport.STATS,
              Stepper.STEP,
              Quiz.QUIZ,
              RuleBook.RULE,
              TypeReport.TYPE,
              TreeReport.TYPING,
              CoreReport.CORE),
          group(
              "Explore a derivative",
              FormulaReport.FORMULA,
              TransformReport.TRANSFORM,
              AdjointsReport.ADJOINTS,
              TangentsReport.TANGENTS,
              MatrixReport.JACOBIAN,
              MatrixReport.HESSIAN,
              PlotReport.PLOT,
              ApproximantsReport.APPROX),
          group(
              "Is it true?",
              ExactReport.EXACT,
              CheckReport.CHECK,
              BoundsReport.BOUNDS,
              ClarkeReport.CLARKE),
          group(
              "Files and lessons",
              Lecture.PLAY,
              Loader.LOAD,
              Loader.RELOAD,
              Data.DATA,
              Saving.SAVE,
              Replay.REPLAY,
              Exporting.EXPORT),
          group(
              "The rest",
              Housekeeping.ENV,
              Housekeeping.SET,
              Timed.TIME,
              Housekeeping.RESET,
              Help.HELP,
              Housekeeping.QUIT));

  private static final Set<String> FIRST_RELEASE =
      Set.of(
          ("tree node trace reverse stats step quiz rule type typing core formula adjoints jacobian"
               + " hessian plot check approx play load reload save replay export env set time reset"
               + " help quit")
              .split(" "));

  private static final Commands COMMANDS = new Commands(GROUPS, List.of(FIRST_RELEASE));

  private Catalogue() {}

  public static Session session(FileAccess files, long mostSteps, Host host) {
    return new Session(COMMANDS, files, mostSteps, new Watch(host));
  }

  private static Commands.Group group(String title, Command... commands) {
    return new Commands.Group(title, List.of(commands));
  }
}
