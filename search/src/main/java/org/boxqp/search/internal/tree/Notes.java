package org.boxqp.search.internal.tree;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.boxqp.search.Method;

/** What a search has to tell its user, one note for each topic. Thread-safe. */
public final class Notes {
  private final Set<Method> methods = EnumSet.noneOf(Method.class);
  private final Map<String, String> byTopic = new LinkedHashMap<>();

  /** Adds the note topic + detail, unless the topic already has one. */
  public synchronized void addFirst(String topic, String detail) {
    byTopic.putIfAbsent(topic, detail);
  }

  /** Adds another's notes and methods. */
  public void addAll(Notes other) {
    other.details().forEach(this::addFirst);
    other.methods().forEach(this::used);
  }

  /** Returns the detail of each topic, in order. */
  public synchronized Map<String, String> details() {
    return new LinkedHashMap<>(byTopic);
  }

  public synchronized List<String> all() {
    return byTopic.entrySet().stream().map(note -> note.getKey() + note.getValue()).toList();
  }

  public synchronized void used(Method method) {
    methods.add(method);
  }

  public synchronized List<Method> methods() {
    return List.copyOf(methods);
  }
}
