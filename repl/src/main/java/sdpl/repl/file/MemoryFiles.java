package sdpl.repl.file;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;

/** Files that are only in memory: a browser's, and those that a replay writes. */
public final class MemoryFiles implements FileAccess {
  private final Map<String, byte[]> contents = new TreeMap<>();

  private final Set<String> written = new LinkedHashSet<>();

  private record Entry(MemoryFiles owner, String path) implements StoredFile {
    @Override
    public boolean exists() {
      return owner.contents.containsKey(path);
    }

    @Override
    public boolean isPlainFile() {
      return exists();
    }

    @Override
    public boolean isSameAs(StoredFile other) {
      return equals(other);
    }

    @Override
    public String shortName() {
      return path;
    }

    @Override
    public byte[] read(String name, int mostBytes) {
      byte[] bytes = owner.contents.get(path);
      if (bytes == null) {
        throw Failure.error("cannot read " + name + ": there is no such file or folder");
      }
      return Arrays.copyOf(bytes, Math.min(bytes.length, mostBytes));
    }

    @Override
    public void write(String name, byte[] bytes) {
      owner.contents.put(path, bytes);
      owner.written.add(path);
    }

    @Override
    public Optional<StoredFile> neighbour(String name, StoredFile root) {
      return Optional.of(owner.forWriting(name));
    }
  }

  /** The names of the files that have been written since this was last asked. */
  public List<String> takeWritten() {
    List<String> names = List.copyOf(written);
    written.clear();
    return names;
  }

  @Override
  public StoredFile forReading(String name, @Nullable StoredFile loading) {
    return forWriting(name);
  }

  @Override
  public StoredFile forWriting(String name) {
    return new Entry(this, name.startsWith("./") ? name.substring(2) : name);
  }

  @Override
  public List<String> list(String folder) {
    return folder.isEmpty() ? List.copyOf(contents.keySet()) : List.of();
  }
}
