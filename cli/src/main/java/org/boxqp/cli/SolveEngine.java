package org.boxqp.cli;

import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.function.Consumer;
import org.boxqp.Relaxations;
import org.boxqp.search.SubtreeExecutor;

/**
 * Bounds the nodes of {@code solve} elsewhere; see {@link Main#solve}. An engine is also a picocli
 * mixin: its annotated fields become flags of the command.
 */
public interface SolveEngine {
  /**
   * Starts the engine, once the flags have been checked.
   *
   * @param relaxations the backends, as the flags and the settings configure them
   * @param plugins the jars of {@code --plugins}
   * @param notes takes what the user should be told
   * @throws IOException if it cannot start, with a message for the user
   */
  SubtreeExecutor start(Relaxations relaxations, List<URL> plugins, Consumer<String> notes)
      throws IOException;
}
