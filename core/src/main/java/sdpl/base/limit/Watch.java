package sdpl.base.limit;

import sdpl.base.failure.Failure;

/** Lets another thread see how far the work on an input has got, and stop it. */
public final class Watch {
  private final Host host;
  private volatile boolean stopped;
  private volatile long steps;

  public Watch(Host host) {
    this.host = host;
  }

  public Host host() {
    return host;
  }

  public void stop() {
    stopped = true;
  }

  public void restart() {
    stopped = false;
    steps = 0;
  }

  public long steps() {
    return steps;
  }

  public void check() {
    if (stopped) {
      throw new Failure(Failure.Kind.STOPPED, "interrupted by Ctrl-C");
    }
  }

  void report(long stepsSoFar) {
    steps = stepsSoFar;
    check();
  }
}
