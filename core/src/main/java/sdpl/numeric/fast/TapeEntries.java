package sdpl.numeric.fast;

import java.util.Arrays;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.value.Value;

/**
 * The storage of a tape, in pages, so that a long one is never copied as it grows. An entry is
 * three words: its function with the nodes of both operands, and then their numbers. A unary
 * function has its result in the place of a second number.
 */
final class TapeEntries {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  static final int WORDS = 3;
  private static final int NODE_BITS = 28;
  private static final int NODE_MASK = (1 << NODE_BITS) - 1;

  /** The first page starts this small, because most tapes stay short or empty. */
  private static final int FIRST_SIZE = 32;

  private static final int FIRST_NODE = Value.Real.UNTRACKED + 1;

  /** What a node takes here and in a sweep. */
  private static final int BYTES_PER_NODE = 36;

  private static final long[] UNMADE = {};

  private final Budget budget;

  /** A page that lies within one block is never made. */
  private long[][] pages = {new long[WORDS * FIRST_SIZE]};

  private long[] newest = pages[0];

  /** The first node for which the newest page has no room, and the first that is not paid for. */
  private int capacity = FIRST_SIZE;

  private int paid = FIRST_SIZE;
  private int size = FIRST_NODE;

  TapeEntries(Budget budget) {
    this.budget = budget;
  }

  int size() {
    return size;
  }

  void clear() {
    size = FIRST_NODE;
    newest = pages[0];
    capacity = newest.length / WORDS;
  }

  /** The page that has a node, and the node's first word there. */
  long[] page(int node) {
    return pages[node >> PAGE_BITS];
  }

  static int slot(int node) {
    return WORDS * (node & (PAGE_SIZE - 1));
  }

  /** An entry's first word, which the next three take apart. */
  long head(int node) {
    return word(node, 0);
  }

  static int function(long head) {
    return (int) (head >>> (2 * NODE_BITS));
  }

  static int x(long head) {
    return (int) (head >>> NODE_BITS) & NODE_MASK;
  }

  static int y(long head) {
    return (int) head & NODE_MASK;
  }

  double first(int node) {
    return Double.longBitsToDouble(word(node, 1));
  }

  double second(int node) {
    return Double.longBitsToDouble(word(node, 2));
  }

  /** Adds an entry, and returns its node. */
  int append(int function, int x, int y, double first, double second) {
    if (isPageFull()) {
      turnPage();
    }
    return write(function, x, y, first, second);
  }

  boolean isPageFull() {
    return size >= capacity;
  }

  /** The same, where the page has room. */
  int write(int function, int x, int y, double first, double second) {
    int node = size++;
    long[] page = newest;
    int slot = slot(node);
    page[slot + 2] = Double.doubleToRawLongBits(second);
    page[slot + 1] = Double.doubleToRawLongBits(first);
    page[slot] = (((long) function << NODE_BITS | x) << NODE_BITS) | y;
    return node;
  }

  /** Takes some nodes that have no entries, and returns the first. */
  int skip(int count) {
    size += count;
    pay();
    return size - count;
  }

  private void turnPage() {
    pay();
    int number = size >> PAGE_BITS;
    if (number >= pages.length) {
      int before = pages.length;
      pages = Arrays.copyOf(pages, 2 * number);
      Arrays.fill(pages, before, pages.length, UNMADE);
    }
    if (pages[number].length < WORDS * PAGE_SIZE) {
      pages[number] =
          number == 0 ? Arrays.copyOf(pages[0], WORDS * PAGE_SIZE) : new long[WORDS * PAGE_SIZE];
    }
    newest = pages[number];
    capacity = (number + 1) * PAGE_SIZE;
  }

  private void pay() {
    if (size >= paid) {
      if (size > NODE_MASK - PAGE_SIZE) {
        throw Limits.outOfMemory();
      }
      budget.hold((long) (size + PAGE_SIZE - paid) * BYTES_PER_NODE);
      paid = size + PAGE_SIZE;
    }
  }

  private long word(int node, int which) {
    return page(node)[slot(node) + which];
  }
}
