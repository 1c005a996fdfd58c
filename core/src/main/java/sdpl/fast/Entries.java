package sdpl.fast;

import java.util.Arrays;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.value.Value;

/**
 * The storage of a tape: flat arrays, in pages, so that a long tape is never copied as it grows.
 */
final class Entries {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  /** The first page starts this small, because most tapes stay short or empty. */
  private static final int FIRST_SIZE = 32;

  private static final int FIRST_NODE = Value.Real.UNTRACKED + 1;

  private static final class Page {
    byte[] functions;
    int[] operands;
    double[] numbers;

    Page(int capacity) {
      functions = new byte[capacity];
      operands = new int[2 * capacity];
      numbers = new double[capacity];
    }

    void widen() {
      functions = Arrays.copyOf(functions, PAGE_SIZE);
      operands = Arrays.copyOf(operands, 2 * PAGE_SIZE);
      numbers = Arrays.copyOf(numbers, PAGE_SIZE);
    }
  }

  /** What an entry takes here and in a sweep. */
  private static final int BYTES_PER_ENTRY = 30;

  private final Budget budget;
  private Page[] pages = {new Page(FIRST_SIZE)};
  private int capacity = FIRST_SIZE;
  private int size = FIRST_NODE;

  Entries(Budget budget) {
    this.budget = budget;
  }

  int size() {
    return size;
  }

  void clear() {
    size = FIRST_NODE;
  }

  byte function(int node) {
    return pageOf(node).functions[slotOf(node)];
  }

  int x(int node) {
    return pageOf(node).operands[2 * slotOf(node)];
  }

  int y(int node) {
    return pageOf(node).operands[2 * slotOf(node) + 1];
  }

  double number(int node) {
    return pageOf(node).numbers[slotOf(node)];
  }

  /** Adds an entry, and returns its node. */
  int append(byte function, int x, int y, double number) {
    if (size == capacity) {
      grow();
    }
    Page page = pageOf(size);
    int slot = slotOf(size);
    page.functions[slot] = function;
    page.operands[2 * slot] = x;
    page.operands[2 * slot + 1] = y;
    page.numbers[slot] = number;
    return size++;
  }

  private void grow() {
    int next = size >> PAGE_BITS;
    budget.hold(PAGE_SIZE * BYTES_PER_ENTRY);
    if (size > Integer.MAX_VALUE / 2) {
      throw Limits.outOfMemory();
    }
    if (next == 0) {
      pages[0].widen();
    } else {
      pages = next == pages.length ? Arrays.copyOf(pages, 2 * next) : pages;
      pages[next] = new Page(PAGE_SIZE);
    }
    capacity = (next + 1) * PAGE_SIZE;
  }

  private Page pageOf(int node) {
    return pages[node >> PAGE_BITS];
  }

  private static int slotOf(int node) {
    return node & (PAGE_SIZE - 1);
  }
}
