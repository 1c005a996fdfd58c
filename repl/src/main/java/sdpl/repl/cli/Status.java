package sdpl.repl.cli;

/** How a call ended. */
enum Status {
  SUCCESS(0),
  FAULT(1),
  WRONG_CALL(2);

  final int exitCode;

  Status(int exitCode) {
    this.exitCode = exitCode;
  }
}
