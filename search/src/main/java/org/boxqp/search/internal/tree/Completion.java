package org.boxqp.search.internal.tree;

import java.util.List;
import java.util.Optional;
import org.boxqp.Status;

/**
 * What became of an {@link Assignment}.
 *
 * @param subtrees one for each of its first nodes; the others were not reached
 * @param seconds how long it took
 * @param stopped why it was cut short, if it was
 */
public record Completion(
    List<Subtree> subtrees, double seconds, Optional<Status> stopped, Notes notes) {}
